#include "protocols/answers/sliding_window.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "protocols/bits.hpp"

namespace histree::protocols::sliding {
namespace {

std::optional<SuitableLevel> level_of(const Window& window) {
  return window.view.suitable_level(Strands::none);
}

Window fresh(const Agent& agent) { return {.view = ViewValue::initial(agent)}; }

Output answer(const Window& window, const Agent& agent) {
  const auto level = level_of(window);
  if (!level) return {};
  const auto number = agent.knows.leaders == 0 ? level->mean() : level->count(agent.knows.leaders);
  return number ? Output(*number) : Output();
}

std::string in_words(const Window& window) {
  return fmt::format("size {}, wait {}, {}", window.size, window.wait, window.view.text());
}

}  // namespace

Window Rules::step(const Window& state, const Protocol::Inbox& inbox, const Agent& agent) const {
  const Window own = repaired(state, agent);
  const Count size = common_size(own, inbox);
  const int height = common_height(own, inbox, size);
  std::map<ViewValue, Count> heard;
  for (const auto& [other, copies] : inbox) heard[other.view.last(height)] += copies;
  const ViewValue view = merged(own.view.last(height), heard, agent);

  if (size > own.size) return {size, wait_for(size), view};
  if (own.wait > 0) return {size, own.wait - 1, view};
  if (in_doubt(own, inbox, agent)) return {2 * size, wait_for(2 * size), view};
  return {size, 0, view};
}

Window Rules::repaired(const Window& state, const Agent& agent) const {
  const auto& [size, wait, view] = state;
  const bool well_formed =
      size >= 1 && wait >= 0 && wait <= 2 * size && view.height() <= size && !view.skips_levels();
  return well_formed ? state : fresh(agent);
}

Count Rules::common_size(const Window& own, const Protocol::Inbox& inbox) const {
  Count size = own.size;
  for (const auto& [other, copies] : inbox) size = std::max(size, other.size);
  return size;
}

int Rules::common_height(const Window& own, const Protocol::Inbox& inbox, Count size) const {
  int height = own.view.height();
  for (const auto& [other, copies] : inbox) height = std::min(height, other.view.height());
  return static_cast<int>(std::clamp<Count>(size - 1, 0, height));
}

bool Rules::in_doubt(const Window& own, const Protocol::Inbox& inbox, const Agent& agent) const {
  const auto level = level_of(own);
  if (!level) return doubts_without_level();
  const auto agrees = [&](const auto& heard) { return agree(*level, level_of(heard.first)); };
  if (!std::ranges::all_of(inbox, agrees)) return true;
  return agent.knows.leaders > 0 && too_small(own.size, level->count(agent.knows.leaders));
}

Protocol protocol(const std::shared_ptr<const Rules>& rules) {
  return {.start = fresh,
          .send = [=](const Window& state, const Agent& agent) { return rules->repaired(state, agent); },
          .receive = [=](const Window& state, const Protocol::Inbox& inbox,
                         const Agent& agent) { return rules->step(state, inbox, agent); },
          .output = answer,
          .describe = in_words,
          .measures = {{"size", [](const Window& state) { return state.size; }},
                       {"state bits", [](const Window& state) { return bits(state.fields()); }}}};
}

}  // namespace histree::protocols::sliding
