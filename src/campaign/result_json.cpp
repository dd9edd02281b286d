#include "campaign/result_json.hpp"

#include <charconv>
#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>

#include "campaign/series.hpp"
#include "network/formats.hpp"
#include "network/limits.hpp"
#include "verify/witness_json.hpp"

namespace histree {
namespace {

constexpr std::int64_t any_count = std::numeric_limits<std::int64_t>::max();
constexpr int any_int = std::numeric_limits<int>::max();

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

/// The last time stands beside it, in the result.
Json coverage_json(const Coverage& coverage) {
  Json json = {{"networks", name_of(coverage.networks)}};
  if (coverage.count > 0) json["count"] = coverage.count;
  if (coverage.cut_short) json["cut_short"] = true;
  if (coverage.rivals) json["rivals"] = *coverage.rivals;
  if (coverage.larger_rivals) json["larger_rivals"] = *coverage.larger_rivals;
  if (coverage.compared) json["compared"] = *coverage.compared;
  if (coverage.skipped > 0) json["skipped"] = coverage.skipped;
  if (coverage.rules_only) json["rules_only"] = true;
  if (!coverage.terms.empty()) json["terms"] = coverage.terms;
  return json;
}

Coverage coverage_from_json(const Field& field) {
  using enum Coverage::Networks;
  Coverage coverage{.networks = field["networks"].one_of(
                        {none, all, given, sample}, "the networks covered are none, all, given or sample"),
                    .cut_short = field.flag("cut_short"),
                    .rules_only = field.flag("rules_only"),
                    .terms = field.texts("terms")};
  if (const auto count = field.find("count")) coverage.count = count->integer(0, any_count);
  if (const auto rivals = field.find("rivals")) {
    std::vector<int>& sizes = coverage.rivals.emplace();
    for (const Field& size : rivals->items())
      sizes.push_back(size.small(sizes.empty() ? 1 : sizes.back() + 1, limits::agents));
  }
  if (const auto larger = field.find("larger_rivals"))
    coverage.larger_rivals = larger->integer(0, limits::agents);
  if (const auto compared = field.find("compared")) coverage.compared = compared->integer(0, any_count);
  if (const auto skipped = field.find("skipped")) coverage.skipped = skipped->integer(0, any_count);
  return coverage;
}

Value measure_from_json(const Field& field) {
  if (!field.json().is_string()) return Value(field.integer(-any_count - 1, any_count));
  const std::string text = field.text();
  const auto is_positive = [](const std::string& digits) {
    return !digits.empty() && digits[0] != '0' && digits.find_first_not_of("0123456789") == std::string::npos;
  };
  const std::string magnitude = text.substr(text.starts_with('-') ? 1 : 0);
  const std::size_t slash = magnitude.find('/');
  if (!is_positive(magnitude.substr(0, slash)) ||
      (slash != std::string::npos && !is_positive(magnitude.substr(slash + 1))))
    field.fail("a measure is a whole number, or a fraction such as \"3/2\"");
  return Value(text);
}

}  // namespace

Json number_or_text(const std::string& text) {
  std::int64_t number = 0;
  const char* end = text.data() + text.size();
  const auto [rest, error] = std::from_chars(text.data(), end, number);
  return error == std::errc() && rest == end ? Json(number) : Json(text);
}

Json to_json(const Result& result) {
  Json json = {{"claim", result.claim},          {"n", result.n},
               {"engine", result.engine},        {"method", result.method},
               {"formula", result.formula},      {"bound", or_null(result.bound)},
               {"worst", or_null(result.worst)}, {"verdict", name_of(result.verdict)},
               {"complete", result.complete},    {"model", to_json(result.model)},
               {"scope", result.scope()},        {"explored", result.explored}};
  if (const auto settles = result.settles()) json["settles"] = *settles;
  if (const auto bounded = result.bounded()) json["bounded"] = *bounded;
  for (const auto& [name, value] : greatest_measures(result)) json["most"][name] = number_or_text(value.text);
  if (result.coverage.up_to_time) json["up_to_time"] = *result.coverage.up_to_time;
  json["coverage"] = coverage_json(result.coverage);
  if (!result.trusted.empty()) json["trusted"] = result.trusted;
  if (result.audited) json["audited"] = true;
  if (const std::string reading = formula_reading(result); !reading.empty())
    json["formula_read_as"] = reading;
  if (const std::string finding = finding_of(result); !finding.empty()) json["finding"] = finding;
  if (result.lower_bound) json["lower_bound"] = true;
  if (result.revision > 0) json["revision"] = result.revision;
  if (!result.note.empty()) json["note"] = result.note;
  if (!result.stopped.empty()) json["stopped"] = result.stopped;
  if (result.horizon) json["horizon"] = *result.horizon;
  if (result.seed) json["seed"] = *result.seed;
  if (result.shard)
    json["shard"] = {{"index", result.shard->index},
                     {"count", result.shard->count},
                     {"rank", result.rank},
                     {"build", result.build},
                     {"method_format", result.method_format}};
  json["program_version"] = result.program_version;
  json["seconds"] = std::round(result.seconds * 1000) / 1000;
  json["witness"] = result.witness ? to_json(*result.witness) : Json();
  return json;
}

Result result_from_json(const Field& field) {
  using enum Verdict;
  Result result{.claim = field["claim"].text(),
                .n = field["n"].small(1, limits::agents),
                .model = model_from_json(field["model"], {}),
                .engine = field["engine"].text(),
                .method = field.text("method"),
                .formula = field.text("formula"),
                .verdict = field["verdict"].one_of({holds, refuted, inconclusive},
                                                   "a verdict is holds, refuted or inconclusive"),
                .complete = field["complete"].boolean(),
                .note = field.text("note"),
                .program_version = field.text("program_version"),
                .stopped = field.text("stopped"),
                .trusted = field.texts("trusted"),
                .audited = field.flag("audited"),
                .lower_bound = field.flag("lower_bound")};
  if (const auto horizon = field.find("horizon")) result.horizon = horizon->integer(0, limits::steps);
  if (const auto bound = field.find("bound")) result.bound = bound->integer(-any_count, any_count);
  if (const auto worst = field.find("worst")) result.worst = worst->integer(0, any_int);
  if (const auto explored = field.find("explored")) {
    for (const std::string& name : explored->keys())
      result.explored[name] = (*explored)[name].integer(0, any_count);
  }
  if (const auto most = field.find("most")) {
    const std::map<std::string, Value> of_library = greatest_measures(result);
    for (const std::string& name : most->keys()) {
      const Value value = measure_from_json((*most)[name]);
      if (!of_library.contains(name) || of_library.at(name) != value) result.most.emplace(name, value);
    }
  }
  if (const auto seed = field.find("seed")) result.seed = seed->integer(0, any_count);
  if (const auto shard = field.find("shard")) {
    const int count = (*shard)["count"].small(1, any_int);
    result.shard = Shard{(*shard)["index"].small(0, count - 1), count};
    result.rank = (*shard)["rank"].text();
    result.build = (*shard)["build"].text();
    if (const auto format = shard->find("method_format")) result.method_format = format->small(1, any_int);
  }
  if (const auto seconds = field.find("seconds")) result.seconds = seconds->number();
  if (const auto witness = field.find("witness")) result.witness = witness_from_json(*witness);
  if (const auto revision = field.find("revision")) result.revision = revision->small(0, any_int);
  if (const auto coverage = field.find("coverage")) {
    result.coverage = coverage_from_json(*coverage);
  } else {
    read_former_scope(field.text("scope"), result);
  }
  if (const auto time = field.find("up_to_time")) result.coverage.up_to_time = time->integer(0, any_int);
  result.all_settle = !result.worst && field.flag("settles");
  // Before `bounded` was a field, a lower bound "never" was taken to hold by runs that are only unbounded.
  if (result.lower_bound && !result.bound && result.verdict == holds && !field.find("bounded") &&
      result.witness && result.witness->failure == Failure::late)
    result.verdict = inconclusive;
  return result;
}

int version_for(const std::vector<Result>& results) {
  int version = 1;
  for (const Result& result : results) {
    if (result.all_settle || (result.complete && !result.stopped.empty())) version = std::max(version, 2);
    // A witness of version 2 says so itself, and has never raised the version of its report.
    if (version_for(result.model) == 3 || (result.witness && version_for(*result.witness) == 3)) version = 3;
  }
  return version;
}

Json report_json(const std::vector<Result>& results) {
  Json json = {{"format", "histree-report"}, {"version", version_for(results)}, {"results", Json::array()}};
  for (const Result& result : results) json["results"].push_back(to_json(result));
  return json;
}

std::vector<Result> report_from_json(const Field& field) {
  // A command that met bad input midway keeps its results so far in the error.
  const auto format = field.find("format");
  const bool error = format && format->text() == "histree-error";
  if (error && !field.find("results"))
    format->fail("this is no report, but the error: " + field["message"].text().substr(0, 200));
  field.expect_format(error ? "histree-error" : "histree-report", 3);
  std::vector<Result> results;
  for (const Field& item : field["results"].items()) results.push_back(result_from_json(item));
  return results;
}

}  // namespace histree
