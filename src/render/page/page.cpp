// All but the witness viewer is plain HTML, which can be searched and printed without a script.
#include "render/page/page.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "campaign/store/ledger.hpp"
#include "findings/findings.hpp"
#include "render/figures/scene.hpp"
#include "render/page/assets.hpp"
#include "render/page/parts.hpp"
#include "render/text/summary.hpp"
#include "render/text/table.hpp"
#include "support/version.hpp"

namespace histree {
namespace {

constexpr const char* page_frame = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<meta name="generator" content="histree {version}"><meta name="format" content="histree-page"><meta name="version" content="1">
<title>histree report</title><style>{style}{plot_style}</style></head><body>
<nav><b>histree</b>{links}<input id="filter" type="search" placeholder="Filter claims" aria-label="Filter claims"></nav>
<main><header><h1>History trees, checked</h1>
<p>After Giovanni Viglietta's <i>History Trees and Their Applications</i>. {origin}, shown by histree {version}.</p></header>
<ul class="key">
<li><span class="chip coq">Coq</span> our proof, machine-checked; of the rules, not the C++
<li><span class="chip written">written</span> our proof, in prose only
<li><span class="chip holds">n</span> complete search (for a lower bound, a witness)
<li><span class="chip holds timed">n</span> search up to a time
<li><span class="chip holds partly">n</span> holds with another stated limit
<li><span class="chip inconclusive">n</span> sample, or cut short
<li><span class="chip refuted">n</span> refuted
<li>Our proofs are unrefereed. A search covers only its model and its number n of agents.</ul>
{overview}
<h2 id="claims">Each claim in full</h2>
<p>A plot shows the bound as a line and the worst time as a mark: filled if exact, hollow if only the worst seen (≥),
a diamond if it refutes, a triangle if no time serves all runs. A lower bound holds by a run that is as slow, and is
refuted by a search that finds none.</p>
{claims}</main>
{viewer}{witnesses}<script>{script}</script></body></html>
)";

std::string provenance_html(const Claim* claim) {
  if (claim == nullptr) return "not a claim of this program";
  return markup_escaped((claim->section.empty() ? "" : "§" + claim->section + ", ") + name_of(claim->source));
}

/// What the scope's cell says. Neighbouring rows that say the same share one cell.
std::string scope_html(const Result& result) {
  std::string html = markup_escaped(result.scope());
  for (const std::string& remark :
       {result.most.empty() ? "" : "most: " + measures_text(result),
        result.stopped.empty() ? "" : "stopped: " + result.stopped,
        result.trusted.empty() ? "" : "trusted: " + trusted_text(result), result.note}) {
    if (!remark.empty()) html += "<br><i>" + markup_escaped(remark) + "</i>";
  }
  return html;
}

std::string results_html(std::vector<const Result*> rows, WitnessStore& store) {
  std::ranges::stable_sort(rows, {}, [](const Result* result) { return engine_order(result->engine); });
  std::string html = "<table><tr><th>n<th>bound<th>worst<th>verdict<th>engine<th>witness<th>scope\n";
  for (auto row = rows.begin(), scope_end = row; row != rows.end(); ++row) {
    const Result& result = **row;
    std::string worst = worst_cell(result);
    if (worst.starts_with(">=")) worst.replace(0, 2, "≥");
    html +=
        fmt::format(R"(<tr><td>{}<td>{}<td>{}<td>{}<td title="{}">{}<td>{})", result.n, bound_cell(result),
                    worst, chip_html(result, verdict_text(result)), markup_escaped(explored_text(result)),
                    markup_escaped(result.engine), result.witness ? store.link(*result.witness, "view") : "");
    if (row == scope_end) {
      scope_end = std::find_if(row, rows.end(),
                               [&](const Result* other) { return scope_html(*other) != scope_html(result); });
      html += fmt::format(R"(<td class="scope" rowspan="{}">{})", scope_end - row, scope_html(result));
    }
    html += '\n';
  }
  return html + "</table>";
}

std::string series_html(const Series& series, const std::vector<Result>& results, WitnessStore& store) {
  const Result& first = series.results[0];
  std::vector<const Result*> rows;
  for (const Result& result : results) {
    if (same_series(result, first)) rows.push_back(&result);
  }
  std::string html = fmt::format(
      "<h4>{}{}</h4>", markup_escaped(model_text(first)),
      bound_text(first).empty() ? "" : "; bound <code>" + markup_escaped(bound_text(first)) + "</code>");
  if (const Result* refuted = series.counterexample(); refuted != nullptr && refuted->witness) {
    html += fmt::format(
        "<p>{}: {}</p>",
        store.link(*refuted->witness,
                   fmt::format("{} at n = {}", refuted->lower_bound ? "A slowest case" : "Counterexample",
                               refuted->n)),
        markup_escaped(refuted->witness->sentence));
  }
  return html + "<div class=\"series\">" + plot_html(series) + "<div class=\"wide\">" +
         results_html(rows, store) + "</div></div>\n";
}

std::string no_result_html(const std::string& name) {
  const Claim* claim = known_claim(name);
  return claim != nullptr && fails_only_in_a_family(*claim) ? "<i>only a family of networks refutes it</i>"
                                                            : "<i>no result</i>";
}

std::string claim_html(const std::string& name, const std::vector<Series>& all, const PageContent& content,
                       WitnessStore& store) {
  const Claim* claim = known_claim(name);
  std::string html = fmt::format(
      R"(<section data-claim="{0}" id="{3}"><h3>{0} <small>{1}</small></h3><p>{2}</p>)", markup_escaped(name),
      provenance_html(claim), claim == nullptr ? "" : markup_escaped(claim->statement), anchor_of(name));
  for (const Series& series : all) html += series_html(series, content.results, store);
  if (all.empty()) html += "<p>" + no_result_html(name) + "</p>";
  for (const Witness& witness : content.counterexamples) {
    if (witness.claim != name || store.has(witness)) continue;
    html += fmt::format("<p>{} ({}): {}</p>", store.link(witness, "Stored counterexample"),
                        markup_escaped(describe(witness.model)), markup_escaped(witness.sentence));
  }
  return html + "</section>\n";
}

std::string overview_rows(const std::string& name, const std::vector<Series>& all) {
  std::string html = fmt::format(
      R"(<tbody data-claim="{0}"><tr><th rowspan="{1}"><a href="#{3}">{0}</a> <small>{2}</small>)",
      markup_escaped(name), std::max<std::size_t>(1, all.size()), provenance_html(known_claim(name)),
      anchor_of(name));
  if (all.empty()) html += "<td><td><td><td>" + no_result_html(name);
  for (const Series& series : all) {
    const Result& first = series.results[0];
    const std::vector<std::string> theorems = theorems_about(name);
    const bool proved = !theorems.empty() && series.counterexample() == nullptr &&
                        !results_about(name, series.results).empty();
    html += fmt::format(R"({}<td>{}<td><code>{}</code><td class="sizes">{}{}<td>{})",
                        &series == all.data() ? "" : "<tr>",
                        markup_escaped(fmt::format("{}", fmt::join(differences(name, first.model), " "))),
                        markup_escaped(bound_text(first)), proved ? proof_chip_html(theorems) : "",
                        chips_html(series), outcome_text(series));
  }
  return html + "</tbody>\n";
}

/// Nothing if there are no rows.
std::string overview_html(const char* id, const char* heading, const std::string& rows) {
  if (rows.empty()) return "";
  return fmt::format(R"(<h2 id="{}">{}</h2><table class="overview"><thead><tr><th>claim)"
                     "<th>changes to its model<th>bound<th>n<th>result</thead>\n{}</table>",
                     id, heading, rows);
}

/// A link to each part that the page has.
std::string links_html(const std::string& overview) {
  std::string html;
  for (const auto& [id, title] : {std::pair("yours", "Your results"),
                                  {"headlines", "Bounds"},
                                  {"corrections", "Corrections"},
                                  {"problems", "Open problems"},
                                  {"overview", "Overview"}}) {
    if (overview.find(fmt::format(R"(<h2 id="{}">)", id)) != std::string::npos)
      html += fmt::format(R"(<a href="#{}">{}</a>)", id, title);
  }
  return html + R"(<a href="#claims">Claims</a>)";
}

}  // namespace

std::string page_html(PageContent content) {
  sort_entries(content.results);
  std::map<std::string, std::vector<Series>> by_claim;
  for (const Series& series : all_series(content.results))
    by_claim[series.results[0].claim].push_back(series);
  for (const Witness& witness : content.counterexamples) by_claim[witness.claim];
  std::vector<std::string> names;
  for (const Claim* claim : claims()) {
    if (content.all_claims || by_claim.contains(claim->name)) names.push_back(claim->name);
  }
  for (const auto& [name, series] : by_claim) {
    if (known_claim(name) == nullptr) names.push_back(name);
  }

  const auto yours = [&](const std::string& name) { return is_users(name) || content.asked.contains(name); };
  std::stable_partition(names.begin(), names.end(), yours);

  WitnessStore store;
  std::string sections;
  std::string own, rows, probes, planted;
  for (const std::string& name : names) {
    sections += claim_html(name, by_claim[name], content, store);
    std::string& table = yours(name)              ? own
                         : is_planted_fault(name) ? planted
                         : is_minor_probe(name)   ? probes
                                                  : rows;
    table += overview_rows(name, by_claim[name]);
  }
  const std::string overview =
      overview_html("yours", "Your results", own) + findings_html(content.results, store) +
      overview_html("overview", "The claims, by section", rows) +
      overview_html("probes", "Probes of open problems", probes) +
      overview_html("planted", "Planted faults, broken on purpose to test the checker", planted);
  const std::string origin = fmt::format("{} result{} from {}", content.results.size(),
                                         content.results.size() == 1 ? "" : "s", content.origin);
  return fmt::format(fmt::runtime(page_frame), fmt::arg("version", version()),
                     fmt::arg("style", assets::style), fmt::arg("plot_style", assets::plot_style),
                     fmt::arg("origin", markup_escaped(origin)), fmt::arg("overview", overview),
                     fmt::arg("links", links_html(overview)), fmt::arg("claims", sections),
                     fmt::arg("viewer", assets::viewer), fmt::arg("witnesses", store.html()),
                     fmt::arg("script", assets::script));
}

}  // namespace histree
