#include "findings/findings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "render/figures/figure.hpp"
#include "render/page/page.hpp"
#include "render/page/parts.hpp"
#include "render/text/summary.hpp"
#include "support/decoder.hpp"
#include "support/error.hpp"

namespace histree {
namespace {

/// The findings are written for a terminal.
std::string typeset(const std::string& text) {
  return replaced(markup_escaped(text),
                  {{"n-1", "n−1"}, {"n-2", "n−2"}, {"n-3", "n−3"}, {"tau", "τ"}, {"^2", "²"}, {"^3", "³"}});
}

std::string answer_html(const Assessment& assessment) {
  const bool corrects = assessment.finding->kind == PaperFinding::Kind::correction;
  if (assessment.confirmed()) {
    return fmt::format(R"(<p class="answer">{}{}</p>)", corrects ? "We find: " : "",
                       typeset(assessment.finding->answer));
  }
  if (assessment.doubt.empty()) return R"(<p class="answer unchecked">Not decided by these results.</p>)";
  return R"(<p class="answer doubted">In doubt: )" + markup_escaped(assessment.doubt) + ".</p>";
}

/// The proof and the results that a finding rests on.
std::string grounds_html(const Assessment& assessment) {
  const Proof& proof = assessment.finding->proof;
  std::string html = "<div class=\"grounds\">";
  if (assessment.confirmed() && !proof.statement.empty()) {
    html += fmt::format("<p>{} {}</p>", proof_chip_html(proof.theorems, markup_escaped(proof.sizes())),
                        typeset(proof.statement));
  }
  for (const Series& series : assessment.series) {
    // Only the full text says that a bound is tight.
    const bool in_full = assessment.finding->kind == PaperFinding::Kind::headline ||
                         assessment.finding->evidence[0].shows == Evidence::Shows::tight;
    const Result& first = series.results[0];
    html += fmt::format(
        R"(<p><span class="sizes">{}</span> <a href="#{}">{}</a> {} <small>Model: {}.</small></p>)",
        chips_html(series), anchor_of(first.claim), first.claim,
        in_full ? outcome_text(series) : brief_outcome_text(series), markup_escaped(model_text(first)));
  }
  return html + "</div>";
}

/// The attribute by which the filter finds a finding.
std::string filter_attribute(const PaperFinding& finding) {
  std::string claims;
  for (const Evidence& evidence : finding.evidence) claims += evidence.claim + ' ';
  return fmt::format(R"(data-claim="{}")", claims);
}

std::string headline_html(const Assessment& assessment) {
  const PaperFinding& finding = *assessment.finding;
  return fmt::format(
      "<article class=\"headline\" {}><h3><small>§{}</small> {}</h3>{}<div>{}</div>{}</article>\n",
      filter_attribute(finding), finding.place, typeset(finding.paper), answer_html(assessment),
      assessment.series.empty() ? "" : plot_html(assessment.series[0]), grounds_html(assessment));
}

std::string finding_html(const Assessment& assessment) {
  const PaperFinding& finding = *assessment.finding;
  const bool problem = finding.kind == PaperFinding::Kind::problem;
  const bool remarks = assessment.confirmed() && !finding.remark.empty();
  return fmt::format(
      "<article {} {}><div><h3><small>{}</small> {}</h3>{}{}</div>{}</article>\n",
      problem ? R"(class="finding problem" id="problem-)" + finding.place + '"' : R"(class="finding")",
      filter_attribute(finding),
      problem ? "Open Problem " + finding.place : "§" + finding.place + " says:", typeset(finding.paper),
      answer_html(assessment), remarks ? "<p class=\"remark\">" + typeset(finding.remark) + "</p>" : "",
      grounds_html(assessment));
}

/// The least counterexample behind a headline, as a picture.
std::string counterexample_html(const Assessment& assessment, WitnessStore& store) {
  const Result* refuted = assessment.confirmed() ? assessment.series[0].counterexample() : nullptr;
  if (refuted == nullptr || !refuted->witness) return "";
  try {
    const Figure figure(exhibit_of(*refuted->witness), {});
    return fmt::format(
        "<figure {}><figcaption><b>A counterexample to {}, at n = {}.</b> {}</figcaption>{}</figure>\n",
        filter_attribute(*assessment.finding), typeset(assessment.finding->title), refuted->n,
        store.link(*refuted->witness, "Step through it."), svg_text(figure_scene(figure), figure.title));
  } catch (const InputError&) {
    return "";  // too large to draw
  }
}

bool has_results(const std::vector<Assessment>& group) {
  return std::ranges::any_of(group, [](const Assessment& assessment) { return !assessment.series.empty(); });
}

}  // namespace

std::string findings_html(const std::vector<Result>& results, WitnessStore& store) {
  using enum PaperFinding::Kind;
  std::string html;
  if (const std::vector<Assessment> headlines = assess(headline, results); has_results(headlines)) {
    html += R"(<h2 id="headlines">The headline bounds</h2><div class="headlines">)";
    for (const Assessment& assessment : headlines) html += headline_html(assessment);
    html += "</div>";
    for (const Assessment& assessment : headlines) html += counterexample_html(assessment, store);
  }
  const auto add = [&](PaperFinding::Kind kind, const char* id, const char* heading) {
    const std::vector<Assessment> group = assess(kind, results);
    if (!has_results(group)) return;
    html += fmt::format(R"(<h2 id="{}">{}</h2>)", id, heading);
    for (const Assessment& assessment : group) html += finding_html(assessment);
  };
  add(correction, "corrections", "Where we believe that the paper needs a correction");
  add(clarification, "clarifications", "Where it needs only a clarification");
  add(problem, "problems", "Its open problems");
  return html;
}

}  // namespace histree
