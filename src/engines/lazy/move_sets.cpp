#include "engines/lazy/move_sets.hpp"

#include <map>

namespace histree::lazy {

std::vector<MoveSets::Part> MoveSets::parts_of(const MoveSet& moves, const UndecidedLinks::Query& query) {
  std::map<std::pair<Count, Node>, MoveSet> by_answer;
  for (const views::Move* move : moves) {
    const Level& level = move->level;
    by_answer[query.function != nullptr ? std::pair(query.function(level, query), Node{})
                                        : std::pair(Count{0}, level.node(query.v))]
        .push_back(move);
  }
  std::vector<Part> parts;
  parts.reserve(by_answer.size());
  for (const auto& [answer, part] : by_answer)
    parts.push_back({{answer.first, &part[0]->level}, &*sets_.insert(part).first});
  return parts;
}

}  // namespace histree::lazy
