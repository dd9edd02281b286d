#include "protocols/answers/epoch.hpp"

#include <algorithm>
#include <numeric>

namespace histree::protocols::probing {
namespace {

Epoch aborted_epoch() { return {.part = Epoch::Part::aborted}; }

/// Both parts take the place of the class, in each ball and below each ancestor.
void split_class(Epoch& epoch, const Split& split) {
  if (const Count weight = epoch.classes.weights[split.old]; weight > 0)
    epoch.ancestors.push_back({weight, {split.old}});
  for (Ancestor& ancestor : epoch.ancestors) {
    if (contains(ancestor.descendants, split.old)) ancestor.descendants.push_back(split.fresh);
  }
  for (ClassSet& ball : epoch.balls) {
    if (contains(ball, split.old)) ball.push_back(split.fresh);
  }
  epoch.classes.split(split);
}

}  // namespace

Epoch EpochRules::after_probe(Epoch epoch, const Probe& probe, Count guess) const {
  const bool from_ball = epoch.classes.all_weighed();
  if (!probe.even()) {
    for (const Split& split : epoch.classes.splits(probe)) split_class(epoch, split);
    return epoch;  // The parts have no weight, so a count comes next.
  }
  if (!epoch.classes.weigh(probe)) return aborted_epoch();
  if (from_ball) return after_even_probe_from_ball(std::move(epoch), probe.v);
  if (epoch.classes.all_weighed()) return after_count(std::move(epoch), guess);
  return epoch;
}

Epoch EpochRules::after_count(Epoch epoch, Count guess) const {
  if (!sums_agree(epoch)) return aborted_epoch();
  if (epoch.part == Epoch::Part::count) {
    epoch.total = epoch.classes.total_weight();
    if (!is_small_enough(epoch.total, guess)) return aborted_epoch();
    epoch.part = Epoch::Part::wait;
    if (waits()) return epoch;
    return after_wait(std::move(epoch));
  }
  const auto fits = [&](int x) { return epoch.fits(x); };
  std::erase_if(epoch.balls, [&](const ClassSet& ball) { return !std::ranges::all_of(ball, fits); });
  return with_next_ball(std::move(epoch));
}

Epoch EpochRules::after_wait(Epoch epoch) const {
  epoch.part = Epoch::Part::audit;
  return with_next_ball(std::move(epoch));
}

Epoch EpochRules::after_even_probe_from_ball(Epoch epoch, int v) const {
  std::vector<ClassSet>& balls = epoch.balls;
  const auto other = std::ranges::find_if(balls, [v](const ClassSet& ball) { return contains(ball, v); });
  if (!epoch.fits(v)) {
    balls.erase(balls.begin());
  } else if (other == balls.end()) {
    balls.front().insert(std::ranges::upper_bound(balls.front(), v), v);
  } else {
    *other = merged(*other, v);
    balls.erase(balls.begin());
  }
  return with_next_ball(std::move(epoch));
}

/// Goes on to the smallest ball. If none is left it starts the next stage or, after the last, the roll call.
Epoch EpochRules::with_next_ball(Epoch epoch) const {
  if (epoch.balls.empty()) {
    const std::optional<Fraction> mu = next_mu(epoch);
    if (!mu) {
      epoch.part = calls_the_roll() ? Epoch::Part::roll_call : Epoch::Part::done;
      return epoch;
    }
    epoch.mu = *mu;
    for (int x = 0; x < epoch.classes.size(); ++x) {
      if (epoch.fits(x)) epoch.balls.push_back({x});
    }
  }
  std::ranges::sort(epoch.balls, {}, [](const ClassSet& ball) { return std::pair(ball.size(), ball[0]); });
  return epoch;
}

Epoch EpochRules::after_call(Epoch epoch) const {
  if (++epoch.called == epoch.classes.size()) epoch.part = Epoch::Part::done;
  return epoch;
}

bool EpochRules::sums_agree(const Epoch& epoch) const {
  return std::ranges::all_of(epoch.ancestors, [&](const Ancestor& ancestor) {
    Count sum = 0;
    for (const int x : ancestor.descendants) sum += epoch.classes.weights[x];
    return sum == ancestor.weight;
  });
}

bool EpochRules::is_small_enough(Count total, Count guess) const { return total <= guess; }

std::optional<Fraction> EpochRules::next_mu(const Epoch& epoch) const {
  std::optional<Fraction> greatest;
  for (const Count w : epoch.classes.weights) {
    const Count j = (epoch.mu.numerator * w - 1) / epoch.mu.denominator;  // the greatest with j/w < μ
    if (j < 1 || (greatest && j * greatest->denominator <= greatest->numerator * w)) continue;
    const Count common = std::gcd(j, w);
    greatest = {j / common, w / common};
  }
  return greatest;
}

}  // namespace histree::protocols::probing
