#include "engines/smt/declared.hpp"

#include <typeinfo>

#include "algorithms/declared.hpp"
#include "verify/settling.hpp"

namespace histree::smt {

bool declares(const Claim& claim, const Algorithm& ours) {
  const auto* settling = dynamic_cast<const Settling*>(claim.subject.get());
  if (settling == nullptr || typeid(*settling) != typeid(Settling)) return false;
  const Algorithm& theirs = settling->algorithm();
  return declared_alike(theirs.start, ours.start) &&
         declared_alike(theirs.problem.answer, ours.problem.answer) &&
         theirs.terminating == ours.terminating && theirs.assumes.leaders == ours.assumes.leaders;
}

}  // namespace histree::smt
