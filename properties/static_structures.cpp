// Static networks: when their views part, and that the older structures say the same as history trees.
#include <fmt/format.h>

#include "history/minimum_base.hpp"
#include "history/unfolded_view.hpp"
#include "properties/support/lemmas.hpp"
#include "verify/claim.hpp"
#include "verify/subjects/indistinguishability.hpp"

namespace histree {
namespace {

class StaticLemma : public Lemma {
 public:
  using Lemma::Lemma;

  std::optional<std::string> objection(const Model& model) const override {
    if (model.is_static && model.tau == 1 && !model.varying_inputs) return {};
    return "it is about static networks";
  }
};

const char* folding_flaw(const View& view, const FoldedView& folded, const Network& /*network*/,
                         const Model& /*model*/, int /*agent*/) {
  if (folded_view(view) != folded) return "the red paths of the view are not the folded view";
  if (history_view(folded) != view) return "the fragments of the folded view are not the view";
  return nullptr;
}

const char* unfolding_flaw(const View& view, const FoldedView& folded, const Network& network,
                           const Model& model, int agent) {
  const UnfoldedView tree = unfolded_view(network, agent, view.time(), model.awareness);
  if (unravelled(folded_view(view)) != tree)
    return "the red paths of the view do not unravel to the tree of walks";
  if (folded_view(tree) != folded) return "the tree of walks does not fold to the folded view";
  if (history_view(folded_view(tree)) != view) return "the fragments of the tree of walks are not the view";
  return nullptr;
}

const Register<Claim> static_refinement_claim({
    .name = "static-refinement",
    .statement = "In a static network, no class splits after time n-1.",
    .section = "2.2",
    .source = Source::paper,
    .subject = std::make_shared<Indistinguishability>(Rivals::same_network),
    .model = {.leaders = 0, .is_static = true},
    .bound = "n-1",
    .quick = {"--n 2..9"},
    .nightly = {"--n 2..10", "--n 2..8 --inputs 2"},
    .fault = "faulty-static-refinement",
});

const Register<Claim> folded_views_claim({
    .name = "folded-views",
    .statement =
        "In a static network, the red paths to the bottom of a view form Tani's folded view, and its "
        "fragments give the view back.",
    .section = "2.2",
    .source = Source::paper,
    .subject = lemmas::for_all_views(folding_flaw, "2"),
    .model = {.leaders = 0, .is_static = true},
    .quick = {"--n 2..4"},
    .nightly = {"--n 2..5", "--n 2..4 --inputs 2", "--n 2..3 --graphs multi:2", "--n 2..3 --ports"},
    .fault = "faulty-folded-views",
});

const Register<Claim> yamashita_kameda_views_claim({
    .name = "yamashita-kameda-views",
    .statement = "In a static network, a view and the Yamashita-Kameda view of the same depth each give the "
                 "other. Checked on the trees that have at most `walks` nodes.",
    .section = "2.2",
    .source = Source::paper,
    .subject = lemmas::for_all_views(unfolding_flaw, "1"),
    .model = {.leaders = 0, .is_static = true, .parameters = {{"walks", 500}}},
    .quick = {"--n 2..4"},
    .nightly = {"--n 2..5", "--n 2..4 --inputs 2", "--n 2..3 --graphs multi:2", "--n 2..3 --ports"},
    .fault = "faulty-yamashita-kameda-views",
    .revision = 1,
});

const Register<Claim> minimum_base_claim({
    .name = "minimum-base",
    .statement = "A static network fibres over the red edges below its first non-branching level, and that "
                 "graph fibres over no smaller one.",
    .section = "2.2",
    .source = Source::paper,
    .subject = lemmas::fibres_over(minimum_base),
    .model = {.leaders = 0, .is_static = true},
    .quick = {"--n 2..5"},
    .nightly = {"--n 2..6", "--n 2..5 --inputs 2", "--n 2..4 --graphs multi:2", "--n 2..4 --directed"},
    .fault = "faulty-minimum-base",
});

}  // namespace

lemmas::SubjectPointer lemmas::for_all_views(ViewFlaw flaw, std::string earliest) {
  const auto examine = [=](const Network& network, const Model& model, int horizon) {
    const HistoryTree tree(network, horizon, model.awareness);
    const auto walks = model.parameters.find("walks");
    Examination met;
    for (int k = 0; k <= horizon; ++k) {
      for (int p = 0; p < network.size(); ++p) {
        const FoldedView folded = folded_view(network, p, k, model.awareness);
        if (walks != model.parameters.end() && count_walks(folded, walks->second + 1) > walks->second) {
          ++met.skipped;
          continue;
        }
        // At depth 0 there is only a label, which is no case.
        if (k > 0) ++met.compared;
        if (const char* what = flaw(tree.view(k, p), folded, network, model, p)) {
          met.violations.push_back(
              {.time = k, .agent = p, .sentence = fmt::format("At depth {}, for agent {}, {}.", k, p, what)});
        }
      }
    }
    return met;
  };
  return std::make_shared<StaticLemma>(examine, Assumptions{}, std::move(earliest));
}

lemmas::SubjectPointer lemmas::fibres_over(Base (*base_of)(const Network&, Awareness)) {
  return std::make_shared<StaticLemma>(
      [=](const Network& network, const Model& model, int horizon) -> Examination {
        if (horizon < 1) return {};
        const Base base = base_of(network, model.awareness);
        if (const auto p = agent_against_fibration(network, base, model.awareness)) {
          return {{{.time = 1,
                    .agent = *p,
                    .sentence = fmt::format(
                        "Agent {} and its node in the base of level {} have different incoming links.", *p,
                        base.level)}},
                  1};
        }
        if (!is_prime(base))
          return {{{.time = 1, .sentence = "Two nodes of the base have the same view forever."}}, 1};
        return {.compared = 1};
      });
}

}  // namespace histree
