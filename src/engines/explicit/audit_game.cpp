// A breadth-first search of all plays of the audit game (verify/subjects/audit_game.hpp). A result is
// complete only if the search reached every position, and it then covers plays of any length.
#include "verify/subjects/audit_game.hpp"

#include <sstream>

#include "engines/explicit/explorer.hpp"

namespace histree::protocols::probing {
namespace {

/// The positions of the game, for the Explorer.
class GameSpace {
 public:
  using State = AuditGame::Position;
  using Key = std::string;
  using Move = std::uint32_t;  ///< its place among the position's moves
  static constexpr int start_time = 0;
  static constexpr bool thread_safe = true;

  GameSpace(const Question& question, const Budget& budget)
      : game_(*question.subject<AuditGame>()),
        n_(question.n),
        multiplicity_(question.model.graphs.multiplicity.value()),
        budget_(budget) {}

  bool for_each_start(const std::function<bool(const Key&, State)>& add) const {
    return add(key_of(AuditGame::start(n_)), AuditGame::start(n_));
  }

  StateFacts admit(const State& position, const Key& /*key*/) const {
    return {AuditGame::failure(position, n_)};
  }

  std::optional<std::uint64_t> expand(const State& position, int /*batch*/,
                                      const Arrive<Move, Key, State>& arrive) const {
    const std::vector<AuditGame::Move> moves = game_.moves(position, n_, multiplicity_);
    for (Move move = 0; move < moves.size(); ++move) {
      if (move % 256 == 0 && budget_.spent()) return {};
      State next = game_.after(position, moves[move]);
      if (State* place = arrive(move, key_of(next))) *place = std::move(next);
    }
    return moves.size();
  }

  Witness witness(const Path& /*path*/, const std::vector<Move>& moves) const {
    State position = AuditGame::start(n_);
    std::vector<AuditGame::Move> play;
    for (const Move move : moves) {
      play.push_back(game_.moves(position, n_, multiplicity_).at(move));
      position = game_.after(position, play.back());
    }
    return AuditGame::witness_of(play, n_);
  }

  static double effort(const State& /*position*/, int /*batch*/) { return 1; }
  static bool predictable() { return false; }

  /// One line, with the number of moves, and then each edge's position and move.
  static void write(BufferedJournal& journal, const Expansion<Move>& expansion) {
    journal.put(static_cast<std::int64_t>(expansion.moves));
    for (const auto& [to, move] : expansion.edges) {
      journal.put(to);
      journal.put(move);
    }
    journal.write("\n");
  }

  static std::optional<Expansion<Move>> read(std::istream& text, int /*batch*/) {
    std::string line;
    if (!std::getline(text, line)) return {};
    std::istringstream numbers(line);
    Expansion<Move> expansion;
    numbers >> expansion.moves;
    for (std::uint32_t to = 0, move = 0; numbers >> to >> move;) expansion.edges.emplace_back(to, move);
    return expansion;
  }

  bool list_moves(const State& position) {
    listed_ = game_.moves(position, n_, multiplicity_);
    return !budget_.spent();
  }
  std::pair<Key, State> follow(const State& position, Move move) const {
    if (move >= listed_.size()) refuse_journal();
    const State next = game_.after(position, listed_[move]);
    return {key_of(next), next};
  }

 private:
  static Key key_of(const State& position) {
    const auto& [part, classes, ancestors, total, mu, balls, called] = position.epoch;
    histree::Key key;
    key << position.loyal << static_cast<int>(part) << classes.weights << total << mu.numerator
        << mu.denominator << balls << called;
    for (const Ancestor& ancestor : ancestors) key << ancestor.weight << ancestor.descendants;
    return key.bytes();
  }

  const AuditGame& game_;
  int n_;
  int multiplicity_;
  const Budget& budget_;
  std::vector<AuditGame::Move> listed_;  ///< for follow()
};

Finding search_audit_game(const Question& question, Context& context) {
  GameSpace space(question, context.budget);
  Explorer explorer(space, context, "positions", std::nullopt);
  explorer.explore();
  Finding finding{
      .coverage = {.rules_only = true,
                   .terms = {"the game stands for the networks; time counts the probes of an epoch with "
                             "D >= n in which nobody is dropped"}},
      .explored = {{"positions", explorer.states()}, {"moves", explorer.moves()}}};
  Exploration exploration = explorer.exploration(least_witness_time(question));
  exploration.must_run_out = true;
  conclude_search(question, Horizon(question, context.settings), std::move(exploration), finding);
  if (finding.witness && finding.witness->failure == Failure::wrong)
    finding.note = "no shorter play is wrong";
  return finding;
}

const Register<Method> audit_game_method({
    .engine = "search",
    .name = "audit game",
    .serves = is_about<AuditGame>,
    .objection = [](const Question& question) -> std::optional<std::string> {
      if (question.horizon) return "it follows each play to its end, and takes no --horizon";
      if (question.model.diameter) return "the game does not keep to a bound on the diameter";
      if (question.n <= AuditGame::most_players) return {};
      return fmt::format("it takes up to {} agents", AuditGame::most_players);
    },
    .solve = search_audit_game,
});

}  // namespace
}  // namespace histree::protocols::probing
