#include "engines/lazy/move_sets.hpp"

#include <map>

namespace histree::lazy {

std::vector<MoveSets::Part> MoveSets::parts_of(const MoveSet& moves, const UndecidedLinks::Query& query) {
  std::map<std::pair<Count, Node>, MoveSet> by_answer;
  MoveSet throwing;
  for (const views::Move* move : moves) {
    const Level& level = move->level;
    std::pair<Count, Node> answer;
    try {
      answer = query.function != nullptr ? std::pair(query.function(level, query), Node{})
                                         : std::pair(Count{0}, level.node(query.v));
    } catch (...) {  // the fold may catch this and branch on it, so the move gets a part of its own
      throwing.push_back(move);
      continue;
    }
    by_answer[answer].push_back(move);
  }
  std::vector<Part> parts;
  parts.reserve(by_answer.size() + throwing.size());
  for (const auto& [answer, part] : by_answer)
    parts.push_back({{answer.first, &part[0]->level}, &*sets_.insert(part).first});
  for (const views::Move* move : throwing)
    parts.push_back({{0, &move->level, true}, &*sets_.insert(MoveSet{move}).first});
  return parts;
}

}  // namespace histree::lazy
