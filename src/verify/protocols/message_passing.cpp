#include "verify/message_passing.hpp"

#include "verify/protocols/execution.hpp"

namespace histree {

std::shared_ptr<const Subject> detail::settling_of(protocols::ProtocolFactory protocol,
                                                   protocols::Specification specification, Problem problem,
                                                   bool terminating, Assumptions assumes, std::string flaw) {
  return std::make_shared<protocols::Execution>(
      protocols::Setup{.protocol = std::move(protocol),
                       .assumes = assumes,
                       .terminating = terminating,
                       .problem = specification.outputs ? std::optional(std::move(problem)) : std::nullopt,
                       .specification = std::move(specification),
                       .flaw = std::move(flaw)});
}

}  // namespace histree
