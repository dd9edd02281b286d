// What our self-stabilizing protocols share with their planted faults: the forged starts, and the invariant.
#pragma once

#include "protocols/answers/middle_third.hpp"
#include "protocols/answers/sliding_window.hpp"
#include "verify/protocols/execution.hpp"

namespace histree::protocols {

namespace sliding {

/// The adversary forges views as in corruption.hpp, with any size up to the model's `size` and any wait.
std::shared_ptr<Execution> from_any_state(const std::shared_ptr<const Rules>& rules, Leaders leaders);

inline const std::map<std::string, int> small_windows = {{"h", 0}, {"spread", 0}, {"degree", 1}, {"size", 1}};
inline const Model for_the_mean = {.leaders = 0, .inputs = 2, .parameters = small_windows};
inline const Model with_a_leader = {.parameters = small_windows};

constexpr const char* time_with_leaders = "16max(size,2n-1)+2n(log2(n)+2)";

}  // namespace sliding

namespace thirds {

/// The adversary forges views as in corruption.hpp, and may leave agents inactive.
std::shared_ptr<Execution> from_any_view(const std::shared_ptr<const Rules>& rules);

inline const Model one_way_links = {.directed = true,
                                    .awareness = Awareness::late,
                                    .leaders = 0,
                                    .inputs = 2,
                                    .parameters = {{"h", 0}, {"spread", 1}, {"degree", 1}}};

constexpr const char* settling_time = "3tau max(h+spread,2tau n^2)";

}  // namespace thirds

}  // namespace histree::protocols
