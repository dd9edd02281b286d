// The public interface of the histree library: this header and those that it brings in.
// Only they are installed, and only they stay supported. Every other header is internal.
#pragma once

#include "algorithms/algorithm.hpp"
#include "algorithms/ratios.hpp"
#include "algorithms/value_fold.hpp"
#include "cli/command_line.hpp"
#include "history/history_tree.hpp"
#include "network/shape.hpp"
#include "protocols/bits.hpp"
#include "protocols/view_value.hpp"
#include "verify/claim.hpp"
#include "verify/lemma.hpp"
#include "verify/limit.hpp"
#include "verify/message_passing.hpp"
#include "verify/settling.hpp"
