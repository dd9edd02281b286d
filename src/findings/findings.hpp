// What this project finds of the paper. properties/findings/ declares it, for the terminal and the page
// alike.
#pragma once

#include <string>
#include <vector>

#include "campaign/series.hpp"

namespace histree {

/// What the results of one claim have to show, against the claim's own bound.
struct Evidence {
  enum class Shows { holds, tight, fails };

  std::string claim;
  std::string changes;  ///< to its model, in the words of differences()
  Shows shows = Shows::holds;
  int from = 0;  ///< for a claim that fails: it may hold at smaller n
};

/// One of our own proofs. None is refereed.
struct Proof {
  std::string statement;  ///< empty if there is no proof
  /// Their names in bounds/proofs/statements/. Without any, the proof is only written.
  std::vector<std::string> theorems;
  std::string only;  ///< the sizes, unless it covers all n

  std::string sizes() const { return only.empty() ? "all n" : only; }
};

/// Its sentences name no computed size or time: those come from the results at hand.
struct PaperFinding {
  enum class Kind { headline, correction, clarification, problem };

  Kind kind;
  std::string place;  ///< the section, or the number of the open problem
  std::string title;  ///< of a headline
  std::string paper;  ///< what the paper says or asks
  std::string answer;
  std::vector<Evidence> evidence;  ///< the most direct first
  Proof proof;
  std::string remark;
};

const std::vector<PaperFinding>& paper_findings();
/// The theorems that prove a claim's rules for all n, in its own model.
std::vector<std::string> theorems_about(const std::string& claim);
/// Empty if the paper has no such section.
std::string section_title(const std::string& section);

/// How a finding stands to some results. Its answer and its proof may be shown only if it is confirmed.
struct Assessment {
  enum class Support { confirmed, unchecked, in_doubt };

  const PaperFinding* finding = nullptr;
  Support support = Support::confirmed;
  /// One for each piece of evidence that has results.
  std::vector<Series> series;
  std::string doubt;  ///< what speaks against it
  bool from_ledger = false;

  bool confirmed() const { return support == Support::confirmed; }
};

/// The findings of one kind. Unless some work was stopped, the ledger stands in for results that leave one
/// unchecked. Where it contradicts them, the finding is in doubt.
std::vector<Assessment> assess(PaperFinding::Kind kind, const std::vector<Result>& results,
                               const std::vector<Result>& ledger = {});

/// The results about a known claim as it is today, with these changes to its model and against its own bound.
std::vector<Result> results_about(const std::string& claim, const std::vector<Result>& results,
                                  const std::string& changes = "");

bool is_headline(const std::string& claim);
/// Whether it is a probe of an open problem that is no headline.
bool is_minor_probe(const std::string& claim);
/// Whether a user declared it, in this program or another.
bool is_users(const std::string& claim);

}  // namespace histree
