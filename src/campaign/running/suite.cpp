#include "campaign/running/suite.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "campaign/options.hpp"
#include "support/error.hpp"
#include "support/lines.hpp"

namespace histree {
namespace {

struct SuiteLine {
  std::string place;  ///< for messages
  std::string text;
};

std::vector<SuiteLine> built_in_lines(bool nightly) {
  std::vector<SuiteLine> lines;
  const auto add = [&](const auto& source, const std::string& start) {
    std::vector<std::string> texts = source.quick;
    if (nightly) texts.insert(texts.end(), source.nightly.begin(), source.nightly.end());
    for (const std::string& text : texts)
      lines.push_back({fmt::format("the suite's line '{}{}'", start, text), start + text});
  };
  for (const Claim* claim : claims()) add(*claim, claim->name + " ");
  const auto own = std::ssize(lines);
  for (const SuiteLines& more : registry<SuiteLines>()) add(more, "");
  std::ranges::sort(lines.begin() + own, lines.end(), {}, &SuiteLine::text);
  return lines;
}

std::vector<SuiteLine> file_lines(const std::string& path) {
  if (path != "-" && !std::filesystem::exists(path)) {
    throw InputError(fmt::format("a suite is quick, nightly or a file, and there is no file '{}'{}", path,
                                 suggestion(path, {"quick", "nightly"})));
  }
  Text file = read_text(path);
  // Word processors and web pages put these in place of what was typed.
  file.content = replaced(std::move(file.content), {{"\u00A0", " "},
                                                    {"\u2018", "'"},
                                                    {"\u2019", "'"},
                                                    {"\u201C", "\""},
                                                    {"\u201D", "\""},
                                                    {"\u2212", "-"}});
  std::vector<SuiteLine> lines;
  Lines source(std::move(file));
  for (bool continued = false; const auto text = source.next();) {
    if (!continued) lines.push_back({source.place(), ""});
    continued = text->ends_with('\\');
    lines.back().text += std::string(text->substr(0, text->size() - (continued ? 1 : 0))) + ' ';
  }
  if (lines.empty())
    throw InputError(source.name() + ": no check in this suite; a line looks like 'norris --n 3..9'");
  return lines;
}

Request line_request(const std::string& text, const Settings& settings) {
  std::vector<std::string> words = split_words(text);
  // A line may be a whole command, pasted from a terminal.
  if (words.size() > 1 && words[1] == "check" && words[0].ends_with("histree")) words.erase(words.begin());
  if (!words.empty() && words[0] == "check") words.erase(words.begin());
  Request request{.settings = settings};
  request.claims = parse_options({.name = "a line of a suite", .operands = "CLAIM..."},
                                 all_but(job_options(request), {"--shard", "--export"}), words);
  if (request.claims.empty()) throw InputError("a line starts with the claims to check");
  for (const std::string& name : request.claims) find_claim(name);
  return request;
}

bool same_job(const Job& a, const Job& b) {
  return a.question.claim == b.question.claim && a.question.n == b.question.n &&
         a.question.model == b.question.model && a.formula == b.formula && a.method == b.method &&
         a.settings.seed == b.settings.seed && a.settings.cases == b.settings.cases &&
         a.settings.horizon == b.settings.horizon && a.settings.audit == b.settings.audit;
}

void add_ladder(Ladder ladder, std::vector<Ladder>& ladders) {
  for (const Ladder& earlier : ladders) {
    for (const Job& planned : earlier)
      std::erase_if(ladder, [&](const Job& job) { return same_job(job, planned); });
  }
  if (ladder.empty()) return;
  // A nightly line goes on from the quick one, whose times tell what the next size will cost.
  for (Ladder& earlier : ladders) {
    Job next = earlier.back();
    ++next.question.n;
    if (!same_job(next, ladder[0])) continue;
    earlier.insert(earlier.end(), ladder.begin(), ladder.end());
    return;
  }
  ladders.push_back(std::move(ladder));
}

}  // namespace

std::vector<Ladder> plan_suite(const std::string& name, const std::set<std::string>& only,
                               const Settings& settings) {
  for (const std::string& claim : only) find_claim(claim);
  require_valid(settings);  // a mistake in these is not the fault of a line
  std::set<std::string> absent = only;
  std::vector<Ladder> ladders;
  for (const SuiteLine& line :
       name == "quick" || name == "nightly" ? built_in_lines(name == "nightly") : file_lines(name)) {
    at_place(line.place, [&] {
      Request request = line_request(line.text, settings);
      for (const std::string& claim : std::vector(request.claims)) {
        if (!only.empty() && !only.contains(claim)) continue;
        absent.erase(claim);
        request.claims = {claim};
        add_ladder(plan_jobs(request), ladders);
      }
    });
  }
  if (!absent.empty())
    throw InputError(fmt::format("--only: the suite {} has no line for {}", name, *absent.begin()));
  return ladders;
}

}  // namespace histree
