#pragma once

#include <memory>
#include <string>
#include <vector>

#include "support/registry.hpp"
#include "verify/subject.hpp"

namespace histree {

/// Whose statement a claim is.
enum class Source {
  paper,
  ours,            ///< worked out for this project, and unrefereed
  reconstruction,  ///< a published bound, held against rules that we reconstructed
  planted_fault,   ///< broken on purpose, to show that the checker notices
  user,
  clarification,  ///< the paper's words, read in a way that they allow but that cannot be meant
  probe,          ///< an open problem, or an idea that we try on one
};

/// A statement to check. Declare one with Register<Claim>.
struct Claim {
  std::string name;
  std::string statement;
  std::string section;  ///< of the paper, such as "2.3"
  Source source = Source::user;
  std::shared_ptr<const Subject> subject;
  /// The model where the user asks for no other.
  Model model;
  /// A formula for the latest allowed settling time. Without one, only wrong and endless runs refute.
  std::string bound;
  int least_n = 2;
  /// The claim's lines in the two built-in suites, as options of `check`. The first quick line also gives
  /// the sizes that `check` takes by default.
  std::vector<std::string> quick;
  std::vector<std::string> nightly;
  /// The planted fault that fails at this claim's default sizes, horizon and parameters.
  std::string fault;
  /// Turns the claim round: the worst time is at least the bound or, without one, some run never settles.
  bool lower_bound = false;
  /// Goes up by one when the claim's rules are corrected. Work saved under another revision starts over.
  int revision = 0;
  /// For rules that are not part of the program, such as a script's: it changes whenever they do.
  std::string fingerprint;
};

/// More lines for the built-in suites, each starting with its claims. Add them with Register<SuiteLines>.
struct SuiteLines {
  std::vector<std::string> quick;
  std::vector<std::string> nightly;
};

/// All claims, by section and then by name.
std::vector<const Claim*> claims();
/// Throws InputError, with a suggestion, for an unknown name.
const Claim& find_claim(const std::string& name);

/// Why the claim does not apply to the model, if so.
std::optional<std::string> objection_to(const Claim& claim, const Model& model);

inline bool is_built_in(const Claim& claim) { return built_in_entries().contains(&claim); }

/// Whether this is a planted fault that no search refutes within reach. It has no line in a suite, and a
/// family of witnesses shows its failure.
inline bool fails_only_in_a_family(const Claim& claim) {
  return is_built_in(claim) && claim.source == Source::planted_fault && claim.quick.empty();
}

std::string name_of(Source source);

}  // namespace histree
