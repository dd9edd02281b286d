#include "engines/random/protocols/random_script.hpp"

#include <algorithm>

#include "engines/random/generators/generators.hpp"
#include "protocols/corruption.hpp"
#include "protocols/views.hpp"

namespace histree::protocols {
namespace {

/// A longer run repeats its listed steps, which keeps witnesses short and lets configurations return.
constexpr int most_listed_steps = 60;

class ScriptRng {
 public:
  explicit ScriptRng(const rc::Random& random) : random_(random) {}
  int below(std::size_t count) { return static_cast<int>(random_.next() % count); }
  template <class Item>
  Item pick(const std::vector<Item>& items) {
    return items[below(items.size())];
  }

 private:
  rc::Random random_;
};

/// The views at each time of a made-up network, which has these labels and a few more. Where its links are
/// two-way, its views agree with each other, which makes them hard to tell from true ones.
std::vector<std::vector<NodeId>> false_history(Views& views, std::vector<Label> labels,
                                               const Corruption& corruption, bool directed, ScriptRng& rng) {
  if (rng.below(3) > 0) {
    // A small network gives a view that already has a false suitable level at a low height.
    std::ranges::sort(labels);
    labels.erase(std::unique(labels.begin(), labels.end()), labels.end());
  }
  for (int extra = rng.below(3); extra > 0; --extra) labels.push_back(rng.pick(corruption.labels()));
  const int size = static_cast<int>(labels.size());
  std::vector<std::vector<NodeId>> history(1);
  for (const Label label : labels) history[0].push_back(views.single(label));
  const bool two_way = corruption.degree() > 1 && rng.below(3) > 0;
  for (int t = 1; t <= corruption.greatest_height(); ++t) {
    const std::vector<NodeId> above = history.back();
    std::vector<NodeId>& level = history.emplace_back();
    for (int p = 0; p < size; ++p) {
      Node node{.parent = above[p], .label = labels[p]};
      if (two_way) node.red = {{above[(p + 1) % size]}, {above[(p + size - 1) % size]}};
      for (int k = two_way ? 0 : 1 + rng.below(corruption.degree()); k > 0; --k)
        node.red.push_back({rng.pick(above)});
      if (directed) node.outdegree = two_way ? 2 : 1 + rng.below(corruption.degree());
      level.push_back(views.add(std::move(node)));
    }
  }
  return history;
}

void forge_states(Script& script, Protocol& protocol, const Corruption& corruption, ScriptRng& rng) {
  Views views;
  const int n = static_cast<int>(script.labels.size());
  const int h = corruption.least_height();
  const int lowest = rng.below(n);
  const bool coordinated = rng.below(2) == 0;
  const int shared_choice = rng.below(1 << 16);
  auto history = false_history(views, script.labels, corruption, script.directed, rng);
  for (int p = 0; p < n; ++p) {
    if (!coordinated && rng.below(2) == 0)
      history = false_history(views, script.labels, corruption, script.directed, rng);
    const int height = p == lowest ? h : h + rng.below(corruption.greatest_height() - h + 1);
    const auto registers = protocol.registers(height);
    std::vector<NodeId> fitting = history[height];
    std::erase_if(fitting, [&](NodeId view) { return views[view].label != script.labels[p]; });
    CorruptedState corrupted_state{
        views.listed(rng.pick(fitting)),
        coordinated ? registers[shared_choice % registers.size()] : rng.pick(registers)};
    if (height == 0 && rng.below(2) == 0)
      corrupted_state = rng.pick(Corruption::malformed(protocol, script.labels[p]));
    script.initial.emplace_back(std::move(corrupted_state));
  }
}

/// Some faults show only if many agents start in the same state. So in half of the scripts, all agents share
/// up to three random choices.
void pick_starts(Script& script, Protocol& protocol, ScriptRng& rng) {
  const auto has_choice = [&](Label label) { return protocol.count_starts(label) > 1; };
  if (std::ranges::none_of(script.labels, has_choice)) return;
  std::vector<int> picks(rng.below(2) == 0 ? 1 + rng.below(3) : 8 * script.labels.size());
  for (int& pick : picks) pick = rng.below(std::numeric_limits<int>::max());
  for (const Label label : script.labels)
    script.starts.push_back(rng.pick(picks) % protocol.count_starts(label));
}

void delay_messages(Script& script, const Model& model, ScriptRng& rng) {
  const int longest = longest_delay(model);
  // Early delays matter most, as runs end once they have settled.
  const int reach = 1 + rng.below(script.moves.size());
  std::vector<std::pair<int, Delay>> messages;
  for (int t = 0; t < reach; ++t) {
    for (const Link& arc : arcs(script.moves[t].links, script.directed)) {
      messages.insert(messages.end(), std::min<Count>(arc.multiplicity, 8), {t, {arc.from, arc.to}});
    }
  }
  const int most = longest == 0 ? 0 : std::min<int>(most_delayed(model), messages.size());
  for (int left = rng.below(2) == 0 ? most : rng.below(most + 1); left > 0; --left) {
    std::swap(messages[rng.below(messages.size())], messages.back());
    auto [t, delay] = messages.back();
    messages.pop_back();
    delay.steps = rng.below(2) == 0 ? longest : 1 + rng.below(longest);
    script.moves[t].delays.push_back(delay);
  }
}

}  // namespace

Script random_script(Protocol& protocol, const Powers& powers, const Model& model, int n, int steps,
                     std::uint64_t seed, std::uint64_t number) {
  rc::Random random(rc::Random::Key{seed, number, 0, 0});
  const Network network =
      generators::networks(n, model,
                           steps <= most_listed_steps ? std::max(steps, 1)
                                                      : std::min(3 * n, most_listed_steps))(random.split())
          .value();
  ScriptRng rng(random);
  Script script{.labels = network.labels, .directed = network.directed};
  const int inactivity = rng.below(5);
  for (const Step& links : network.steps) {
    Move& move = script.moves.emplace_back(Move{links});
    if (powers.pairs) move.initiator = rng.below(2) == 0 ? links.at(0).from : links.at(0).to;
    if (powers.activation && !powers.pairs) move.inactive = isolated(links, n);
    std::erase_if(move.inactive, [&](int) { return rng.below(4) >= inactivity; });
  }
  if (script.moves.empty()) script.moves.emplace_back();

  // Every third script is a short cycle of moves.
  Script cyclic = script;
  if (rng.below(3) == 0)
    cyclic.moves.resize(1 + rng.below(std::min<std::size_t>(script.moves.size(), 2 * n)));
  cyclic.repeat = static_cast<int>(cyclic.moves.size());
  if (can_repeat(cyclic, model)) script = std::move(cyclic);
  if (script.repeat > 1 && departure(script.network(static_cast<int>(script.moves.size())), model, steps)) {
    // A witness's network has to lie in the model by itself, where its last step repeats.
    script.unroll(steps);
  }

  if (powers.delays) delay_messages(script, model, rng);
  if (powers.corruption) forge_states(script, protocol, Corruption(model), rng);
  pick_starts(script, protocol, rng);
  return script;
}

}  // namespace histree::protocols
