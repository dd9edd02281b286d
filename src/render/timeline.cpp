#include "render/timeline.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <span>

#include "render/strings.hpp"
#include "support/decoder.hpp"
#include "support/error.hpp"
#include "verify/protocols/schedule.hpp"

namespace histree {
namespace {

using protocols::Trace;

/// Fewer times than this are quicker to read than a line about them.
constexpr int shortest_fold = 3;

/// The texts of one list of a trace. Where two values would read alike, the later gets a number.
class TraceTexts {
 public:
  TraceTexts(const std::vector<std::string>& texts, std::size_t letters) : texts_(texts), letters_(letters) {}

  std::string operator[](int place) {
    if (place == Trace::none) return "";
    const auto [entry, is_new] = shown_.try_emplace(place);
    if (is_new) {
      std::string text = abridged(printable(texts_[place]), letters_);
      if (trimmed(text).empty()) text = '"' + text + '"';
      const int uses = ++uses_[text];
      entry->second = uses == 1 ? text : fmt::format("{} #{}", text, uses);
    }
    return entry->second;
  }

 private:
  const std::vector<std::string>& texts_;
  std::size_t letters_;
  std::map<int, std::string> shown_;
  std::map<std::string, int> uses_;
};

/// By step, the delayed messages that arrive in it.
using Arrivals = std::map<int, std::vector<protocols::Delay>>;

Arrivals arrivals_in(const protocols::Script& script) {
  Arrivals arrivals;
  for (int t = 1; t <= std::ssize(script.moves); ++t) {
    for (const protocols::Delay& delay : script.moves[t - 1].delays)
      arrivals[t + delay.steps].push_back(delay);
  }
  return arrivals;
}

/// Chooses the rows to show, and says what the others hold.
class Folding {
 public:
  Folding(const Trace& trace, const protocols::Script& script, const Arrivals& arrivals,
          const Timeline::Room& room)
      : rows_(trace.rows), cycle_(trace.cycle), most_(room.times) {
    while (room.last && rows_.size() > 1 && rows_.back().time > *room.last)
      rows_ = rows_.first(rows_.size() - 1);
    landmarks_ = {rows_.front().time, rows_.back().time};
    if (cycle_) landmarks_.insert(landmarks_.end(), {cycle_->first, cycle_->last});
    for (const auto& time : {trace.failure_time, room.focus}) {
      if (time) landmarks_.push_back(*time);
    }
    for (int i = 0; i < std::ssize(rows_); ++i) {
      const int t = rows_[i].time;
      // While there is room, a step with other links is worth a look even if it changes nothing.
      const auto eventful = [&] {
        return arrivals.contains(t) || !script.move(t).delays.empty() ||
               (rows_.size() <= most_ && (t < 2 || script.move(t) != script.move(t - 1)));
      };
      foldable_.push_back(!is_landmark(i) && (repeats_cycle(i) || (is_as_before(i, 1) && !eventful())));
    }
  }

  std::vector<int> shown_rows() const {
    std::vector<int> shown;
    for (int first = 0, end = 0; first < std::ssize(rows_); first = end) {
      while (end < std::ssize(rows_) && foldable_[end] == foldable_[first]) ++end;
      if (foldable_[first] && end - first >= shortest_fold) continue;
      for (int i = first; i < end; ++i) shown.push_back(i);
    }
    return shown.size() > most_ ? nearest_to_landmarks(shown) : shown;
  }

  /// What lies between two rows that are shown.
  std::string gap(int before, int after) const {
    const int first = rows_[before].time + 1;
    const int last = rows_[after].time - 1;
    if (first > last) return "";
    bool unchanged = last - first == after - before - 2;
    bool repeated = unchanged;
    for (int i = before + 1; i < after; ++i) {
      unchanged = unchanged && is_as_before(i, 1);
      repeated = repeated && repeats_cycle(i);
    }
    return fmt::format(
        "{}: {}", first < last ? fmt::format("times {} to {}", first, last) : fmt::format("time {}", first),
        unchanged  ? "nothing changes"
        : repeated ? "the cycle repeats"
                   : "left out");
  }

