// What a step brings an agent depends only on which agents send equal messages, and not on the messages. So
// the list of steps is worked through once for each such pattern, into a plan: the distinct calls of
// receive(), and for each distinct move the call that each agent makes. A move is then n look-ups and a sort.
#include <absl/container/flat_hash_map.h>

#include <cstring>

#include "engines/explicit/protocols/choices.hpp"
#include "engines/explicit/protocols/moves.hpp"

namespace histree::protocols {
namespace {

/// Past this size, in words, the plans are dropped and made again as they are needed.
constexpr std::size_t most_planned = 1 << 25;
constexpr std::size_t calls_between_checks = 256;

/// What a plan depends on. Each agent has three bytes: the first agent with its message, the first with its
/// label and state, and the first with its label. The adversary's window comes last.
class Pattern {
 public:
  /// In place of the first agent with its message.
  static constexpr char silent = 127;

  void read(const Agents& agents, Packed from) {
    const std::size_t n = from.size() - 1;
    bytes_.resize(3 * n + sizeof(Word));
    for (std::size_t p = 0; p < n; ++p) {
      const Agents::Agent& agent = agents[from[p]];
      const auto first = [&](const auto& alike) {
        std::size_t q = 0;
        while (!alike(from[q])) ++q;
        return static_cast<char>(q);
      };
      bytes_[3 * p] = agent.message == nothing
                          ? silent
                          : first([&](Word other) { return agents[other].message == agent.message; });
      bytes_[3 * p + 1] = first([&](Word other) { return other == from[p]; });
      bytes_[3 * p + 2] = first([&](Word other) { return agents[other].label_number == agent.label_number; });
    }
    std::memcpy(&bytes_[3 * n], &from[n], sizeof(Word));
  }

  int same_message(int p) const { return bytes_[3 * p]; }
  int same_state(int p) const { return bytes_[3 * p + 1]; }
  int same_label(int p) const { return bytes_[3 * p + 2]; }
  const std::string& bytes() const { return bytes_; }

 private:
  std::string bytes_;
};

struct Plan {
  struct Call {
    int agent;
    bool active;
    OwnLinks links;
    std::vector<std::pair<int, Count>> heard;  ///< a sender of each message, and its copies

    auto parts() const { return std::tie(agent, active, links.outdegree, links.initiator, heard); }
    bool operator==(const Call& other) const { return parts() == other.parts(); }
    template <class Hasher>
    friend Hasher AbslHashValue(Hasher hasher, const Call& call) {  // NOLINT(readability-identifier-naming)
      return Hasher::combine(std::move(hasher), call.parts());
    }
  };

  std::vector<Call> calls;
  /// For each move, each agent's call and then the next window. So a row has the shape of a configuration.
  std::vector<Word> rows;
  std::vector<int> moves;  ///< for each row, its place in Choices::moves()
  /// A sorting network: ordering these pairs of places, one after the other, sorts the agents of each label.
  std::vector<std::pair<std::size_t, std::size_t>> comparisons;

  /// Sorts each row of the list.
  void sort(std::span<Word> list, auto width) const {
    for (const auto& [p, q] : comparisons) {
      for (std::size_t row = 0; row < list.size(); row += width) {
        const Word a = list[row + p];
        const Word b = list[row + q];
        list[row + p] = a < b ? a : b;
        list[row + q] = a < b ? b : a;
      }
    }
  }
};

class ListedMoves : public Moves {
 public:
  ListedMoves(Agents& agents, const Powers& powers, const Model& model, int n, const Budget& budget)
      : agents_(agents),
        n_(n),
        directed_(model.directed),
        forgetful_(forgetful(powers, model, n)),
        choices_(powers, model, n),
        budget_(&budget) {}

  void expand(Packed from, Expanding& work) override {
    const Plan& plan = plan_for(from);
    const std::vector<Word>& next = outcomes(plan, from, work.received);
    if (forgetful_) return list_sorted(plan, next, work.successors);
    // A canonical form with a window is expensive, so rows with equal outcomes are merged first.
    PackedTable distinct(n_);
    work.successors.clear();
    for_each_row(plan, next, [&](Packed row, int /*move*/) {
      if (const StateId known = distinct.size(); distinct.add(row) == known)
        append_canonical(row, work.successors);
      return true;
    });
  }

