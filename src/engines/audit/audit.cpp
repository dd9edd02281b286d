#include "engines/audit/audit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "engines/audit/lockstep.hpp"
#include "engines/random/generators/generators.hpp"
#include "history/lower_part.hpp"
#include "network/all_networks.hpp"

namespace histree::audit {
namespace {

/// Once the keys take this many bytes, the table of representatives is emptied before the next network.
constexpr std::size_t most_key_bytes = 1 << 20;
/// A run ends once the keys take this many bytes, which happens if they grow with the view.
constexpr std::size_t most_key_bytes_in_a_run = 32 * most_key_bytes;
constexpr int longest_run = 5000;
/// An adversary need not keep the network connected. A view may then contain no complete level, and has to be
/// read from L0 at every time, so these runs are shorter.
constexpr int longest_run_of_adversary = 100;
/// The test for determinism reads a whole view again with a new fold. It runs at every time until this many
/// levels have been read, and after that once for each network.
constexpr std::uint64_t first_levels = 500;
/// A counterexample up to this time is short enough, and ends the audit.
constexpr int small_view = 3;

/// Lists every network of few agents and steps. The pairs (agents, steps) that have the fewest networks come
/// first.
class ShortNetworks {
 public:
  explicit ShortNetworks(const Plan& plan) : model_(plan.model) {
    for (int n = plan.least_n; n <= plan.n; ++n) {
      for (int steps = 1; steps <= 8; ++steps) {
        const double inputs = std::pow(model_.inputs, model_.varying_inputs ? n * (steps + 1) : n);
        if (const double count = std::pow(count_steps(n, model_), steps) * inputs; count <= 3e5)
          kinds_.emplace(count, std::pair(n, steps));
      }
    }
  }

  bool done() const { return kinds_.empty(); }

  /// The next network, or nothing if it is outside the model.
  std::optional<Network> next() {
    const auto [n, steps] = kinds_.begin()->second;
    if (!networks_) networks_.emplace(n, model_, steps);
    std::optional<Network> network = number_ < networks_->size() ? networks_->at(number_) : std::nullopt;
    if (++number_ >= networks_->size()) {
      kinds_.erase(kinds_.begin());
      networks_.reset();
      number_ = 0;
    }
    return network;
  }

 private:
  Model model_;
  std::multimap<double, std::pair<int, int>> kinds_;
  std::optional<NumberedNetworks> networks_;
  std::uint64_t number_ = 0;
};

class Auditor {
 public:
  Auditor(const Algorithm& algorithm, const Plan& plan, const std::function<bool()>& spent)
      : algorithm_(algorithm), plan_(plan), spent_(spent), random_(plan.seed), short_networks_(plan) {}

  std::optional<BrokenPromise> run() {
    // Each source of networks gets an equal share of the work. Two of them draw usual runs of exactly n
    // agents.
    const int usual = std::min(plan_.horizon, longest_run);
    const auto any_size = [&] {
      return plan_.least_n + static_cast<int>(random_() % (plan_.n - plan_.least_n + 1));
    };
    const auto up_to = [&](int most) { return most / 2 + static_cast<int>(random_() % (most / 2 + 1)); };
    const std::vector<std::function<void()>> sources = {
        [&] {
          if (short_networks_.done()) return sample(any_size(), usual);
          test_on(short_networks_.next(), {});
        },
        [&] { sample(plan_.n, usual); },
        [&] { sample(plan_.n, up_to(usual)); },
        [&] { sample(any_size(), usual); },
        [&] { sample(random_() % 2 == 0 ? plan_.n : any_size(), up_to(64 << random_() % 5)); },
        [&] { sample(random_() % 2 == 0 ? plan_.n : any_size(), longest_run); }};
    std::vector<std::uint64_t> shares(sources.size());
    while (levels_ < plan_.levels && last_time_ >= small_view && !spent_()) {
      const auto next = std::ranges::min_element(shares);
      const std::uint64_t before = levels_++;
      sources[next - shares.begin()]();
      *next += levels_ - before;
    }
    return shortest_;
  }

 private:
  void sample(int n, int time) {
    if (!has_networks(n, plan_.model)) return;
    time = std::min(time, last_time_);
    const Network network =
        generators::networks(n, plan_.model, std::max(time, 1))(rc::Random({random_(), 0, 0, 0})).value();
    const int before = last_time_;
    test_on(network, time);
    if (last_time_ == before) return;
    // Shrink the counterexample. A network repeats its last step, so one of few steps gives a view that is
    // short to print.
    for (std::size_t steps = 1; steps < network.steps.size() && steps <= 4; ++steps) {
      Network cut = network;
      cut.steps.resize(steps);
      const int found = last_time_++;
      if (test_on(cut, last_time_)) return;
      last_time_ = found;
    }
  }

