// Greedy shrinking of a witness. A change is kept only if verify() still finds the same failure, so the
// result is valid whatever is proposed. The last round is one in which no change was accepted, which shows
// that the witness is locally minimal.
#include "engines/minimize.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <numeric>
#include <set>
#include <span>
#include <tuple>

#include "history/history_tree.hpp"
#include "verify/verify.hpp"
#include "verify/witness_json.hpp"

namespace histree {
namespace {

/// The work that all replays together may take, in agents times steps. Work is counted and not timed, so that
/// the result is reproducible.
constexpr std::int64_t replay_allowance = 40'000'000;
constexpr std::int64_t brief_replay_allowance = 200'000;

auto sort_key(const Witness& witness) {
  const Network& first = witness.networks.front();
  const Network& last = witness.networks.back();
  return std::tie(first.labels, first.steps, first.later_inputs, last.labels, last.steps, last.later_inputs,
                  witness.agents);
}

class Minimizer {
 public:
  Minimizer(const Claim& claim, Witness witness, Progress* progress, Effort effort)
      : claim_(claim),
        witness_(std::move(witness)),
        progress_(progress),
        allowance_(effort == Effort::full ? replay_allowance : brief_replay_allowance) {}

  Witness run(const Budget& budget) {
    if (!within(budget, 1, [this] { shrink(); })) changed_ = true;
    record();
    return witness_;
  }

 private:
  void shrink() {
    do {
      cut_after_time();
      relabel();
      changed_ = false;
      if (witness_.failure == Failure::wrong) fail_earlier();
      drop_steps();
      for (int i = 0; i < std::ssize(witness_.networks); ++i) {
        const HistoryTree tree(witness_.networks[i], listed(i), witness_.model.awareness);
        for (int t = listed(i); t >= 1; --t) thin_bundles(i, t, tree);
      }
      // The many small changes wait until no large one is left.
      if (changed_) continue;
      for (int i = 0; i < std::ssize(witness_.networks); ++i) {
        for (int t = listed(i); t >= 1; --t) {
          drop_links(i, t);
          lower_multiplicities(i, t);
        }
        steady_inputs(i);
      }
    } while (changed_ && allowance_ > 0);
  }

  int listed(int i) const { return static_cast<int>(witness_.networks[i].steps.size()); }
  bool has_equal_networks() const {
    return witness_.networks.size() == 2 && witness_.networks[0] == witness_.networks[1];
  }

  bool still_fails(Witness& candidate) {
    keep_limits();
    if (progress_ != nullptr && progress_->due()) progress_->show("minimizing the witness");
    allowance_ -=
        std::int64_t{candidate.networks[0].size()} * std::ssize(candidate.networks) * (candidate.time + 1);
    Replay replay = verify(claim_, candidate);
    candidate.sentence = std::move(replay.sentence);
    return replay.failure == witness_.failure;
  }

  bool attempt(const std::function<void(Witness&)>& change) {
    if (allowance_ <= 0) return false;
    Witness candidate = witness_;
    change(candidate);
    for (Network& network : candidate.networks)
      network.repeat = std::clamp<int>(network.repeat, 1, std::max<int>(1, network.steps.size()));
    if (candidate == witness_ || !still_fails(candidate)) return false;
    witness_ = std::move(candidate);
    return changed_ = true;
  }

  bool attempt_on_all(const std::function<void(Network&)>& change) {
    return attempt([&](Witness& candidate) { std::ranges::for_each(candidate.networks, change); });
  }

  /// Changes network i. If the witness has the same network twice, it first tries to change both copies.
  bool attempt_on(int i, const std::function<void(Network&)>& change) {
    return (has_equal_networks() && attempt_on_all(change)) ||
           attempt([&](Witness& candidate) { change(candidate.networks[i]); });
  }

  void cut_after_time() {
    const std::size_t time = witness_.time;
    attempt_on_all([&](Network& network) {
      network.steps.resize(std::min(network.steps.size(), witness_.model.is_static ? 1 : time));
      network.later_inputs.resize(std::min(network.later_inputs.size(), time));
    });
  }