 private:
  bool is_landmark(int i) const { return std::ranges::count(landmarks_, rows_[i].time) > 0; }

  /// Whether the row is like that of so many steps earlier.
  bool is_as_before(int i, int steps) const {
    if (i < steps || rows_[i - steps].time != rows_[i].time - steps) return false;
    const auto held = [](const Trace::Cell& cell) { return std::tie(cell.state, cell.output, cell.fails); };
    return rows_[i].failure == rows_[i - steps].failure &&
           std::ranges::equal(rows_[i].agents, rows_[i - steps].agents, {}, held, held);
  }

  bool repeats_cycle(int i) const {
    return cycle_ && rows_[i].time > cycle_->last && is_as_before(i, cycle_->last - cycle_->first);
  }

  std::vector<int> nearest_to_landmarks(const std::vector<int>& rows) const {
    const int count = static_cast<int>(rows.size());
    std::vector<std::pair<int, int>> by_distance;
    by_distance.reserve(count);
    for (const int row : rows) by_distance.emplace_back(count, row);
    for (int landmark = 0; landmark < count; ++landmark) {
      if (!is_landmark(rows[landmark])) continue;
      for (int i = 0; i < count; ++i)
        by_distance[i].first = std::min(by_distance[i].first, std::abs(i - landmark));
    }
    std::ranges::sort(by_distance);
    std::vector<int> nearest(most_);
    for (std::size_t i = 0; i < most_; ++i) nearest[i] = by_distance[i].second;
    std::ranges::sort(nearest);
    return nearest;
  }

