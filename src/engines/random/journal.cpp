#include "engines/random/journal.hpp"

#include <nlohmann/json.hpp>

#include "verify/witness_json.hpp"

namespace histree {

std::string haul_record(const Question& question, Haul haul) {
  Json record = {{"gravest_case", haul.gravest_case}, {"sampled", haul.sampled}, {"varied", haul.varied}};
  if (haul.gravest) {
    haul.gravest->claim = question.claim->name;
    record["gravest"] = to_json(*haul.gravest);
  }
  return record.dump();
}

Haul haul_from(const std::string& text) {
  if (text.empty()) return {};
  const Field record = Field::parse({"the saved hunt", text});
  const auto count = [&](const std::string& name) { return record[name].json().get<std::uint64_t>(); };
  Haul haul{.gravest_case = count("gravest_case"), .sampled = count("sampled"), .varied = count("varied")};
  if (const auto gravest = record.find("gravest")) haul.gravest = witness_from_json(*gravest);
  return haul;
}

}  // namespace histree