  /// Puts the networks in canonical form. Agents keep their names if there is a schedule, since only the
  /// claim knows how that refers to them.
  void relabel() {
    const Awareness awareness = witness_.model.awareness;
    labelled_ = false;
    if (!witness_.schedule.empty()) {
      attempt_on_all([&](Network& network) { network = with_sorted_links(network, awareness); });
      return;
    }
    Witness apart = witness_;
    for (std::size_t i = 0; i < apart.networks.size(); ++i) {
      std::vector<int> marked = {apart.agents[i]};
      apart.networks[i] = canonical(apart.networks[i], awareness, marked);
      apart.agents[i] = marked[0];
    }
    std::vector<Witness> forms = {apart};
    if (apart.networks.size() == 2 && apart.networks[0].size() == apart.networks[1].size()) {
      std::ranges::reverse(apart.networks);
      std::ranges::reverse(apart.agents);
      forms.push_back(apart);
    }
    // Where the claim is about one network given twice, both copies need the same names.
    std::vector<Witness> joint(has_equal_networks() ? 2 : 0, witness_);
    if (has_equal_networks()) std::ranges::reverse(joint[1].agents);
    for (Witness& form : joint) form.networks.assign(2, canonical(form.networks[0], awareness, form.agents));
    for (std::vector<Witness>* choices : {&forms, &joint}) {
      std::ranges::sort(*choices, {}, sort_key);
      for (Witness& form : *choices) {
        labelled_ = still_fails(form);
        if (!labelled_) continue;
        witness_ = std::move(form);
        return;
      }
    }
  }

  void fail_earlier() {
    if (!witness_.schedule.empty()) {
      for (int cut = witness_.time; cut > 0; cut /= 2) {
        attempt([&](Witness& candidate) { candidate.time = std::max(0, candidate.time - cut); });
      }
      return;
    }
    const auto first = claim_.subject->observe(witness_.networks, witness_.model, witness_.time);
    earliest_ = first && first->failure == Failure::wrong && first->time == witness_.time;
    if (!first || first->time >= witness_.time) return;
    attempt([&](Witness& candidate) {
      candidate.time = first->time;
      candidate.agents = first->agents;
    });
  }

  /// A quick test that saves replays: false if dropping these links disconnects a step that must be
  /// connected.
  bool may_lack(int i, int t, std::span<const int> links) const {
    if (witness_.model.tau > 1 || !witness_.model.promises_connectivity()) return true;
    const Network& network = witness_.networks[i];
    return connected(without(network.step(t), links), network.size(), network.directed);
  }

  /// `links` are indices into the step, in descending order.
  static Step without(Step step, std::span<const int> links) {
    for (const int k : links) step.erase(step.begin() + k);
    return step;
  }

  /// Tries the links all at once and then in halves, down to each single one.
  void drop_together(int i, int t, std::span<const int> links) {
    if (links.empty() || allowance_ <= 0) return;
    keep_limits();
    const auto drop = [&](Network& network) { network.steps[t - 1] = without(network.step(t), links); };
    if ((may_lack(i, t, links) && attempt_on(i, drop)) || links.size() == 1) return;
    drop_together(i, t, links.first(links.size() / 2));
    drop_together(i, t, links.subspan(links.size() / 2));
  }

  /// Drops all links between two classes together, or else lowers their multiplicities together. A change to
  /// one of them alone would split a class, and so seldom keeps the failure.
  void thin_bundles(int i, int t, const HistoryTree& tree) {
    const Network& network = witness_.networks[i];
    const Step& step = network.step(t);
    if (std::ssize(step) < network.size()) return;
    std::map<std::pair<int, int>, std::set<std::pair<int, int>>> bundles;
    for (const Link& link : step) {
      std::pair ends(tree.node_of(t, link.from), tree.node_of(t, link.to));
      if (!network.directed && ends.first > ends.second) std::swap(ends.first, ends.second);
      bundles[ends].emplace(link.from, link.to);
    }
    for (const auto& entry : bundles) {
      const auto& bundle = entry.second;
      if (bundle.size() == 1) continue;
      const auto inside = [&](const Link& link) { return bundle.contains({link.from, link.to}); };
      if (attempt_on(i, [&](Network& thinner) { std::erase_if(thinner.steps[t - 1], inside); })) continue;
      attempt_on(i, [&](Network& thinner) {
        for (Link& link : thinner.steps[t - 1]) link.multiplicity = inside(link) ? 1 : link.multiplicity;
      });
    }
  }

  void drop_links(int i, int t) {
    std::vector<int> links(witness_.networks[i].step(t).size());
    std::iota(links.rbegin(), links.rend(), 0);
    drop_together(i, t, links);
  }

