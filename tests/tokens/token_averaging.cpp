// Token averaging, written as a user would: a protocol with many states and few steps. The claims are
// token-averaging-K, for K tokens.
#include <histree.hpp>

namespace {

using namespace histree;

struct Holding {
  int tokens;
  int n;
  auto operator<=>(const Holding&) const = default;
};

Claim token_averaging(int all_tokens) {
  const MessagePassing<Holding, int> protocol{
      .problem = counting(),
      .assumes = {.leaders = Leaders::unique, .knows_n = true},
      .start =
          [=](const Label& label, const Knowledge& knows) {
            return Holding{label.leader ? all_tokens : 0, knows.n};
          },
      .send = [](const Holding& own) { return own.tokens; },
      .receive =
          [](const Holding& own, const std::map<int, Count>& inbox) {
            Holding next = own;
            for (const auto& [tokens, copies] : inbox)
              next.tokens += static_cast<int>(copies) * ((tokens - own.tokens) / own.n);
            return next;
          },
      .output =
          [=](const Holding& own) {
            return own.tokens > 0 ? Output((2 * all_tokens + own.tokens) / (2 * own.tokens)) : Output();
          }};
  return {.name = "token-averaging-" + std::to_string(all_tokens), .subject = settling_of(protocol)};
}

const Register<Claim> few(token_averaging(512));
const Register<Claim> more(token_averaging(1024));
const Register<Claim> many(token_averaging(4000));

}  // namespace

int main(int argc, char** argv) { return command_line(argc, argv); }