  std::span<const Trace::Row> rows_;
  std::optional<Trace::Cycle> cycle_;
  std::size_t most_;
  /// The times that are always shown.
  std::vector<int> landmarks_;
  std::vector<bool> foldable_;
};

std::string cycle_remark(const std::optional<Trace::Cycle>& cycle, int time) {
  if (cycle && time == cycle->first) return "the cycle starts here";
  if (!cycle || time != cycle->last) return "";
  return fmt::format("the cycle closes: all is as at time {}, and {} repeat{} forever", cycle->first,
                     steps_name(cycle->first + 1, time), cycle->first + 1 == time ? "s" : "");
}

/// Whether the row's failure is that of a goal or an invariant, whatever the outputs are.
bool fails_as_a_whole(const Trace::Row& row) {
  return row.failure.starts_with("the goal") || row.failure.starts_with("the invariant") ||
         std::ranges::count(row.agents, true, &Trace::Cell::fails) == 0;
}

void blame(const Trace::Row& row, std::vector<Timeline::Cell>& agents) {
  const bool all = fails_as_a_whole(row);
  // Beside an output that is never allowed, one that is still to come is no fault.
  const bool spares_silence =
      row.failure == "an agent is wrong" && std::ranges::count(agents, true, &Timeline::Cell::fails) > 0;
  for (std::size_t p = 0; p < agents.size(); ++p) {
    if (!all && !spares_silence) agents[p].fails = row.agents[p].fails;
    agents[p].blamed = all || agents[p].fails;
  }
}

}  // namespace

Timeline::Timeline(const Trace& trace, const protocols::Script& script, const Room& room)
    : labels(script.labels), directed(script.directed) {
  Arrivals arrivals = arrivals_in(script);
  const Folding folding(trace, script, arrivals, room);
  TraceTexts states(trace.states, room.letters), messages(trace.messages, room.letters),
      outputs(trace.outputs, room.letters);
  int shown_before = 0;
  for (const int i : folding.shown_rows()) {
    const Trace::Row& row = trace.rows[i];
    const Trace::Row* before = i > 0 && trace.rows[i - 1].time == row.time - 1 ? &trace.rows[i - 1] : nullptr;
    Moment moment{.time = row.time,
                  .gap = folding.gap(std::exchange(shown_before, i), i),
                  .step = row.time > 0 ? script.move(row.time) : protocols::Move(),
                  .arrivals = arrivals[row.time],
                  .failure = row.time == trace.failure_time || fails_as_a_whole(row)
                                 ? abridged(printable(row.failure), 200)
                                 : "",
                  .is_the_failure = row.time == trace.failure_time,
                  .cycle = cycle_remark(trace.cycle, row.time)};
    for (int p = 0; p < size(); ++p) {
      const Trace::Cell& cell = row.agents[p];
      moment.agents.push_back({.state = states[cell.state],
                               .message = messages[cell.message],
                               .output = outputs[cell.output],
                               .fails = cell.fails && cell.output != Trace::none,
                               .inactive = cell.inactive,
                               .changed = before != nullptr && before->agents[p].state != cell.state,
                               .was_silent = before != nullptr && before->agents[p].message == Trace::none});
      shows_messages = shows_messages || cell.message == Trace::none ||
                       trace.messages[cell.message] != trace.states[cell.state];
      shows_outputs = shows_outputs || cell.output != Trace::none || cell.fails;
    }
    if (moment.is_the_failure) blame(row, moment.agents);
    has_failing_agent = has_failing_agent || std::ranges::count(moment.agents, true, &Cell::fails) > 0;
    moments.push_back(std::move(moment));
  }
  if (trace.cycle && trace.cycle->last <= moments.back().time) cycle = trace.cycle;
}

std::string Timeline::role(int agent) const {
  std::vector<std::string> words;
  if (labels[agent].leader) words.emplace_back("leader");
  if (std::ranges::count(labels, labels[0].input, &Label::input) < size())
    words.push_back(fmt::format("input {}", labels[agent].input));
  return fmt::format("{}", fmt::join(words, ", "));
}

std::string Timeline::step_text(const Moment& moment) const {
  const protocols::Move& step = moment.step;
  constexpr std::size_t most_links = 60;
  Step listed = step.links;
  listed.resize(std::min(listed.size(), most_links));
  std::vector<std::string> parts = {listed.empty() ? "no links" : links_text(listed, directed)};
  if (step.links.size() > most_links) parts[0] += fmt::format(" and {} more", step.links.size() - most_links);
  if (step.initiator) parts.push_back(fmt::format("{} initiates", *step.initiator));
  std::vector<int> inactive;
  for (int p = 0; p < size(); ++p) {
    if (moment.agents[p].inactive) inactive.push_back(p);
  }
  if (!inactive.empty()) parts.push_back("inactive: " + abridged(numbers_text(inactive), 300));
  for (const auto& [from, to, steps] : step.delays)
    parts.push_back(fmt::format("{}>{} is delayed until step {}", from, to, moment.time + steps));
  for (const auto& [from, to, steps] : moment.arrivals)
    parts.push_back(fmt::format("{}>{} arrives from step {}", from, to, moment.time - steps));
  return fmt::format("step {}: {}", moment.time, fmt::join(parts, "; "));
}

std::optional<Timeline> timeline_of(const Witness& witness, const Timeline::Room& room) try {
  if (!witness.trace) return {};
  return Timeline(*witness.trace, protocols::script_of(witness), room);
} catch (const InputError&) {
  // Whoever uses a malformed schedule says so, with the name of its file.
  return {};
}

std::string links_text(const Step& links, bool directed) {
  std::string text;
  for (const auto& [from, to, multiplicity] : links) {
    text += fmt::format("{}{}{}{}{}", text.empty() ? "" : " ", from, directed ? ">" : "-", to,
                        multiplicity > 1 ? fmt::format("(x{})", multiplicity) : "");
  }
  return text;
}

}  // namespace histree
