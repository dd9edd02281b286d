// Open Problem 12: the audit of congested-counting-audited, apart from the steps that carry it out.
#include "verify/subjects/audit_game.hpp"

#include "verify/claim.hpp"

namespace histree::protocols::probing {
namespace {

const Register<Claim> audit_game_claim({
    .name = "congested-audit-game",
    .statement =
        "Against an adversary that picks the outcome of each probe and may drop any agents, an epoch "
        "of congested-counting-audited outputs n or nothing. If D >= n and nobody is dropped, it outputs n "
        "after at most 4n(log2(n)+3) probes.",
    .section = "3.12",
    .source = Source::ours,
    .subject = std::make_shared<AuditGame>(std::make_shared<EpochRules>()),
    .bound = "4n(log2(n)+3)",
    .quick = {"--n 2..5"},
    .nightly = {"--n 2..7", "--n 2..5 --graphs multi:2"},
    .fault = "faulty-game-no-audit",
});

}  // namespace
}  // namespace histree::protocols::probing
