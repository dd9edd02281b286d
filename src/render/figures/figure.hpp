#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "history/history_tree.hpp"
#include "render/exhibit.hpp"
#include "render/figures/network_layout.hpp"
#include "render/figures/tree_diagram.hpp"
#include "render/timeline.hpp"
#include "verify/protocols/run_pair.hpp"

namespace histree {

/// What is past these is refused.
namespace drawable {
constexpr int agents = 40;  ///< in each network
constexpr int steps = 100;
constexpr int links = 300;  ///< pairs of linked agents in one step of one network
constexpr int times = 24;   ///< of a protocol's run, whose other times are left out
}  // namespace drawable

/// What the user chose; the rest follows from the exhibit.
struct FigureOptions {
  std::optional<int> steps;
  std::optional<int> agent;
  std::optional<int> time;
  std::optional<Awareness> awareness;
  bool view = true;
  bool networks = true;
  bool tree = true;
  /// Whether the tree is cut down to the view. By default, only that of a static pair with a wide tree is.
  std::optional<bool> cut_to_view;
  bool bare = false;
};

/// What a picture shows, before any layout. A pair has one history tree, of its networks side by side.
class Figure {
 public:
  /// Throws InputError for what is too large to draw.
  Figure(const Exhibit& exhibit, const FigureOptions& options);

  std::vector<Network> networks;
  Awareness awareness = Awareness::none;
  int steps = 0;
  bool shows_networks = true;
  /// Absent for a protocol's witness, whose agents do not build the synchronous tree.
  std::optional<HistoryTree> tree;
  bool cut_to_view = false;
  /// For a protocol's witness, the schedule of each network.
  std::vector<protocols::PairedRun> runs;
  /// For a protocol's witness whose states are known, the times to draw. They take the place of the tree.
  std::optional<Timeline> timeline;
  /// The agents whose view is shaded: one in each network, or none.
  std::vector<int> agents;
  int view_time = 0;
  /// The first time at which the views of a pair differ.
  std::optional<int> parting;
  /// These three are empty in a bare figure.
  std::string title;
  std::string caption;
  std::string legend;

  bool is_pair() const { return networks.size() > 1; }
  /// "G" or "H", and then `suffix`. Empty unless it is a pair.
  std::string name_of(int network, const std::string& suffix) const {
    return is_pair() ? "GH"[network] + suffix : "";
  }
  /// Whether all steps are the same forever.
  bool is_static() const;
  int last_step(int network) const;
  /// The steps to draw: those that do not look like the step before, or those of the timeline.
  std::vector<int> new_steps(int network) const;
  /// Matched agents of a pair have one place.
  int place(int network, int agent) const { return network == 0 ? agent : partners_[agent]; }
  /// The steps to draw of all networks, as one network whose agents are the places.
  Network overlay() const;
  bool has_arrows(int network) const { return networks[network].directed || awareness == Awareness::ports; }
  std::vector<Bundle> links(int network, int t) const;
  /// For each of these links, whether the other network lacks it, or has it with another label.
  std::vector<bool> differing_links(int network, int t) const;
  /// Empty where inputs tell no agents apart.
  std::string input_text(Label label) const;
  Colour fill(Label label) const;

  bool is_inactive(int network, int t, int agent) const;
  /// The delayed messages that are sent or arrive in the step.
  std::vector<Bundle> delays(int network, int t) const;
  /// Those of all views with which agents start.
  std::vector<Node> corrupted_nodes() const;
  /// How a schedule goes on after the last step.
  std::string sequel(int network) const;

  int last_level() const { return cut_to_view ? view_time : steps; }
  /// They are no part of a view, so a view alone has none.
  bool shows_anonymities() const { return shows_networks || !cut_to_view; }
  int node_of(int t, int network, int agent) const;
  bool in_view(int t, int node) const;
  /// The bottom of the view, or a node where a pair has just parted.
  bool is_marked(int t, int node) const;
  std::vector<Bundle> red_edges(int t) const;
  /// "3", or "3|2" for a pair.
  std::string anonymity(int t, int node) const;
  /// The node's agents in one network, such as "0 4 5".
  std::string members(int t, int node, int network) const;
  /// The node's input, where it is not that of its parent.
  std::string new_input(int t, int node) const;
  bool shows_outdegrees() const { return networks[0].directed && awareness != Awareness::none; }

 private:
  void read_trace(const Witness& witness, const FigureOptions& options);
  void read_schedule(const Witness& witness, std::optional<int> wanted_steps);
  /// Gives a remark on inputs that are not written.
  std::string note_inputs(const Network& whole);
  void describe(const std::optional<Witness>& witness, const std::string& remark, bool stable);

  std::vector<int> partners_;
  std::vector<Input> inputs_;
  std::vector<std::vector<int>> visible_;
};

/// The figure's history tree, or its view.
TreeDiagram tree_diagram(const Figure& figure);
/// The view with which an agent of a protocol starts.
TreeDiagram corrupted_diagram(const Figure& figure, int network, int agent);

/// `positions` are those of the places, and `scale` is the length of a link.
Scene step_scene(const Figure& figure, int network, int t, const std::vector<Point>& positions, double scale);
/// The agents' states and messages, time below time. Beside them stand the `networks` of the steps, which
/// all fit into the `panel`.
Scene trace_scene(const Figure& figure, const std::map<int, Scene>& networks, const Shape& panel);
Scene figure_scene(const Figure& figure);

}  // namespace histree
