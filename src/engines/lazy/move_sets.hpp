#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/node_hash_set.h>

#include <bit>

#include "engines/explicit/views/census.hpp"

namespace histree::lazy {

/// The moves of one MoveGroup that have given the same answers to all the fold's queries so far.
using MoveSet = std::vector<const views::Move*>;

/// Partitions sets of moves by their answers to a query. Sets are interned, and partitions are cached.
class MoveSets {
 public:
  struct Part {
    UndecidedLinks::Answer answer;
    const MoveSet* moves;
  };

  /// The parts, in the order of their answers. The reference is valid until the next call.
  const std::vector<Part>& divide(const MoveSet* moves, const UndecidedLinks::Query& query) {
    auto division = divisions_.find(Division{moves, query});
    if (division == divisions_.end())
      division = divisions_.try_emplace({moves, query}, parts_of(*moves, query)).first;
    return division->second;
  }

 private:
  struct Division {
    const MoveSet* moves;
    UndecidedLinks::Query query;

    bool operator==(const Division&) const = default;
    template <class Hash>
    friend Hash AbslHashValue(Hash hash, const Division& division) {  // NOLINT(readability-identifier-naming)
      const auto words = std::bit_cast<std::array<std::uint64_t, 3>>(division);
      return Hash::combine(std::move(hash), words[0] + words[1], words[2]);
    }
  };

  std::vector<Part> parts_of(const MoveSet& moves, const UndecidedLinks::Query& query);

  absl::node_hash_set<MoveSet> sets_;
  absl::flat_hash_map<Division, std::vector<Part>> divisions_;
};

}  // namespace histree::lazy