  /// Tests the promises on views of the network up to `time`. Returns whether one was broken.
  bool test_on(const std::optional<Network>& network, std::optional<int> time) {
    if (!network) return false;
    const int n = network->size();
    const int last = std::min(time.value_or(static_cast<int>(network->steps.size()) + 2 * n), last_time_);
    if (departure(*network, plan_.model, last)) return false;
    const HistoryTree tree(*network, last, plan_.model.awareness);
    const std::string answer = algorithm_.problem.answer(network->labels).text;
    const auto read = [&](Lockstep& reader, int t, const Level& level, const std::vector<int>& nodes) {
      Key census;
      census << answer << level.size();
      for (int v = 0; v < level.size(); ++v) census << level.label(v) << tree.anonymity(t, nodes[v]);
      reader.read(level, std::move(census));
      ++levels_;
    };

    SharedState& shared = shared_for(n);
    // Views share the levels that they contain completely, so the folds are cached after each such level. In
    // a connected model every view contains all levels older than τn steps, and the earlier entries can go.
    std::map<int, Lockstep> after_whole = {{-1, Lockstep(shared)}};
    const int repeated = static_cast<int>(random_() % (last + 1));
    for (int t = 0; t <= last && !spent_() && shared.key_bytes < most_key_bytes_in_a_run; ++t) {
      if (plan_.model.promises_connectivity() && after_whole.size() > 1 &&
          after_whole.begin()->first < t - plan_.model.tau * n)
        after_whole.erase(after_whole.begin());
      // In a long run, one agent at each time is enough.
      const int agents = last > plan_.horizon ? 1 : n;
      for (int i = 0, first = static_cast<int>(random_() % n); i < agents; ++i) {
        const LowerPart part(tree, t, (first + i) % n);
        for (int k = after_whole.rbegin()->first + 1; k <= part.whole(); ++k)
          read(after_whole.emplace(k, after_whole.at(k - 1)).first->second, k, tree.level(k),
               all_nodes(tree, k));
        Lockstep reader = after_whole.at(part.whole());
        for (int k = part.whole() + 1; k <= t; ++k) read(reader, k, part.level(k), part.nodes(k));
        std::optional<BrokenPromise> broken = reader.broken_promise();
        if (!broken && i == 0 && (t == repeated || levels_ < first_levels)) broken = reader.nondeterminism();
        if (!broken) continue;
        broken->n = n;
        shortest_ = std::move(broken);
        last_time_ = t - 1;
        return true;
      }
    }
    return false;
  }

  SharedState& shared_for(int n) {
    SharedState& shared = shared_by_size_[n];
    if (!shared.start || shared.key_bytes > most_key_bytes)
      shared = {[this, n] { return algorithm_.fold(plan_.model, n); }, std::mt19937_64(random_())};
    return shared;
  }

  const Algorithm& algorithm_;
  const Plan& plan_;
  const std::function<bool()>& spent_;
  std::mt19937_64 random_;
  ShortNetworks short_networks_;
  std::map<int, SharedState> shared_by_size_;
  std::uint64_t levels_ = 0;
  std::optional<BrokenPromise> shortest_;
  /// Once there is a counterexample, only shorter views are of interest.
  int last_time_ = plan_.model.adversary.empty() ? longest_run : longest_run_of_adversary;
};

std::string labels_text(const std::vector<Label>& labels) {
  std::string text;
  for (const Label& label : labels) text += fmt::format(" {}{}", label.input, label.leader ? "(leader)" : "");
  return text;
}

}  // namespace

Plan plan_for(const Question& question) {
  const int flooding = question.model.tau * question.n;
  return {.model = question.model,
          .least_n = question.least_n(),
          .n = question.n,
          .horizon = static_cast<int>(
                         std::clamp<std::int64_t>(question.bound.value_or(0), 2 * flooding, 10 * flooding)) +
                     flooding};
}

std::optional<BrokenPromise> find_broken_promise(const Algorithm& algorithm, const Plan& plan,
                                                 const std::function<bool()>& spent) {
  return Auditor(algorithm, plan, spent).run();
}

std::optional<std::string> find_ordered_answer(const Problem& problem, const Plan& plan) {
  std::mt19937_64 random(plan.seed);
  std::vector<Label> labels(plan.n);
  for (int tries = 0; tries < 200; ++tries) {
    keep_limits();
    for (int p = 0; p < plan.n; ++p) {
      const auto input = static_cast<Input>(plan.model.distinct_inputs ? (p + tries) % plan.n
                                                                       : random() % plan.model.inputs);
      labels[p] = {p < plan.model.leaders, input};
    }
    std::vector<Label> shuffled = labels;
    std::ranges::shuffle(shuffled, random);
    const Value one = problem.answer(labels);
    const Value other = problem.answer(shuffled);
    if (one != other) {
      return fmt::format("the answer is {} for the inputs{}, but {} for{}", one.text, labels_text(labels),
                         other.text, labels_text(shuffled));
    }
  }
  return {};
}

}  // namespace histree::audit
