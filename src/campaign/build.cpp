#include "campaign/build.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <vector>

namespace histree {
namespace {

constexpr std::size_t most_changes_named = 8;

/// Removes the end of `text` from `mark` on, and gives what followed the mark.
std::string cut_from(std::string& text, const std::string& mark) {
  const std::size_t start = text.find(mark);
  if (start == std::string::npos) return "";
  std::string rest = text.substr(start + mark.size());
  text.erase(start);
  return rest;
}

struct BuildParts {
  std::string program, fingerprint, shape;

  explicit BuildParts(std::string build) : program(std::move(build)) {
    shape = cut_from(program, ", shape ");
    fingerprint = cut_from(program, " with rules ");
  }
};

/// The digest of each thing that a fingerprint names.
std::map<std::string, std::string> digests_in(std::string fingerprint) {
  std::map<std::string, std::string> digests;
  while (fingerprint.find('=') != std::string::npos) {
    std::string name = std::move(fingerprint);
    fingerprint = cut_from(name, "; ");
    const std::string digest = cut_from(name, "=");
    digests[name] = digest;
  }
  return digests;
}

std::vector<std::string> fingerprint_changes(const std::string& before, const std::string& after) {
  const auto former = digests_in(before);
  const auto present = digests_in(after);
  if (former.empty() && !present.empty())
    return {"it is from an earlier release, whose fingerprint cannot show that the rules are the same"};
  std::vector<std::string> changes, added_or_gone;
  for (const auto& [name, digest] : present) {
    const auto saved = former.find(name);
    if (digest == "?") {
      changes.push_back(name + " cannot be fingerprinted");
    } else if (saved == former.end()) {
      added_or_gone.push_back(name + " is new");
    } else if (saved->second != digest) {
      changes.push_back(name + " changed");
    }
  }
  for (const auto& [name, digest] : former) {
    if (!present.contains(name)) added_or_gone.push_back(name + " is gone");
  }
  // These mostly follow from the changes, so they come last.
  changes.insert(changes.end(), added_or_gone.begin(), added_or_gone.end());
  if (changes.empty() && before != after) changes.emplace_back("the claim's fingerprint changed");
  if (changes.size() > most_changes_named) {
    const std::size_t more = changes.size() - most_changes_named;
    changes.resize(most_changes_named);
    changes.push_back(fmt::format("and {} more", more));
  }
  return changes;
}

}  // namespace

std::string changes_between(const std::string& before, const std::string& after) {
  const BuildParts former(before), present(after);
  std::vector<std::string> changes = fingerprint_changes(former.fingerprint, present.fingerprint);
  if (former.program != present.program) {
    changes.push_back(
        fmt::format("the program is another build ({}, and not {})", present.program, former.program));
  }
  if (former.shape != present.shape)
    changes.emplace_back("the shape accepts other steps, or was listed by another build of histree");
  return fmt::format("{}", fmt::join(changes, "; "));
}

std::string changes_since(const std::string& before, const Claim& claim) {
  return fmt::format("{}",
                     fmt::join(fingerprint_changes(BuildParts(before).fingerprint, claim.fingerprint), "; "));
}

}  // namespace histree
