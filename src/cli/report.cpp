#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "campaign/credibility.hpp"
#include "campaign/result_json.hpp"
#include "campaign/series.hpp"
#include "campaign/store/ledger.hpp"
#include "cli/common.hpp"
#include "cli/pages.hpp"
#include "render/page/page.hpp"
#include "render/text/exports.hpp"
#include "support/error.hpp"
#include "verify/witness_json.hpp"

namespace histree {
namespace {

PageContent ledger_content(const std::optional<std::string>& named) {
  const auto folder = find_ledger(named);
  if (!folder)
    throw InputError("there is no ledger here; name one with --ledger, or name the files of 'check --json'");
  PageContent content{.results = load_ledger(*folder), .all_claims = true};
  for (const auto& file : counterexample_files(*folder))
    std::ranges::move(load_witnesses(file), std::back_inserter(content.counterexamples));
  return content;
}

/// The claims of the reports, unless they are those of a whole suite.
std::set<std::string> asked_in(const std::vector<Result>& reported) {
  std::set<std::string> asked;
  for (const Result& result : reported) asked.insert(result.claim);
  const auto covered = [&](const Claim* claim) {
    return !is_built_in(*claim) || claim->quick.empty() || asked.contains(claim->name);
  };
  return std::ranges::all_of(claims(), covered) ? std::set<std::string>{} : asked;
}

std::string report_in(const std::string& format, PageContent content) {
  if (format == "csv") return results_csv(content.results);
  if (format == "json")
    return pretty({{"format", "histree-rows"}, {"version", 1}, {"rows", result_rows(content.results)}});
  if (format == "tex") return results_tex(content.results);
  if (format == "svg") return plots_svg(content.results);
  return page_html(std::move(content));
}

ExitCode write_report(Call& call) {
  Destination destination;
  std::optional<std::string> named;
  bool as_given = false;
  call.parse(
      {{"-o,--output", "OUT",
        ".html (the page), .csv or .json (rows), .tex (a table) or .svg (plots); - is standard output",
        into(destination.output)},
       {"--to", "FORMAT", "html, csv, json, latex or svg, whatever OUT is called", into(destination.to)},
       {"--as-given", "",
        "keep a verdict that this program could not have reached, as on a shape of your own", into(as_given)},
       ledger_option(named)});
  if (!destination.to && destination.output && !std::filesystem::path(*destination.output).has_extension())
    destination.to = "html";
  const std::string format = destination.format(call, {"html", "csv", "json", "tex", "svg"});
  PageContent content;
  std::vector<std::string> origins;
  if (call.operands.empty() || named) {
    content = ledger_content(named);
    origins.emplace_back("the ledger");
  }
  std::vector<Result> reported;
  for (const std::string& file : call.operands) {
    const Text text = read_text(file);
    const Field report = Field::parse(text);
    for (std::size_t i = 0; Result & result : report_from_json(report)) {
      if (const auto flaw = inconsistency_in(result)) report["results"].items()[i].fail(*flaw);
      const bool checkable =
          !as_given && result.verdict == Verdict::holds && known_claim(result.claim) != nullptr;
      if (const auto flaw = checkable ? flaw_in_method(result) : std::nullopt) withhold(result, *flaw);
      reported.push_back(std::move(result));
      ++i;
    }
    origins.push_back(std::filesystem::path(text.name).filename());
  }
  content.asked = asked_in(reported);
  std::ranges::move(reported, std::back_inserter(content.results));
  content.origin = fmt::format("{}", fmt::join(origins, ", "));
  destination.write(report_in(format, std::move(content)), {}, call.json);
  return ExitCode::success;
}

const Register<Command> report_command(
    {{.name = "report",
      .summary = "Show the ledger, or the given reports, as a web page, a table or a plot",
      .operands = "[FILE...]",
      .examples = {"histree report -o report.html",
                   "histree suite quick --json | histree report - -o quick.html",
                   "histree report mine.json --ledger bounds -o both.html",
                   "histree report mine.json -o table.csv"}},
     write_report});

}  // namespace
}  // namespace histree
