#pragma once

#include <string>
#include <vector>

#include "campaign/result.hpp"

namespace histree {

/// A result with the name of the report that it came from.
struct Reported {
  std::string file;
  Result result;
};

/// The results of these reports. Throws InputError for one that its witness does not bear out.
/// With `empty`, files without content are counted there instead of being refused. A shard must be of
/// its claim's present rules, unless the user vouches with `same_rules`.
std::vector<Reported> load_reports(const std::vector<std::string>& files, int* empty = nullptr,
                                   bool same_rules = false);

/// Joins the shards of each check into the result that an unsharded run gives. Throws InputError if a shard
/// is missing, repeated or made under other settings. So many may be missing, as unfinished, as there were
/// `empty` reports. With `same_rules`, a user's shards may be of different builds.
std::vector<Result> merge(const std::vector<Reported>& shards, int empty = 0, bool same_rules = false);

}  // namespace histree
