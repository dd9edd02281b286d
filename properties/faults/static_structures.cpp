// Wrong ways to read the older structures off a history tree (section 2.2).
#include <algorithm>

#include "history/minimum_base.hpp"
#include "properties/faults/variants.hpp"
#include "properties/support/lemmas.hpp"

namespace histree {
namespace {

const char* flaw_without_fragments(const View& view, const FoldedView& folded, const Network& /*network*/,
                                   const Model& /*model*/, int /*agent*/) {
  for (int t = 0; t <= view.time(); ++t) {
    if (folded.layers[t].size() != view.levels[t].size())
      return "the view has a node that is no whole subtree";
  }
  return nullptr;
}

Base base_one_level_early(const Network& network, Awareness awareness) {
  const int level = std::max(0, minimum_base(network, awareness).level - 1);
  const HistoryTree tree(network, level + 1, awareness);
  std::vector<int> fibre_of(network.size());
  for (int p = 0; p < network.size(); ++p) fibre_of[p] = tree.node_of(level, p);
  return contracted(tree.level(level + 1), level, fibre_of);
}

const Fault faulty_folded_views_claim({
    .name = "faulty-folded-views",
    .statement =
        "The whole subtrees of a Yamashita-Kameda view, never truncated, are all the nodes of the view.",
    .section = "2.2",
    .subject = lemmas::for_all_views(flaw_without_fragments, "2"),
    .model = {.leaders = 0, .is_static = true},
    .quick = {"--n 2..3"},
});

const Fault faulty_minimum_base_claim({
    .name = "faulty-minimum-base",
    .statement = "A static network fibres over the graph that is read off one level too early.",
    .section = "2.2",
    .subject = lemmas::fibres_over(base_one_level_early),
    .model = {.leaders = 0, .is_static = true},
    .quick = {"--n 2..3"},
});

}  // namespace
}  // namespace histree
