#pragma once

#include "verify/monitor.hpp"

namespace histree {

/// How closely an algorithm tracks the mean of inputs that vary. Its *delay* at time T is T − k, where k is
/// the last time whose mean it has output on all of its view's upper parts from L_k down. The agent is
///  - late at T, if no class split in steps t to T and the delay reaches back before the model's time t;
///  - wrong at T, if no class split in the last n steps and the delay is more than n − 1.
/// Step 0 splits if there are two labels.
Monitored::Terms tracking_the_mean(FoldFactory start);

}  // namespace histree
