// What the findings and the claims of the page have in common.
#pragma once

#include <string>
#include <vector>

#include "campaign/series.hpp"

namespace histree {

/// The witnesses of the page, each stored once and parsed only when it is opened.
class WitnessStore {
 public:
  bool has(const Witness& witness) const;
  std::string link(const Witness& witness, const std::string& text);
  const std::string& html() const { return html_; }

 private:
  std::vector<Witness> witnesses_;
  std::string html_;
};

/// An id that stands for itself in an address, whatever the claim is called.
std::string anchor_of(const std::string& claim);

/// A mark whose look tells the verdict and what it rests on, whatever its text.
std::string chip_html(const Result& result, const std::string& text);
/// A mark for each n.
std::string chips_html(const Series& series);
/// The mark of a proof, which is only written unless it has theorems in Coq.
std::string proof_chip_html(const std::vector<std::string>& theorems, const std::string& sizes = "all n");

/// A group of findings, under its heading, for each kind on which the results have something to say.
std::string findings_html(const std::vector<Result>& results, WitnessStore& store);

}  // namespace histree
