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
/// With `empty`, files without content are counted there instead of being refused.
std::vector<Reported> load_reports(const std::vector<std::string>& files, int* empty = nullptr);

/// Joins the shards of each check into the result that an unsharded run gives. Throws InputError if a shard
/// is missing, repeated or made under other settings. So many may be missing, as unfinished, as there were
/// `empty` reports.
std::vector<Result> merge(const std::vector<Reported>& shards, int empty = 0);

}  // namespace histree
