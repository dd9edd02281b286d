#include "engines/explicit/protocols/choices.hpp"
#include "engines/explicit/protocols/moves.hpp"

namespace histree::protocols {
namespace {

/// A choice is the place of a move in the list.
class ListedMoves : public Moves {
 public:
  ListedMoves(Protocol& protocol, const Powers& powers, const Model& model, int n)
      : protocol_(protocol), powers_(powers), choices_(powers, model, n) {}

  bool for_each(const Script& script, const Position& from, const Visit& visit) override {
    const auto [first, end] = choices_.candidates(from.window);
    for (Choice choice = {first}; choice[0] < end; ++choice[0]) {
      if (choices_.redundant(from.window, choice[0], script.labels, from.now.states)) continue;
      if (auto next = after(script, from, choice); next && !visit(choice, std::move(*next))) return false;
    }
    return true;
  }

  std::optional<Position> after(const Script& script, const Position& from, const Choice& choice) override {
    if (choice[0] >= std::ssize(choices_.moves())) return {};
    const int window = choices_.after(from.window, from.now.delayed, choice[0]);
    if (window < 0) return {};
    return Position{from.labelling, window,
                    advance(protocol_, powers_, script, from.now, choices_.moves()[choice[0]])};
  }

  Move move(const Script& /*script*/, const Position& /*from*/, const Choice& choice) override {
    return choices_.moves()[choice[0]];
  }
  int width() const override { return 1; }

 private:
  Protocol& protocol_;
  Powers powers_;
  Choices choices_;
};

}  // namespace

std::unique_ptr<Moves> listed_moves(Protocol& protocol, const Powers& powers, const Model& model, int n) {
  return std::make_unique<ListedMoves>(protocol, powers, model, n);
}

}  // namespace histree::protocols
