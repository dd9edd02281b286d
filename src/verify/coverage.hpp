#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "network/model.hpp"

namespace histree {

/// Which networks, times and cases of its model a result covers. Every text that states a result's scope
/// comes from the functions below.
struct Coverage {
  enum class Networks { none, all, given, sample };

  Networks networks = Networks::none;
  std::uint64_t count = 0;  ///< of those given or sampled
  /// The last time covered. Absent if all times are.
  std::optional<int> up_to_time;
  /// The work ended before it had covered even this.
  bool cut_short = false;

  /// For a claim about two networks, the sizes of the second.
  std::optional<std::vector<int>> rivals;
  /// Set if rivals of any size would count, and only those of up to n + larger_rivals agents were tried.
  std::optional<int> larger_rivals;

  /// For a lemma, the cases that it tested, and at least how many it left out.
  std::optional<std::uint64_t> compared;
  std::uint64_t skipped = 0;

  /// The result is about the algorithm's rules as an engine restates them. The algorithm's own code was run
  /// only to replay a witness.
  bool rules_only = false;

  /// What else defines the question, such as a protocol's task and adversary.
  std::vector<std::string> terms;

  static Coverage all(std::optional<int> up_to_time = {}) {
    return {.networks = Networks::all, .up_to_time = up_to_time};
  }

  /// Whether it leaves out no network, time or case.
  bool whole() const { return networks == Networks::all && !up_to_time && !cut_short && skipped == 0; }
  /// Takes in what another shard of the same check covered.
  void join(const Coverage& other);

  bool operator==(const Coverage&) const = default;
};

std::string name_of(Coverage::Networks networks);

/// All of it in a sentence, such as "all networks, up to time 10".
std::string scope_text(const Coverage& coverage, const Model& model, int n,
                       std::optional<std::uint64_t> seed = {});

/// What has to follow the word "holds" wherever it is shown, such as " up to time 10". Several coverages must
/// be alike, and give " up to time 10, 14, 18". `sizes` goes in between, such as "n = 2..4".
std::string qualifier_text(std::span<const Coverage> coverages, const std::string& sizes = "");
/// Whether both leave out the same kinds of things.
bool alike(const Coverage& a, const Coverage& b);

}  // namespace histree
