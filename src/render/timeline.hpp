#pragma once

#include <optional>
#include <string>
#include <vector>

#include "protocols/adversary.hpp"
#include "verify/witness.hpp"

namespace histree {

/// A protocol's run as the terminal, the figure, the page and a notebook show it: the times that are worth
/// a look, with texts that are safe to print.
struct Timeline {
  /// How much is shown.
  struct Room {
    std::size_t times = 0;
    std::size_t letters = 0;   ///< of one text
    std::optional<int> last;   ///< no later time is shown
    std::optional<int> focus;  ///< the times around it are shown, as are those around the failure
  };

  /// Values that differ have different texts. Silence has an empty one.
  struct Cell {
    std::string state, message, output;
    bool fails = false;   ///< silence counts only where it is the failure
    bool blamed = false;  ///< for the failure, alone or together with all others
    // These three speak of the step that led here.
    bool inactive = false;
    bool changed = false;
    bool was_silent = false;
  };

  struct Moment {
    int time = 0;
    /// The times that are left out just before this one, and why. Empty if there are none.
    std::string gap;
    /// The step that led here, and the delayed messages that arrived in it.
    protocols::Move step;
    std::vector<protocols::Delay> arrivals;
    std::vector<Cell> agents;
    /// What is amiss, unless the agents that fail say it all.
    std::string failure;
    /// Whether this is the failure that the run is there to show. Others may be allowed for a while.
    bool is_the_failure = false;
    /// What it has to do with the cycle, if it is one of its ends.
    std::string cycle;
  };

  Timeline(const protocols::Trace& trace, const protocols::Script& script, const Room& room);

  std::vector<Label> labels;
  bool directed = false;
  std::vector<Moment> moments;
  std::optional<protocols::Trace::Cycle> cycle;
  /// Messages are not worth showing if every agent sends its state, nor outputs if there are none.
  bool shows_messages = false;
  bool shows_outputs = false;
  bool has_failing_agent = false;

  int size() const { return static_cast<int>(labels.size()); }
  /// Such as "leader, input 3". Inputs are named only if they differ.
  std::string role(int agent) const;
  /// The adversary's choices, such as "step 3: 0-1 1-2; inactive: 3".
  std::string step_text(const Moment& moment) const;
};

/// The timeline of a witness that has a trace and a well-formed schedule.
std::optional<Timeline> timeline_of(const Witness& witness, const Timeline::Room& room);

/// Such as "0-1 1-2(x2)", or with > for one-way links.
std::string links_text(const Step& links, bool directed);

}  // namespace histree
