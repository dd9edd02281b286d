#include "engines/random/journal.hpp"

#include <nlohmann/json.hpp>

#include "verify/witness_json.hpp"

namespace histree {

std::string sample_record(const Question& question, Sample sample) {
  Json record = {
      {"gravest_case", sample.gravest_case}, {"sampled", sample.sampled}, {"varied", sample.varied}};
  if (sample.gravest) {
    sample.gravest->claim = question.claim->name;
    record["gravest"] = to_json(*sample.gravest);
  }
  return record.dump();
}

Sample sample_from(const std::string& text) {
  if (text.empty()) return {};
  const Field record = Field::parse({"the saved hunt", text});
  const auto count = [&](const std::string& name) { return record[name].json().get<std::uint64_t>(); };
  Sample sample{
      .gravest_case = count("gravest_case"), .sampled = count("sampled"), .varied = count("varied")};
  if (const auto gravest = record.find("gravest")) sample.gravest = witness_from_json(*gravest);
  return sample;
}

}  // namespace histree
