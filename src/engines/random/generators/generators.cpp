#include "engines/random/generators/generators.hpp"

#include <rapidcheck/seq/Create.h>
#include <rapidcheck/seq/Transform.h>
#include <rapidcheck/shrinkable/Create.h>
#include <rapidcheck/shrinkable/Transform.h>

#include <algorithm>
#include <memory>

#include "engines/random/generators/drawing.hpp"

namespace histree::generators {
namespace {

using Networks = std::vector<Network>;

/// One way to make one of the networks smaller.
struct Shrink {
  int network;
  std::function<void(Network&)> apply;
};

std::vector<Shrink> shrinks_of(const Networks& all) {
  std::vector<Shrink> shrinks;
  for (int i = 0; i < std::ssize(all); ++i) {
    const auto offer = [&](auto change) { shrinks.push_back({i, change}); };
    const std::vector<Step>& steps = all[i].steps;
    for (std::size_t cut = steps.size() / 2; cut > 0; cut /= 2)
      offer([=](Network& less) { less.steps.resize(less.steps.size() - cut); });
    for (std::size_t cut = all[i].later_inputs.size(); cut > 0; cut /= 2)
      offer([=](Network& less) { less.later_inputs.resize(less.later_inputs.size() - cut); });
    for (int t = 0; t < std::ssize(steps); ++t) {
      for (int k = 0; k < std::ssize(steps[t]); ++k) {
        offer([=](Network& less) { less.steps[t].erase(less.steps[t].begin() + k); });
        if (steps[t][k].multiplicity > 1) offer([=](Network& less) { less.steps[t][k].multiplicity /= 2; });
      }
    }
    for (int p = 0; p < all[i].size(); ++p) {
      if (all[i].labels[p].input != 0) offer([=](Network& less) { less.labels[p].input = 0; });
    }
  }
  return shrinks;
}

/// The shrinks are tried in cyclic order from the one that last worked, so that those which have just failed
/// are not tried first again.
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
              shrink.apply(network);
              const int forever =
                  static_cast<int>(network.steps.size()) + model.tau + model.diameter.value_or(0);
              if (departure(network, model, forever)) return rc::Nothing;
              const bool shorter = network.steps.size() < (*all)[shrink.network].steps.size();
              return shrinking_from(std::move(smaller), model, shorter ? 0 : turn % shrinks.size());
            });
      });
}

}  // namespace

rc::Shrinkable<Networks> shrinking(Networks originals, const Model& model) {
  return shrinking_from(std::move(originals), model, 0);
}

rc::Gen<Networks> look_alikes(const std::vector<int>& sizes, const Model& model, int steps) {
  return [=](rc::Random random, int /*size*/) {
    Rng rng(random.next());
    const Rng same = rng.split();
    Networks drawn;
    for (const int n : sizes) drawn.push_back(draw_network(same, n, model, steps));
    // Under an adversary an agent may never hear of another, so a rival may differ in just a label.
    if (!model.adversary.empty() && rng.one_in(2))
      relabel(rng.split(), drawn.back(), model, std::max(1, steps));
    for (int changes = rng.among({0, 0, 1, 3}); changes > 0; --changes)
      vary(rng.split(), drawn, model, steps);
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
    vary(Rng(random.next()), varied, model, reach);
    return shrinking(std::move(varied), model);
  };
}

}  // namespace histree::generators
