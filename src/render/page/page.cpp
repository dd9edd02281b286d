// All but the witness viewer is plain HTML, which can be searched and printed without a script.
#include "render/page/page.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "campaign/ledger.hpp"
#include "render/page/assets.hpp"
#include "render/scene.hpp"
#include "render/summary.hpp"
#include "render/table.hpp"
#include "support/version.hpp"

namespace histree {
namespace {

constexpr const char* page_frame = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<meta name="generator" content="histree {version}"><meta name="format" content="histree-page"><meta name="version" content="1">
<title>histree report</title><style>{style}</style></head><body>
<nav><b>histree</b><a href="#overview">Overview</a><a href="#problems">Open problems</a><a href="#claims">Claims</a>
<input id="filter" type="search" placeholder="Filter claims" aria-label="Filter claims"></nav>
<main><h1>History trees, checked</h1>
<p>{origin}, shown by histree {version}. Sections refer to Giovanni Viglietta's <i>History Trees and Their Applications</i>.</p>
<p><span class="chip holds">holds</span> by a complete search or a proof, within the stated model and scope.<br>
<span class="chip holds partly">holds</span> only up to a time, for the graphs given, or with cases skipped.<br>
<span class="chip refuted">refuted</span> by a run that breaks the statement or, for a lower bound, by a search that finds none as slow.<br>
<span class="chip inconclusive">inconclusive</span> if only sampled, or cut short.</p>
<h2 id="overview">Overview</h2>{overview}
<h2 id="problems">The paper's open problems</h2>
<p>From the manual of this release, not from the results on this page. Our own proofs are unrefereed.
Those marked <b>Coq</b> are machine-checked for all n. They are about the algorithms' rules, and not the C++ code.</p>
<div class="problems">{problems}</div>
<h2 id="claims">Claims</h2>
<p>A plot shows the bound as a line and the worst time as a mark: filled if exact, hollow if only the worst seen (≥),
a diamond if it refutes, a triangle if some run never settles.</p>
{claims}</main>
{viewer}{witnesses}<script>{script}</script></body></html>
)";

/// The witnesses of the page, each stored once and parsed only when it is opened.
class WitnessStore {
 public:
  bool has(const Witness& witness) const { return std::ranges::count(witnesses_, witness) > 0; }

  std::string link(const Witness& witness, const std::string& text) {
    const auto number = std::ranges::find(witnesses_, witness) - witnesses_.begin();
    if (number == std::ssize(witnesses_)) {
      witnesses_.push_back(witness);
      html_ += fmt::format("<script type=\"application/json\" id=\"data-{}\">{}</script>\n", number,
                           viewer_json(witness));
    }
    return fmt::format(R"(<a class="witness" href="#witness-{}">{}</a>)", number, text);
  }

  const std::string& html() const { return html_; }

 private:
  std::vector<Witness> witnesses_;
  std::string html_;
};

/// An id that stands for itself in an address, whatever the claim is called.
std::string anchor_of(const std::string& claim) {
  std::string anchor = "claim-";
  for (const unsigned char letter : claim) {
    anchor +=
        std::isalnum(letter) != 0 || letter == '-' ? std::string(1, letter) : fmt::format("_{:02x}", letter);
  }
  return anchor;
}

/// A result that holds only for part of its model looks different, whatever its text.
std::string chip_html(const Result& result, const std::string& text) {
  const bool partly = result.verdict == Verdict::holds && !result.lower_bound && !result.exact();
  if (partly)
    return fmt::format(R"(<span class="chip holds partly" title="{}">{}</span>)", verdict_text(result), text);
  return fmt::format(R"(<span class="chip {}">{}</span>)", name_of(result.verdict), text);
}

std::string provenance_html(const Claim* claim) {
  if (claim == nullptr) return "not a claim of this program";
  return markup_escaped((claim->section.empty() ? "" : "§" + claim->section + ", ") + name_of(claim->source));
}

/// What the scope's cell says. Neighbouring rows that say the same share one cell.
std::string scope_html(const Result& result) {
  std::string html = markup_escaped(result.scope());
  for (const std::string& remark :
       {result.stopped.empty() ? "" : "stopped: " + result.stopped,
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

std::string claim_html(const std::string& name, const std::vector<Series>& all, const PageContent& content,
                       WitnessStore& store) {
  const Claim* claim = known_claim(name);
  std::string html = fmt::format(
      R"(<section data-claim="{0}" id="{3}"><h3>{0} <small>{1}</small></h3><p>{2}</p>)", markup_escaped(name),
      provenance_html(claim), claim == nullptr ? "" : markup_escaped(claim->statement), anchor_of(name));
  for (const Series& series : all) html += series_html(series, content.results, store);
  if (all.empty()) html += "<p><i>No result.</i></p>";
  for (const Witness& witness : content.counterexamples) {
    if (witness.claim != name || store.has(witness)) continue;
    html += fmt::format("<p>{} ({}): {}</p>", store.link(witness, "Stored counterexample"),
                        markup_escaped(describe(witness.model)), markup_escaped(witness.sentence));
  }
  return html + "</section>\n";
}

std::string overview_rows(const std::string& name, const std::vector<Series>& all) {
  const Claim* claim = known_claim(name);
  std::string html = fmt::format(
      R"(<tbody data-claim="{0}"><tr><th rowspan="{1}"><a href="#{3}">{0}</a> <small>{2}</small>)",
      markup_escaped(name), std::max<std::size_t>(1, all.size()), provenance_html(claim), anchor_of(name));
  if (all.empty()) html += "<td><td><td><td><i>no result</i>";
  for (const Series& series : all) {
    const Result& first = series.results[0];
    const auto changes = differences(first.claim, first.model);
    std::string chips;
    for (const Result& result : series.results) chips += chip_html(result, std::to_string(result.n));
    html += fmt::format(R"({}<td>{}<td><code>{}</code><td class="sizes">{}<td>{})",
                        &series == all.data() ? "" : "<tr>",
                        markup_escaped(fmt::format("{}", fmt::join(changes, " "))),
                        markup_escaped(bound_text(first)), chips, outcome_text(series));
  }
  return html + "</tbody>\n";
}

std::string overview_table(const std::string& rows) {
  return "<div class=\"wide\"><table class=\"overview\"><thead><tr><th>claim<th>changes to its "
         "model<th>bound<th>n<th>result</thead>\n" +
         rows + "</table></div>";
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

  WitnessStore store;
  std::string sections;
  std::string rows;
  std::string planted;
  for (const std::string& name : names) {
    sections += claim_html(name, by_claim[name], content, store);
    (is_planted_fault(name) ? planted : rows) += overview_rows(name, by_claim[name]);
  }
  std::string overview = rows.empty() ? "" : overview_table(rows);
  if (!planted.empty()) {
    overview += "<h3>Planted faults</h3><p>Broken on purpose, to show that the checker notices.</p>" +
                overview_table(planted);
  }
  const std::string origin = fmt::format("{} result{} from {}", content.results.size(),
                                         content.results.size() == 1 ? "" : "s", content.origin);
  return fmt::format(fmt::runtime(page_frame), fmt::arg("version", version()),
                     fmt::arg("style", assets::style), fmt::arg("origin", markup_escaped(origin)),
                     fmt::arg("overview", overview),
                     fmt::arg("problems", problems_html(assets::open_problems, {names.begin(), names.end()})),
                     fmt::arg("claims", sections), fmt::arg("viewer", assets::viewer),
                     fmt::arg("witnesses", store.html()), fmt::arg("script", assets::script));
}

}  // namespace histree
