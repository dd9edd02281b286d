#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/node_hash_set.h>

#include <bit>

#include "engines/explicit/views/census.hpp"

namespace histree::lazy {

/// Moves of one shape that the algorithm has not told apart.
using MoveSet = std::vector<const views::Move*>;

/// Divides sets of moves by the answers to queries. Each set and each division is stored once.
class MoveSets {
 public:
  struct Part {
    UndecidedLinks::Answer answer;
    const MoveSet* moves;
  };

  /// In the order of the answers. It is valid until the next call.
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
