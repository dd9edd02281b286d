// The plain functions behind the generators. Equal states of the Rng give equal results.
#pragma once

#include <vector>

#include "engines/random/generators/rng.hpp"
#include "network/model.hpp"

namespace histree::generators {

/// How to draw a step. The agents are lined up and divided into cells, and cells are linked evenly: all
/// agents of a cell get the same messages. So a step splits no more classes than its cells do.
struct Style {
  enum class Cells {
    agents,   ///< one agent each, which gives plain paths, cycles and trees
    layers,   ///< of a few agents each, which gives ladders and other nearly symmetric graphs
    classes,  ///< the classes of indistinguishable agents, of which `cuts` are cut in two
  };
  enum class Cut { after_first, before_last, in_half, anywhere };
  enum class Backbone { path, cycle, tree, star };
  enum class Order { forward, backward, shuffled };
  /// In a directed network, each link of the backbone may come with a link back. This says where that leads.
  enum class Return { to_sender, to_first, nowhere };

  Cells cells;
  int cuts;
  Cut cut;
  Backbone backbone;
  Order order;
  Return returns;
  bool rings;        ///< a class that is cut is held together by a ring, which tells its agents nothing
  bool loops;        ///< where the model has loops, paths end in them and so pass for rings
  int extra_links;   ///< between cells chosen at random
  int multiplicity;  ///< the greatest
  bool shuffled_ports;
};

Style draw_style(Rng rng, int n, const Model& model);

/// A step for agents in these classes. It may need repair to lie in the model.
Step draw_step(Rng rng, const Style& style, const std::vector<int>& class_of, const Model& model);

/// Which links to remove from a drawn step, for an adversary whose steps need not be connected.
struct LinkRemoval {
  enum class Kind { none, outward_tree, most_links, few_links, cut, one_way_cut };
  static constexpr int anew = -1;

  Kind kind;
  int agent;      ///< the tree's root, or the first agent past the cut; `anew` for another in each step
  bool any_pair;  ///< in pairs, whether all are equally likely, and not only the drawn step's links
};

LinkRemoval draw_link_removal(Rng rng, int n);
/// The result may need repair to be one of the adversary's steps.
Step with_links_removed(Rng rng, const Step& step, const LinkRemoval& removal, int n, const Model& model);
/// A step that the model's adversary and shape allow, and that is like this one if that is easy.
Step adapted(Rng rng, Step step, int n, const Model& model);

/// A depth-first search of a step, which ignores the direction of its links.
struct DepthFirstTree {
  std::vector<int> line;  ///< the agents in preorder
  Step tree;              ///< its links point away from the root

  DepthFirstTree(const Step& step, int n, int root);

 private:
  void visit(int p, int parent);

  std::vector<std::vector<int>> neighbours_;
  std::vector<bool> visited_;
};

/// A network of the model, as stretches of steps in one style each.
Network draw_network(Rng rng, int n, const Model& model, int steps);

/// Draws steps `first` to `last` anew, in one style. The network may then need repair.
void draw_stretch(Rng rng, Network& network, const Model& model, int first, int last);

/// Makes one change to networks of the model, within the model.
void vary(Rng rng, std::vector<Network>& networks, const Model& model, int reach);

/// Adds, drops, moves or otherwise changes a link, within the model's graphs.
void edit_link(Rng rng, Step& step, int n, const Model& model);

/// Changes an agent's input, from a time within `reach` if inputs vary, or lets two agents trade labels.
void relabel(Rng rng, Network& network, const Model& model, int reach);

/// Removes the loops and the multiplicity that the model forbids. Ports keep their order.
void fit_to_graphs(Step& step, const Model& model);

/// Brings a network into the model. It adds the links that connectivity and the diameter demand at all times,
/// each as late as possible, and then calls enforce_restrictions().
void repair(Network& network, const Model& model);

/// Fits each step to the model's adversary and shape, and gives it the links that its interval demands. The
/// model must have networks of this size.
void enforce_restrictions(Network& network, const Model& model);

}  // namespace histree::generators