  bool try_expand(Packed from, Expanding& work) const override {
    static thread_local Pattern pattern;
    static thread_local std::vector<Word> next;
    pattern.read(agents_, from);
    const auto known = plans_.find(pattern.bytes());
    if (known == plans_.end()) return false;
    const Plan& plan = known->second;
    receive_all(plan, from, work.received);
    if (!forgetful_) return false;
    next.resize(plan.calls.size());
    for (std::size_t i = 0; i < next.size(); ++i) {
      next[i] = agents_.find_next(from[plan.calls[i].agent], work.received[i]);
      if (next[i] == Agents::unknown) return false;
    }
    work.received.clear();
    list_sorted(plan, next, work.successors);
    return true;
  }

  std::optional<Transition> transition(Packed from, Packed to) override {
    const Plan& plan = plan_for(from);
    std::vector<State> received;
    std::optional<Transition> found;
    for_each_row(plan, outcomes(plan, from, received), [&](Packed row, int move) {
      std::vector<Word> successor;
      std::vector<int> order = append_canonical(row, successor);
      if (std::ranges::equal(successor, to)) found = {choices_.moves()[move], std::move(order)};
      return !found;
    });
    return found;
  }

  std::size_t memories() const override { return choices_.windows(); }
  void ignore_budget() override { budget_ = nullptr; }

 private:
  void check_budget(std::size_t done) const {
    if (done % calls_between_checks == calls_between_checks - 1 && budget_ != nullptr && budget_->spent())
      throw BudgetSpent();
  }

  void receive_all(const Plan& plan, Packed from, std::vector<State>& received) const {
    static thread_local std::vector<Reception> receptions(calls_between_checks);
    received.clear();
    std::size_t waiting = 0;
    const auto ask = [&] {
      agents_.protocol().receive_all({receptions.data(), std::exchange(waiting, 0)}, received);
    };
    for (const Plan::Call& call : plan.calls) {
      const Agents::Agent& agent = agents_[from[call.agent]];
      if (!call.active) {
        ask();
        received.push_back(agent.state);
        continue;
      }
      Reception& reception = receptions[waiting++];
      reception.agent = {agent.label, agent.kept};
      reception.links = call.links;
      reception.inbox.clear();
      for (const auto& [sender, copies] : call.heard)
        reception.inbox.push_back({agents_[from[sender]].message, copies});
      if (waiting < receptions.size()) continue;
      check_budget(waiting - 1);
      ask();
    }
    ask();
  }

  /// For each call, the agent's next number. It uses up `received`.
  const std::vector<Word>& outcomes(const Plan& plan, Packed from, std::vector<State>& received) {
    if (received.size() != plan.calls.size()) receive_all(plan, from, received);
    next_.resize(received.size());
    for (std::size_t i = 0; i < next_.size(); ++i)
      next_[i] = agents_.add_next(from[plan.calls[i].agent], received[i]);
    received.clear();
    return next_;
  }

  /// The inner loop, where the adversary remembers nothing.
  void list_sorted(const Plan& plan, const std::vector<Word>& next, std::vector<Word>& successors) const {
    successors.resize(plan.rows.size());
    with_width(n_ + 1, [&](auto width) {
      const std::size_t n = width - 1;
      for (std::size_t row = 0; row < successors.size(); row += width) {
#pragma GCC unroll 8
        for (std::size_t p = 0; p < n; ++p) successors[row + p] = next[plan.rows[row + p]];
        successors[row + n] = 0;
      }
      plan.sort(successors, width);
    });
  }

  /// Visits each successor under the agents' present names, until `visit` says false.
  template <class Visit>
  void for_each_row(const Plan& plan, const std::vector<Word>& next, const Visit& visit) const {
    std::vector<Word> successor(n_ + 1);
    for (std::size_t i = 0; i < plan.moves.size(); ++i) {
      check_budget(i);
      const Word* row = &plan.rows[i * (n_ + 1)];
      for (int p = 0; p < n_; ++p) successor[p] = next[row[p]];
      successor[n_] = row[n_];
      if (!visit(successor, plan.moves[i])) return;
    }
  }

