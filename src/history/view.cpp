#include "history/view.hpp"

#include "support/budget.hpp"

namespace histree {

View initial_view(Label label) {
  View view{{Level()}};
  view.levels[0].add(0, label);
  return view;
}

View updated_view(const View& own, const std::vector<Received>& inbox, Label label, Count outdegree) {
  keep_limits();
  std::vector<const View*> views = {&own};
  for (const Received& received : inbox) views.push_back(received.view);

  // image[i][u] is the merged node that matches node u of the i-th view, in the level last merged.
  std::vector<std::vector<int>> image(views.size(), {0});
  View merged;
  int above = 1;
  for (int t = 0; t <= own.time(); ++t) {
    std::vector<Node> nodes;
    for (std::size_t i = 0; i < views.size(); ++i) {
      const Level& level = views[i]->levels[t];
      for (int v = 0; v < level.size(); ++v) {
        Node& node = nodes.emplace_back(level.node(v));
        node.parent = image[i][node.parent];
        for (RedEdge& edge : node.red) edge.from = image[i][edge.from];
      }
    }
    std::vector<int> index;
    above = merged.levels.emplace_back(make_level(above, nodes, index)).size();
    auto next = index.begin();
    for (std::size_t i = 0; i < views.size(); ++i) {
      image[i].assign(next, next + views[i]->levels[t].size());
      next += views[i]->levels[t].size();
    }
  }

  std::vector<RedEdge> red;
  for (std::size_t i = 0; i < inbox.size(); ++i)
    red.push_back({image[i + 1][0], inbox[i].multiplicity, inbox[i].tag});
  gather(red);
  merged.levels.emplace_back(above).add(image[0][0], label, outdegree, red);
  return merged;
}

}  // namespace histree
