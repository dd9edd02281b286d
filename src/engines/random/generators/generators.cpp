#include "engines/random/generators/generators.hpp"

#include <rapidcheck/seq/Create.h>
#include <rapidcheck/seq/Transform.h>
#include <rapidcheck/shrinkable/Create.h>
#include <rapidcheck/shrinkable/Transform.h>

#include <memory>

#include "engines/random/generators/drawing.hpp"

namespace histree::generators {
namespace {

using Networks = std::vector<Network>;

/// One way to make one of the networks smaller.
struct Shrink {
  enum class Kind { keep_steps, drop_link, halve_link, keep_later_inputs, zero_input };
  Kind kind;
  int network;
  int index;  ///< a number of steps or rows to keep, a step, or an agent
  int link = 0;
};

std::vector<Shrink> shrinks_of(const Networks& all) {
  using enum Shrink::Kind;
  std::vector<Shrink> shrinks;
  for (int i = 0; i < std::ssize(all); ++i) {
    const Network& network = all[i];
    const int listed = static_cast<int>(network.steps.size());
    const int rows = static_cast<int>(network.later_inputs.size());
    for (int cut = listed / 2; cut > 0; cut /= 2) shrinks.push_back({keep_steps, i, listed - cut});
    for (int cut = rows; cut > 0; cut /= 2) shrinks.push_back({keep_later_inputs, i, rows - cut});
    for (int t = 0; t < listed; ++t) {
      for (int k = 0; k < std::ssize(network.steps[t]); ++k) {
        shrinks.push_back({drop_link, i, t, k});
        if (network.steps[t][k].multiplicity > 1) shrinks.push_back({halve_link, i, t, k});
      }
    }
    for (int p = 0; p < network.size(); ++p) {
      if (network.labels[p].input != 0) shrinks.push_back({zero_input, i, p});
    }
  }
  return shrinks;
}

void apply(const Shrink& shrink, Network& network) {
  using enum Shrink::Kind;
  const auto [kind, unused, index, link] = shrink;
  if (kind == keep_steps) network.steps.resize(index);
  if (kind == keep_later_inputs) network.later_inputs.resize(index);
  if (kind == drop_link) network.steps[index].erase(network.steps[index].begin() + link);
  if (kind == halve_link) network.steps[index][link].multiplicity /= 2;
  if (kind == zero_input) network.labels[index].input = 0;
}

/// The shrinks are tried in a circle from the one that last worked, so a descent does not start over each
/// time.
rc::Shrinkable<Networks> shrinking_from(Networks originals, const Model& model, std::size_t start) {
  const auto all = std::make_shared<const Networks>(std::move(originals));
  return rc::shrinkable::lambda(
      [all] { return *all; },
      [all, model, start] {
        const std::vector<Shrink> shrinks = shrinks_of(*all);
        return rc::seq::mapMaybe(
            rc::seq::range(start, start + shrinks.size()),
            [all, model, shrinks](std::size_t turn) -> rc::Maybe<rc::Shrinkable<Networks>> {
              const Shrink& shrink = shrinks[turn % shrinks.size()];
              Networks smaller = *all;
              Network& network = smaller[shrink.network];
              apply(shrink, network);
              const int forever =
                  static_cast<int>(network.steps.size()) + model.tau + model.diameter.value_or(0);
              if (departure(network, model, forever)) return rc::Nothing;
              return shrinking_from(std::move(smaller), model,
                                    shrink.kind == Shrink::Kind::keep_steps ? 0 : turn % shrinks.size());
            });
      });
}

}  // namespace

rc::Shrinkable<Networks> shrinking(Networks originals, const Model& model) {
  return shrinking_from(std::move(originals), model, 0);
}

rc::Gen<Networks> look_alikes(const std::vector<int>& sizes, const Model& model, int steps) {
  return [=](rc::Random random, int /*size*/) {
    Dice dice(random.next());
    const Dice same = dice.split();
    Networks drawn;
    for (const int n : sizes) drawn.push_back(draw_network(same, n, model, steps));
    for (int changes = dice.among({0, 0, 1, 3}); changes > 0; --changes)
      vary(dice.split(), drawn, model, steps);
    return shrinking(std::move(drawn), model);
  };
}

rc::Gen<Network> networks(int n, const Model& model, int steps) {
  return [alone = look_alikes({n}, model, steps)](const rc::Random& random, int size) {
    return rc::shrinkable::map(alone(random, size), [](Networks drawn) { return std::move(drawn[0]); });
  };
}

rc::Gen<Networks> variations(const Networks& originals, const Model& model, int reach) {
  return [=](rc::Random random, int /*size*/) {
    Networks varied = originals;
    vary(Dice(random.next()), varied, model, reach);
    return shrinking(std::move(varied), model);
  };
}

}  // namespace histree::generators
