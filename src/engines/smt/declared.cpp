#include "engines/smt/declared.hpp"

#include <typeinfo>

#include "verify/settling.hpp"

namespace histree::smt {

bool declares(const Claim& claim, const Algorithm& ours) {
  const auto* settling = dynamic_cast<const Settling*>(claim.subject.get());
  if (settling == nullptr || typeid(*settling) != typeid(Settling)) return false;
  const Algorithm& theirs = settling->algorithm();
  // Every lambda has a type of its own, so two of one type that capture nothing are the same function.
  return theirs.start.target_type() == ours.start.target_type() &&
         theirs.problem.answer.target_type() == ours.problem.answer.target_type() &&
         theirs.terminating == ours.terminating && theirs.assumes.leaders == ours.assumes.leaders;
}

}  // namespace histree::smt
