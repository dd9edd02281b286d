#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "campaign/credibility.hpp"
#include "campaign/result_json.hpp"
#include "campaign/series.hpp"
#include "campaign/store/ledger.hpp"
#include "cli/common.hpp"
#include "render/page/page.hpp"
#include "support/error.hpp"
#include "verify/witness_json.hpp"

namespace histree {
namespace {

PageContent ledger_content(const std::optional<std::string>& named) {
  const auto folder = find_ledger(named);
  if (!folder)
    throw InputError("there is no ledger here; name one with --ledger, or name the files of 'check --json'");
  PageContent content{.results = load_ledger(*folder), .all_claims = true};
  std::vector<std::filesystem::path> files;
  std::error_code absent;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(counterexamples_beside(*folder), absent)) {
    if (entry.path().extension() == ".json") files.push_back(entry.path());
  }
  std::ranges::sort(files);
  for (const auto& file : files)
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

ExitCode write_report(Call& call) {
  Destination destination;
  std::optional<std::string> named;
  call.parse({{"-o,--output", "OUT.html", "the page; - is standard output", into(destination.output)},
              ledger_option(named)});
  destination.format(call, {"html"});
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
      const bool checkable = result.verdict == Verdict::holds && known_claim(result.claim) != nullptr;
      if (const auto flaw = checkable ? flaw_in_method(result) : std::nullopt) withhold(result, *flaw);
      reported.push_back(std::move(result));
      ++i;
    }
    origins.push_back(std::filesystem::path(text.name).filename());
  }
  content.asked = asked_in(reported);
  std::ranges::move(reported, std::back_inserter(content.results));
  content.origin = fmt::format("{}", fmt::join(origins, ", "));
  destination.write(page_html(std::move(content)), {}, call.json);
  return ExitCode::success;
}

const Register<Command> report_command(
    {{.name = "report",
      .summary = "Show the ledger, or the given reports, as one web page",
      .operands = "[FILE...]",
      .examples = {"histree report -o report.html",
                   "histree suite quick --json | histree report - -o quick.html",
                   "histree report mine.json --ledger bounds -o both.html"}},
     write_report});

}  // namespace
}  // namespace histree
