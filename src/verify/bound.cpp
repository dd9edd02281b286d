#include "verify/bound.hpp"

#include <fmt/format.h>

#include <map>
#include <optional>
#include <utility>

#include "support/decoder.hpp"
#include "support/error.hpp"
#include "support/rational.hpp"

namespace histree {
namespace {

constexpr std::size_t longest_formula = 200;
constexpr unsigned most_bits = 4096;

/// A variable without a value has no meaning in the model.
using Variables = std::map<std::string, std::optional<int>>;

/// A part of a formula, with its value.
struct Term {
  Rational value;
  std::string reading;
};

/// sum := product (('+' | '-') product)*      product := signed (('*' | '/')? signed)*
/// signed := '-'? power      power := atom ('^' signed)?      atom := number | name | call | '(' sum ')'
class Formula {
 public:
  Formula(const std::string& text, const Variables& variables)
      : text_(text), variables_(variables.begin(), variables.end()) {
    // As copied from the paper.
    spelling_ = replaced(lower_case(text), {{"−", "-"},
                                            {"–", "-"},
                                            {"·", "*"},
                                            {"×", "*"},
                                            {"²", "^2"},
                                            {"³", "^3"},
                                            {"ℓ", "l "},
                                            {"τ", "tau"}});
    rest_ = spelling_;
  }

  Term whole() {
    if (text_.size() > longest_formula)
      fail(fmt::format("longer than the limit of {} characters", longest_formula));
    Term all = sum();
    if (peek() != '\0') fail(fmt::format("unexpected '{}'", rest_));
    all.value = floor(all.value);
    if (abs(all.value) > Integer(1) << 62) fail("its value is past the limit of 2^62");
    return all;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(fmt::format("bound '{}': {}", text_.substr(0, longest_formula), cause));
  }

  char peek() {
    while (rest_.starts_with(' ') || rest_.starts_with('\t')) rest_.remove_prefix(1);
    return rest_.empty() ? '\0' : rest_.front();
  }

  bool take(std::string_view word) {
    peek();
    if (!rest_.starts_with(word)) return false;
    rest_.remove_prefix(word.size());
    return true;
  }

  void expect(std::string_view word) {
    if (!take(word)) fail(fmt::format("'{}' is missing", word));
  }

  static Integer floor(const Rational& number) {
    const Integer quotient = numerator(number) / denominator(number);
    return Rational(quotient) > number ? quotient - 1 : quotient;
  }

  Term sum() {
    Term total = product();
    for (char sign = 0; sign = peek(), take("+") || take("-");) {
      const Term next = product();
      total = {total.value + (sign == '+' ? next.value : -next.value), total.reading + sign + next.reading};
    }
    return total;
  }

  Term product() {
    Term total = with_sign();
    for (bool quotient = false;;) {
      if (take("/")) {
        const Term divisor = with_sign();
        if (divisor.value == 0) fail("division by zero");
        total = {total.value / divisor.value, total.reading + '/' + divisor.reading};
        quotient = true;
      } else if (take("*") || peek() == '(' || (peek() >= 'a' && peek() <= 'z')) {
        const Term factor = with_sign();
        if (std::exchange(quotient, false)) total.reading = '(' + total.reading + ')';
        total = {total.value * factor.value, total.reading + '*' + factor.reading};
      } else {
        return total;
      }
    }
  }

  Term with_sign() {
    if (!take("-")) return power();
    const Term opposite = with_sign();
    return {-opposite.value, '-' + opposite.reading};
  }

  Term power() {
    Term first = atom();
    if (!take("^")) return first;
    const Rational& base = first.value;
    const auto [exponent, reading] = with_sign();
    if (denominator(exponent) != 1 || exponent < 0) fail("an exponent must be a whole number from 0 up");
    if (exponent * (1 + msb(abs(numerator(base)) + denominator(base))) > most_bits)
      fail("a power is too large");
    const auto times = numerator(exponent).convert_to<unsigned>();
    return {{pow(numerator(base), times), pow(denominator(base), times)}, first.reading + '^' + reading};
  }

  /// From after an opening parenthesis, or the comma of a call.
  Term closed(const std::string& start) {
    const Term inside = sum();
    expect(")");
    return {inside.value, start + inside.reading + ')'};
  }

  Term number() {
    const std::string_view start = rest_;
    Integer digits = 0;
    Integer scale = 1;
    for (bool fraction = false; !rest_.empty(); rest_.remove_prefix(1)) {
      if (rest_[0] == '.' && !std::exchange(fraction, true)) continue;
      if (rest_[0] < '0' || rest_[0] > '9') break;
      digits = digits * 10 + (rest_[0] - '0');
      if (fraction) scale *= 10;
    }
    return {{digits, scale}, std::string(start.substr(0, start.size() - rest_.size()))};
  }

  /// "ln" and "ld" would pass for products of variables.
  void refuse_logarithm() const {
    if (rest_.starts_with("log") || rest_.starts_with("lg"))
      fail("the only logarithm is log2(...), rounded up");
    if (!rest_.starts_with("ln") && !rest_.starts_with("ld")) return;
    const std::size_t next = rest_.find_first_not_of("^0123456789 \t", 2);
    if (next == std::string_view::npos || (rest_[next] != '(' && (rest_[next] < 'a' || rest_[next] > 'z')))
      return;
    fail(fmt::format("the only logarithm is log2(...), rounded up; if '{}' is a product, write l*{}",
                     rest_.substr(0, 2), rest_[1]));
  }

  Term atom() {
    if (take("(")) return closed("(");
    if (peek() >= '0' && peek() <= '9') return number();
    if (const bool greatest = take("max("); greatest || take("min(")) {
      const Term first = sum();
      expect(",");
      Term both = closed((greatest ? "max(" : "min(") + first.reading + ',');
      if (greatest == (first.value > both.value)) both.value = first.value;
      return both;
    }
    if (take("log2(")) {  // rounded up
      const Term call = closed("log2(");
      const Integer inside = -floor(-call.value);
      if (inside < 1) fail("log2 needs a positive number");
      return {inside == 1 ? 0 : msb(inside - 1) + 1, call.reading};
    }
    for (const auto& [name, value] : variables_) {
      if (name == "l") refuse_logarithm();
      if (!take(name)) continue;
      if (!value)
        fail(fmt::format("{} has no value under an adversary, which promises no connectivity", name));
      return {*value, name};
    }
    fail(fmt::format("expected a number, n, l, tau, d or '(' {}",
                     rest_.empty() ? "at the end" : fmt::format("at '{}'", rest_)));
  }

  const std::string& text_;
  /// In reverse order, so that "delay" is tried before "d".
  std::map<std::string, std::optional<int>, std::greater<>> variables_;
  std::string spelling_;
  std::string_view rest_;
};

Term parsed(const std::string& formula, int n, const Model& model) {
  Variables variables = {{"n", n}, {"l", model.leaders}, {"tau", model.tau}, {"d", model.diameter_for(n)}};
  if (!model.adversary.empty()) variables["d"].reset();
  if (model.delay > 0) variables.insert({{"delay", model.delay}, {"delayed", model.delayed}});
  variables.insert(model.parameters.begin(), model.parameters.end());
  variables.erase("");
  return Formula(formula, variables).whole();
}

}  // namespace

std::int64_t evaluate_bound(const std::string& formula, int n, const Model& model) {
  return numerator(parsed(formula, n, model).value).convert_to<std::int64_t>();
}

std::string read_as(const std::string& formula, int n, const Model& model) {
  return parsed(formula, n, model).reading;
}

}  // namespace histree
