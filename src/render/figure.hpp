#pragma once

#include <optional>
#include <string>
#include <vector>

#include "history/history_tree.hpp"
#include "render/exhibit.hpp"
#include "render/scene.hpp"

namespace histree {

/// What is past these is refused.
namespace drawable {
constexpr int agents = 40;  ///< in each network
constexpr int steps = 100;
constexpr int links = 300;  ///< pairs of linked agents in one step of one network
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
};

/// All links, or all red edges, with the same two ends.
struct Bundle {
  int from;
  int to;
  std::string label;  ///< the multiplicity unless it is 1, the ports, or the sender's outdegree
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
  /// The agents whose view is shaded: one in each network, or none.
  std::vector<int> agents;
  int view_time = 0;
  /// The first time at which the views of a pair differ.
  std::optional<int> parting;
  std::string title;
  std::vector<std::string> captions;

  bool is_pair() const { return networks.size() > 1; }
  /// "G" or "H", and then `suffix`. Empty unless it is a pair.
  std::string name_of(int network, const std::string& suffix) const {
    return is_pair() ? "GH"[network] + suffix : "";
  }
  /// The number of steps to draw of one network: the last listed one is not drawn again.
  int listed_steps(int network) const;
  bool has_arrows(int network) const { return networks[network].directed || awareness == Awareness::ports; }
  std::vector<Bundle> links(int network, int t) const;
  /// Empty where inputs tell no agents apart.
  std::string input_text(Label label) const;
  Colour fill(Label label) const;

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
  void describe(const Exhibit& exhibit);
  void note_inputs(const Network& whole);

  std::vector<Input> inputs_;
  std::vector<std::vector<int>> visible_;
};

/// The agents in an order around a circle that keeps the links of the first `steps` steps short.
std::vector<int> ring_order(const Network& network, int steps);
/// For each level, the column of each node: leaves stand at 0, 1, …, in an order that keeps red edges short.
std::vector<std::vector<double>> tree_columns(const HistoryTree& tree);

/// One step of one network, around the origin. A greater `scale` leaves more room between the agents.
Scene step_scene(const Figure& figure, int network, int t, const std::vector<int>& ring, double scale);

/// A history tree, and the height of each level in it.
struct TreeScene {
  Scene scene;
  std::vector<double> level_y;
};
/// Level t lies at least room[t] below the one above.
TreeScene tree_scene(const Figure& figure, const std::vector<double>& room);

Scene figure_scene(const Figure& figure);
std::string dot_text(const Figure& figure);

/// Breaks a text into lines of at most `width` bytes, at spaces where it can.
std::vector<std::string> wrapped(const std::string& text, std::size_t width);

}  // namespace histree