  std::vector<int> append_canonical(Packed successor, std::vector<Word>& list) {
    const auto agents = successor.first(n_);
    auto [order, window] = choices_.put_in_order(agents_, agents, static_cast<int>(successor[n_]));
    append_packed(agents, order, window, list);
    return std::move(order);
  }

  const Plan& plan_for(Packed from) {
    pattern_.read(agents_, from);
    if (const auto known = plans_.find(pattern_.bytes()); known != plans_.end()) return known->second;
    Plan plan = make_plan(static_cast<int>(from[n_]));
    if ((planned_ += plan.rows.size() + 16 * plan.calls.size() + 64) > most_planned) {
      plans_.clear();
      planned_ = 0;
    }
    return plans_[pattern_.bytes()] = std::move(plan);
  }

  Plan make_plan(int window) {
    Plan plan;
    std::vector<int> twin(n_);
    for (int p = 0; p < n_; ++p) {
      twin[p] = pattern_.same_state(p);
      for (int q = p; q > pattern_.same_label(p); --q) plan.comparisons.emplace_back(q - 1, q);
    }
    absl::flat_hash_map<Plan::Call, Word> call_numbers;
    std::vector<Plan::Call> calls(n_);
    PackedTable distinct(n_);
    std::vector<Word> row(n_ + 1), key;
    const auto [first, end] = choices_.candidates(window);
    for (int move = first; move < end; ++move) {
      check_budget(move - first);
      if (choices_.redundant(window, move, twin)) continue;
      const int next_window = choices_.after(window, 0, move);
      if (next_window < 0) continue;
      read_calls(choices_.moves()[move], calls);
      for (int p = 0; p < n_; ++p) {
        const auto [entry, added] = call_numbers.try_emplace(calls[p], plan.calls.size());
        if (added) plan.calls.push_back(calls[p]);
        row[p] = entry->second;
      }
      row[n_] = next_window;
      key = row;
      if (forgetful_) plan.sort(key, key.size());
      if (const StateId known = distinct.size(); distinct.add(key) != known) continue;
      plan.rows.insert(plan.rows.end(), row.begin(), row.end());
      plan.moves.push_back(move);
    }
    return plan;
  }

  void read_calls(const Move& move, std::vector<Plan::Call>& calls) const {
    for (int p = 0; p < n_; ++p) {
      calls[p].agent = pattern_.same_state(p);
      calls[p].active = is_active(p, {}, move);
      calls[p].links = {.initiator = move.initiator == p};
      calls[p].heard.clear();
    }
    const bool counts_sent = agents_.protocol().reads_outdegree();
    const auto deliver = [&](int from, int to, Count copies) {
      if (counts_sent) calls[from].links.outdegree += copies;
      auto& heard = calls[to].heard;
      const int sender = pattern_.same_message(from);
      if (sender == Pattern::silent) return;
      auto place = std::ranges::lower_bound(heard, std::pair(sender, Count{0}));
      if (place == heard.end() || place->first != sender) place = heard.emplace(place, sender, 0);
      place->second += copies;
    };
    for (const auto& [from, to, copies] : move.links) {
      deliver(from, to, copies);
      if (!directed_ && from != to) deliver(to, from, copies);
    }
  }

  Agents& agents_;
  int n_;
  bool directed_;
  bool forgetful_;
  Choices choices_;
  const Budget* budget_;
  absl::flat_hash_map<std::string, Plan> plans_;
  std::size_t planned_ = 0;
  Pattern pattern_;
  std::vector<Word> next_;
};

}  // namespace

std::unique_ptr<Moves> listed_moves(Agents& agents, const Powers& powers, const Model& model, int n,
                                    const Budget& budget) {
  return std::make_unique<ListedMoves>(agents, powers, model, n, budget);
}

}  // namespace histree::protocols
