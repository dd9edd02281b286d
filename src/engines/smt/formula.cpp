#include "engines/smt/formula.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "engines/smt/z3_process.hpp"

namespace histree::smt {

Term all_of(std::vector<Term> terms) {
  std::erase(terms, always);
  std::ranges::sort(terms, {}, [](Term term) { return std::pair(std::abs(term.id), term.id); });
  terms.erase(std::unique(terms.begin(), terms.end()), terms.end());
  if (terms.empty()) return always;
  const bool opposed =
      std::ranges::adjacent_find(terms, [](Term x, Term y) { return x == !y; }) != terms.end();
  if (terms[0] == never || opposed) return never;
  return terms.size() == 1 ? terms[0] : terms[0].formula->apply("and", terms);
}

Term any_of(std::vector<Term> terms) {
  for (Term& term : terms) term = !term;
  return !all_of(std::move(terms));
}

Term iff(Term x, Term y) {
  if (std::abs(x.id) > std::abs(y.id)) std::swap(x, y);
  if (x == always || x == never) return x == always ? y : !y;
  if (x == y || x == !y) return x == y ? always : never;
  return y.formula->apply("=", {x, y});
}

Term Formula::variable(const std::string& name, Sort sort) {
  return add({.text = name + "_" + std::to_string(entries_.size()), .sort = sort, .variable = true});
}

Term Formula::numeral(std::int64_t value, Sort sort) {
  return add({.text = std::to_string(value) + (sort == Sort::real ? ".0" : ""), .sort = sort});
}

Term Formula::apply(const std::string& operation, const std::vector<Term>& operands, Sort sort) {
  Entry entry{.text = operation, .sort = sort};
  for (const Term operand : operands) entry.operands.push_back(operand.id);
  return add(std::move(entry));
}

void Formula::require(Term condition) {
  if (condition != always) required_.push_back(condition.id);
}

Term Formula::add(Entry entry) {
  std::string key = entry.text + " ";
  key.append(reinterpret_cast<const char*>(entry.operands.data()), entry.operands.size() * sizeof(int));
  const auto [place, fresh] = known_.try_emplace(std::move(key), entries_.size());
  if (fresh) entries_.push_back(std::move(entry));
  check_budget(entries_.size());
  return {this, place->second};
}

void Formula::check_budget(std::size_t count) const {
  if (count % 256 == 0 && budget_.spent()) throw Undecided(budget_.reason());
}

std::string Formula::name(int id) const {
  if (id < 0) return "(not " + name(-id) + ")";
  return entries_[id].operands.empty() ? entries_[id].text : "_" + std::to_string(id);
}

std::string Formula::script(Term goal) const {
  std::vector<int> roots = required_;
  roots.push_back(goal.id);
  // Other Boolean terms get Tseitin variables. A required conjunction is asserted part by part and a required
  // disjunction as one clause, so these need none.
  std::string assertions;
  std::vector<bool> needed(entries_.size());
  for (std::size_t i = 0; i < roots.size(); ++i) {
    check_budget(i);
    const int id = roots[i];
    const Entry& entry = entries_[std::abs(id)];
    if (entry.text != "and") {
      needed[std::abs(id)] = true;
      assertions += "(assert " + name(id) + ")\n";
    } else if (id > 0) {
      roots.insert(roots.end(), entry.operands.begin(), entry.operands.end());
    } else {
      assertions += "(assert (or";
      for (const int operand : entry.operands) {
        needed[std::abs(operand)] = true;
        assertions += " " + name(-operand);
      }
      assertions += "))\n";
    }
  }
  for (std::size_t id = entries_.size(); id-- > 0;) {
    if (!needed[id]) continue;
    for (const int operand : entries_[id].operands) needed[std::abs(operand)] = true;
  }

  std::string definitions;
  Sort richest = Sort::boolean;
  for (int id = 0; id < std::ssize(entries_); ++id) {
    check_budget(id);
    const Entry& entry = entries_[id];
    if (!needed[id] || (entry.operands.empty() && !entry.variable)) continue;
    richest = std::max(richest, entry.sort);
    const std::string sort = std::array{"Bool", "Int", "Real"}[static_cast<int>(entry.sort)];
    std::string body = "(" + entry.text;
    for (const int operand : entry.operands) body += " " + name(operand);
    if (entry.variable || entry.sort == Sort::boolean) {
      definitions += fmt::format("(declare-const {} {})\n", name(id), sort);
      if (!entry.variable) definitions += fmt::format("(assert (= {} {})))\n", name(id), body);
    } else {
      definitions += fmt::format("(define-fun {} () {} {}))\n", name(id), sort, body);
    }
  }
  const std::string logic = std::array{"QF_UF", "QF_LIA", "QF_LRA"}[static_cast<int>(richest)];
  return "(set-logic " + logic + ")\n" + definitions + assertions;
}

std::int64_t Formula::value(Term variable, const Values& values) const {
  const auto found = values.find(name(variable.id));
  if (found == values.end() || found->second == "false") return 0;
  return found->second == "true" ? 1 : std::stoll(found->second);
}

}  // namespace histree::smt
