// Planted faults for sliding-window, and the networks that refute those which no short search does.
#include <fmt/format.h>

#include "properties/support/cycle_against_triangle.hpp"
#include "properties/support/forged_setups.hpp"
#include "properties/support/run_family.hpp"
#include "protocols/views.hpp"
#include "support/error.hpp"
#include "verify/claim.hpp"

namespace histree::protocols::sliding {
namespace {

class NeverWaiting : public Rules {
 protected:
  Count wait_for(Count /*size*/) const override { return 0; }
  /// A size can now double in every step, and the cap keeps it from overflowing.
  Count common_size(const Window& own, const Protocol::Inbox& inbox) const override {
    return std::min(Rules::common_size(own, inbox), Count{1} << 40);
  }
};

class WaitingHalf : public Rules {
 protected:
  Count wait_for(Count size) const override { return size; }
};

class KeepingItsSize : public Rules {
 protected:
  Count common_size(const Window& own, const Protocol::Inbox& /*inbox*/) const override { return own.size; }
};

class NotAligning : public Rules {
 protected:
  int common_height(const Window& /*own*/, const Protocol::Inbox& /*inbox*/, Count size) const override {
    return static_cast<int>(size - 1);
  }
};

class KeepingItsLabel : public Rules {
 protected:
  ViewValue merged(const ViewValue& own, const std::map<ViewValue, Count>& heard,
                   const Agent& /*agent*/) const override {
    return own.extended(heard, {.leader = own.label().leader, .input = own.label().input});
  }
};

class NeverResetting : public Rules {
 public:
  Window repaired(const Window& state, const Agent& /*agent*/) const override { return state; }
};

class NeverForgetting : public NeverResetting {
 protected:
  int common_height(const Window& own, const Protocol::Inbox& inbox, Count /*size*/) const override {
    return Rules::common_height(own, inbox, Count{own.view.height()} + 1);
  }
};

class ContentWithoutLevel : public Rules {
 protected:
  bool doubts_without_level() const override { return false; }
};

class AlwaysAgreeing : public Rules {
 protected:
  bool agree(const SuitableLevel& /*own*/, const std::optional<SuitableLevel>& /*other*/) const override {
    return true;
  }
};

class AgreeingByIndex : public Rules {
 protected:
  bool agree(const SuitableLevel& own, const std::optional<SuitableLevel>& other) const override {
    return other && other->index == own.index;
  }
};

class IgnoringTheCount : public Rules {
 protected:
  bool too_small(Count /*size*/, const std::optional<Rational>& count) const override { return !count; }
};

template <class Faulty>
Claim planted(const std::string& name, const std::string& statement, const std::vector<std::string>& quick,
              const Model& model = for_the_mean) {
  const bool counts = model.leaders > 0;
  return {.name = "faulty-sliding-window-" + name,
          .statement = statement,
          .section = "3.10",
          .source = Source::planted_fault,
          .subject = from_any_state(std::make_shared<Faulty>(), counts ? Leaders::known : Leaders::any),
          .model = model,
          .bound = counts ? time_with_leaders : "",
          .quick = quick};
}

const Register<Claim> wait_claim(planted<NeverWaiting>("no-wait",
                                                       "An agent may double its size again without a wait.",
                                                       {"--n 3"}));
const Register<Claim> height_claim(planted<NotAligning>("heights",
                                                        "Views need not be cut to their least height.",
                                                        {"--n 3"}));
const Register<Claim> label_claim(planted<KeepingItsLabel>(
    "input", "A new bottom node may take its input from its parent, and not from the agent.", {"--n 2"}));
const Register<Claim> reset_claim(planted<NeverResetting>("no-reset", "A malformed state need not be reset.",
                                                          {"--n 2"}));
const Register<Claim> forgetting_claim(planted<NeverForgetting>(
    "no-window", "A state stays small even if its view may be taller than its size.", {"--n 2"}));
const Register<Claim> level_claim(planted<ContentWithoutLevel>(
    "no-level", "An agent without a suitable level need not double its size.", {"--n 2"}));
const Register<Claim> count_claim(planted<IgnoringTheCount>(
    "count", "With leaders, the time is bounded even if agents do not hold their size against their count.",
    {"--n 3"}, with_a_leader));

const Register<Claim> cycle_claim({
    .name = "faulty-cycle-against-triangle",
    .statement = "The middle of the gathered zeros has the triangle's view for one step more than (n-2)/4.",
    .section = "3.10",
    .source = Source::planted_fault,
    .subject = cycle_against_triangle(1),
    .model = static_cycles,
    .least_n = 6,
    .quick = {"--n 6"},
});

// Each of these is refuted by a family.

const Register<Claim> half_claim(planted<WaitingHalf>("half-wait",
                                                      "An agent may double its size again after H steps.",
                                                      {}));
const Register<Claim> size_claim(
    planted<KeepingItsSize>("own-size", "An agent need not take a greater size that it hears.", {}));
const Register<Claim> agreement_claim(planted<AlwaysAgreeing>(
    "disagreement", "An agent with a suitable level need not compare it with its neighbours'.", {}));
const Register<Claim> index_claim(
    planted<AgreeingByIndex>("index", "Two views agree if their suitable levels have the same index.", {}));

/// The agent starts with its own L0, and with this size and wait.
void start_with(ScriptedRun& run, int agent, int size, int wait) {
  run.script.initial.resize(run.script.labels.size());
  run.script.initial[agent] = CorruptedState{{{root, run.script.labels[agent]}}, {size, wait}};
  run.model = for_the_mean;
  run.model->parameters["size"] = size;
}

/// A static path, in which only the first agent has the input 1.
ScriptedRun path(int n) {
  ScriptedRun run{.script = {.labels = std::vector<Label>(n), .moves = {{}}}, .steps = 40 * n};
  run.script.labels[0].input = 1;
  for (int p = 1; p < n; ++p) run.script.moves[0].links.push_back({p - 1, p});
  return run;
}

/// The first agent doubles to 2n at once. The far end keeps views low until it hears of that.
ScriptedRun path_with_one_large_size(int n) {
  ScriptedRun run = path(n);
  start_with(run, 0, n, 0);
  return run;
}

/// The steps repeat, and no agent ever doubts its size. Each agent of the pattern is replaced by equally
/// many twins, which multiplies all red edges by one factor.
ScriptedRun with_twins(int n, int size, const std::vector<Input>& inputs, const std::vector<Step>& steps) {
  const int kinds = static_cast<int>(inputs.size());
  if (n % kinds != 0) throw InputError(fmt::format("this family has a multiple of {} agents", kinds));
  ScriptedRun run{.script = {.repeat = static_cast<int>(steps.size())}, .steps = 10 * size};
  for (int p = 0; p < n; ++p) run.script.labels.push_back({false, inputs[p % kinds]});
  for (int p = 0; p < n; ++p) start_with(run, p, size, 2 * size);
  for (const Step& step : steps) {
    Step& links = run.script.moves.emplace_back().links;
    for (const Link& link : step) {
      for (int p = link.from; p < n; p += kinds) {
        for (int q = link.to; q < n; q += kinds) links.push_back({p, q});
      }
    }
  }
  return run;
}

ScriptedRun always_a_level(int n) {
  return with_twins(n, 4, {1, 1, 0, 1},
                    {{{0, 1}, {0, 3}, {1, 2}, {1, 3}},
                     {{0, 1}, {0, 2}, {0, 3}, {1, 2}},
                     {{0, 1}, {0, 3}, {1, 2}, {1, 3}, {2, 3}},
                     {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}}});
}

ScriptedRun always_one_index(int n) {
  return with_twins(n, 3, {0, 1, 1, 0, 0, 0},
                    {{{0, 2}, {0, 4}, {0, 5}, {1, 3}, {1, 5}, {2, 4}, {3, 4}, {3, 5}},
                     {{0, 2}, {0, 4}, {0, 5}, {1, 2}, {1, 3}, {1, 5}, {2, 4}, {3, 4}},
                     {{0, 1}, {1, 4}, {1, 5}, {2, 3}, {2, 4}, {2, 5}},
                     {{0, 2}, {0, 3}, {1, 3}, {1, 4}, {2, 5}, {4, 5}},
                     {{0, 2}, {0, 3}, {0, 5}, {1, 3}, {1, 4}, {1, 5}, {2, 4}, {2, 5}, {3, 4}, {4, 5}},
                     {{0, 2}, {0, 3}, {0, 5}, {1, 3}, {1, 4}, {1, 5}, {2, 4}, {2, 5}, {3, 4}}});
}

const RunFamily own_size_run("own-size-run", "A path on which faulty-sliding-window-own-size grows too large",
                             "faulty-sliding-window-own-size", 5, path);
const RunFamily half_wait_run("half-wait-run",
                              "A path on which faulty-sliding-window-half-wait grows too large",
                              "faulty-sliding-window-half-wait", 12, path_with_one_large_size);
const RunFamily disagreement_run("disagreement-run",
                                 "4k agents on which faulty-sliding-window-disagreement never settles",
                                 "faulty-sliding-window-disagreement", 4, always_a_level);
const RunFamily index_run("index-run", "6k agents on which faulty-sliding-window-index never settles",
                          "faulty-sliding-window-index", 6, always_one_index);

}  // namespace
}  // namespace histree::protocols::sliding
