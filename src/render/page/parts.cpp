#include "render/page/parts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "render/figures/scene.hpp"
#include "render/page/page.hpp"

namespace histree {

bool WitnessStore::has(const Witness& witness) const { return std::ranges::count(witnesses_, witness) > 0; }

std::string WitnessStore::link(const Witness& witness, const std::string& text) {
  const auto number = std::ranges::find(witnesses_, witness) - witnesses_.begin();
  if (number == std::ssize(witnesses_)) {
    witnesses_.push_back(witness);
    html_ += fmt::format("<script type=\"application/json\" id=\"data-{}\">{}</script>\n", number,
                         viewer_json(witness));
  }
  return fmt::format(R"(<a class="witness" href="#witness-{}">{}</a>)", number, text);
}

std::string anchor_of(const std::string& claim) {
  std::string anchor = "claim-";
  for (const unsigned char letter : claim) {
    anchor +=
        std::isalnum(letter) != 0 || letter == '-' ? std::string(1, letter) : fmt::format("_{:02x}", letter);
  }
  return anchor;
}

std::string chip_html(const Result& result, const std::string& text) {
  const bool whole = result.exact() && qualifier_text({&result.coverage, 1}).empty();
  if (result.verdict != Verdict::holds || result.lower_bound || whole)
    return fmt::format(R"(<span class="chip {}">{}</span>)", name_of(result.verdict), text);
  const bool timed = result.coverage.up_to_time && result.coverage.networks == Coverage::Networks::all;
  return fmt::format(R"(<span class="chip holds {}" title="{}">{}</span>)", timed ? "timed" : "partly",
                     verdict_text(result), text);
}

std::string chips_html(const Series& series) {
  std::string html;
  for (const Result& result : series.results) html += chip_html(result, std::to_string(result.n));
  return html;
}

std::string proof_chip_html(const std::vector<std::string>& theorems, const std::string& sizes) {
  if (theorems.empty()) return fmt::format(R"(<span class="chip written">written: {}</span>)", sizes);
  return fmt::format(R"(<span class="chip coq" title="{}">Coq: {}</span>)", fmt::join(theorems, ", "), sizes);
}

}  // namespace histree
