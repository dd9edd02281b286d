#include "harness/contacts.hpp"

namespace histree::testing {

Network contact_log(std::mt19937& random, int n, int steps) {
  Network log{.labels = std::vector<Label>(n)};
  log.labels[0].leader = true;
  for (Label& label : log.labels) label.input = static_cast<Input>(random() % 2);
  Step contacts(3);
  for (int t = 0; t < steps; ++t) {
    // Each agent is away for one in three of the twelve shifts.
    const int shift = 12 * t / steps;
    std::vector<int> present;
    for (int p = 0; p < n; ++p) {
      if (p < 2 || (5 * t * n >= 4 * p * steps && (p + shift) % 3 != 0)) present.push_back(p);
    }
    Step& step = log.steps.emplace_back();
    for (Link& contact : contacts) {
      if (random() % 3 == 0)
        contact = {present[random() % present.size()], present[random() % present.size()]};
      if (contact.from != contact.to) step.push_back(contact);
    }
  }
  return log;
}

}  // namespace histree::testing