  void lower_multiplicities(int i, int t) {
    // Two networks that share views often allow no change to one of them alone.
    Count common = 0;
    for (const Network& network : witness_.networks) {
      for (const Link& link : network.step(t)) common = std::gcd(common, link.multiplicity);
    }
    if (common > 1) {
      attempt_on_all([&](Network& network) {
        if (t > std::ssize(network.steps)) return;
        for (Link& link : network.steps[t - 1]) link.multiplicity /= common;
      });
    }
    for (std::size_t k = 0; k < witness_.networks[i].step(t).size(); ++k) {
      const auto spare = [&] { return witness_.networks[i].step(t)[k].multiplicity - 1; };
      for (Count cut = spare(); cut > 0; cut = std::min(cut / 2, spare())) {
        attempt_on(i, [&](Network& network) { network.steps[t - 1][k].multiplicity -= cut; });
      }
    }
  }

  /// Undoes each change of an input, up to the agent's next change.
  void steady_inputs(int i) {
    const int rows = static_cast<int>(witness_.networks[i].later_inputs.size());
    for (int t = rows; t >= 1; --t) {
      for (int p = 0; p < witness_.networks[i].size(); ++p) {
        const Input before = witness_.networks[i].label(p, t - 1).input;
        const Input after = witness_.networks[i].label(p, t).input;
        if (before == after) continue;
        attempt_on(i, [&](Network& network) {
          for (int k = t - 1; k < rows && network.later_inputs[k][p] == after; ++k)
            network.later_inputs[k][p] = before;
        });
      }
    }
    attempt_on(i, [](Network& network) {
      auto& later = network.later_inputs;
      while (!later.empty() && !input_changes(network, static_cast<int>(later.size()))) later.pop_back();
    });
  }

  static bool input_changes(const Network& network, int t) {
    for (int p = 0; p < network.size(); ++p) {
      if (network.label(p, t) != network.label(p, t - 1)) return true;
    }
    return false;
  }

  /// Tries to drop each step. The later steps then come one step sooner, and the last one repeats once more.
  /// Where the time of the failure does not matter, the witness may also end a step sooner.
  void drop_steps() {
    const int networks = static_cast<int>(witness_.networks.size());
    const bool may_end_sooner =
        witness_.failure == Failure::wrong ||
        (witness_.failure == Failure::endless && networks == 1 && !witness_.schedule.empty());
    for (int t = std::max(listed(0), listed(networks - 1)); t >= 1; --t) {
      const auto drop = [t](Network& network) {
        if (t > std::ssize(network.steps) || network.steps.size() == 1) return;
        if (t > std::ssize(network.steps) - network.repeat) --network.repeat;
        network.steps.erase(network.steps.begin() + t - 1);
      };
      const auto drop_and_end_sooner = [&](Witness& candidate) {
        std::ranges::for_each(candidate.networks, drop);
        --candidate.time;
      };
      if ((may_end_sooner && attempt(drop_and_end_sooner)) || attempt_on_all(drop)) continue;
      for (int i = 0; i < networks && networks > 1; ++i) attempt_on(i, drop);
    }
  }

  /// Dropping a step does not renumber the steps that a schedule refers to. With such a schedule, a failed
  /// attempt therefore does not show that the step is needed.
  bool schedule_names_steps() const {
    return std::ranges::any_of(std::array{"inactive", "delays", "initiators", "repeat"},
                               [&](const char* field) { return schedule_has(witness_, field); });
  }

  void record() {
    const auto all = [&](const auto& holds) { return std::ranges::all_of(witness_.networks, holds); };
    const bool finished = !changed_ && allowance_ > 0;
    const bool multiple = witness_.model.graphs.multiplicity != 1;
    const std::vector<std::pair<std::string, bool>> kinds = {
        {"no step lies after its time",
         all([&](const Network& network) { return std::ssize(network.steps) <= witness_.time; })},
        {std::string(no_needless_step),
         finished && !schedule_names_steps() &&
             all([](const Network& network) { return network.steps.size() > 1; })},
        {"no single link can be dropped", finished},
        {"no multiplicity can be lowered by one", finished && multiple},
        {"no single change of an input can be undone", finished && witness_.model.varying_inputs},
        {"nothing is wrong at an earlier time", finished && earliest_},
        {"the labelling is canonical", !changed_ && labelled_}};
    for (const auto& [kind, shown] : kinds) {
      std::erase(witness_.minimality, kind);
      if (shown) witness_.minimality.push_back(kind);
    }
  }

  const Claim& claim_;
  Witness witness_;
  Progress* progress_;
  std::int64_t allowance_;
  bool changed_ = false;
  bool labelled_ = false;
  bool earliest_ = false;
};

}  // namespace

Witness minimize(const Claim& claim, Witness witness, const Budget& budget, Progress* progress,
                 Effort effort) {
  // A play has no steps or links to drop.
  if (is_play(witness)) return witness;
  return Minimizer(claim, std::move(witness), progress, effort).run(budget);
}

}  // namespace histree
