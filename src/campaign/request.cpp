#include "campaign/request.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "campaign/auditing.hpp"
#include "campaign/options.hpp"
#include "network/all_networks.hpp"
#include "network/limits.hpp"
#include "network/restrictions.hpp"
#include "support/error.hpp"
#include "verify/bound.hpp"
#include "verify/subjects/indistinguishability.hpp"

namespace histree {
namespace {

constexpr int largest_checked_n = 100;
/// A mistake is refused even under a tiny time limit.
constexpr double planning_grace_seconds = 0.5;

/// The ranges of --n, or else `usual`.
std::vector<std::pair<int, int>> size_ranges(const Request& request, std::pair<int, int> usual) {
  std::vector ranges = request.more_sizes;
  ranges.insert(ranges.begin(), request.sizes.value_or(usual));
  return ranges;
}

void require_sizes(const Request& request) {
  for (const auto& [first, last] : size_ranges(request, {1, 1})) {
    require_range(first, "--n", 1, largest_checked_n);
    require_range(last, "the end of --n", first, largest_checked_n);
  }
}

std::pair<int, int> default_sizes(const Question& least) {
  const Claim& claim = *least.claim;
  Request quick;
  if (!claim.quick.empty())
    parse_options({.name = "a suite line"}, job_options(quick), split_words(claim.quick[0]));
  require_sizes(quick);
  const auto [first, last] = quick.sizes.value_or(std::pair(claim.least_n, claim.least_n + 2));
  return {std::max(first, least.n), std::max(last, least.n)};
}

/// Without a method yet.
Job job_for(const Question& question, int n, const Request& request, const Budget& clock) {
  Job job{{question.claim, question.model, n},
          request.bound.value_or(question.claim->bound),
          nullptr,
          request.settings};
  within(clock, planning_grace_seconds, [&] { require_networks(n, question.model); });
  job.question.horizon = job.settings.horizon;
  // More threads would only queue for a script's interpreter.
  if (!question.claim->fingerprint.empty()) job.settings.threads = 1;
  if (request.bound || !job.formula.empty())
    job.question.bound = evaluate_bound(job.formula, n, question.model);
  return job;
}

void change_delays(Model& model, const ModelChanges& changes) {
  require_range(changes.delay, "--delay", 0, limits::steps);
  require_range(changes.delayed, "--delayed", 0, limits::steps);
  // The paper's asynchronous protocols have both as parameters.
  if (model.parameters.contains("delay") && model.parameters.contains("delayed")) {
    for (const auto& [name, value] :
         {std::pair("delay", changes.delay), std::pair("delayed", changes.delayed)}) {
      if (!value) continue;
      if (changes.parameters.contains(name))
        throw InputError(fmt::format("give --{0} or --set {0}=K, not both", name));
      model.parameters[name] = *value;
    }
    return;
  }
  if (!changes.delay && !changes.delayed) return;
  if (!changes.delay && model.delay == 0 && changes.delayed > 0)
    throw InputError("--delayed needs --delay, which says how long a message may be delayed");
  model.delay = changes.delay.value_or(model.delay);
  model.delayed = changes.delayed.value_or(std::max(1, model.delayed));
  if (model.delay == 0 || model.delayed == 0) model.delay = model.delayed = 0;
}

}  // namespace

Model changed(Model model, const ModelChanges& changes) {
  if (changes.graphs)
    require_range(changes.graphs->multiplicity, "the K of multi:K", 1, limits::multiplicity);
  require_range(changes.leaders, "--leaders", 0, limits::agents);
  require_range(changes.inputs, "--inputs", 1, largest_checked_n);
  require_range(changes.tau, "--tau", 1, 1000);
  require_range(changes.diameter, "--diameter", 1, limits::steps);
  require_range(changes.rivals, "--rivals", 0, largest_checked_n);
  if (changes.ports && changes.awareness.value_or(Awareness::ports) != Awareness::ports)
    throw InputError("--ports and --awareness ask for different models; give one");
  model.graphs = changes.graphs.value_or(model.graphs);
  if (changes.adversary == "") throw InputError("--adversary needs the name of an adversary");
  model.adversary = changes.adversary.value_or(model.adversary);
  if ((changes.directed || implies_directed(model.adversary)) && !model.directed)
    model.awareness = Awareness::late;
  model.awareness = changes.ports ? Awareness::ports : changes.awareness.value_or(model.awareness);
  model.directed = model.directed || changes.awareness || model.awareness != Awareness::none;
  model.leaders = changes.leaders.value_or(model.leaders);
  if (changes.inputs || changes.distinct_inputs) {
    model.inputs = changes.inputs.value_or(1);
    model.distinct_inputs = changes.distinct_inputs;
  }
  model.inactive = model.inactive || changes.inactive;
  model.memoryless = model.memoryless || changes.memoryless;
  model.fair = model.fair || changes.fair;
  change_delays(model, changes);
  model.tau = changes.tau.value_or(model.tau);
  if (changes.diameter) model.diameter = changes.diameter;
  model.disconnected = model.disconnected || changes.disconnected;
  if (model.rivals > 0) model.rivals = changes.rivals.value_or(model.rivals);
  require_range(changes.interval, "--interval", 1, 1000);
  model.shape = changes.shape.value_or(model.shape);
  model.is_static = model.is_static || changes.is_static;
  model.interval = changes.interval.value_or(model.interval);
  model.observer = changes.observer.value_or(model.observer);
  for (const auto& [name, value] : changes.parameters) {
    if (!model.parameters.contains(name)) {
      throw InputError(fmt::format("--set {}={}: expected NAME=K for a parameter of the model ({})", name,
                                   value, describe(model)));
    }
    require_range(value, "--set " + name, 0, limits::steps);
    model.parameters[name] = value;
  }
  if (changes.shape == "") throw InputError("--shape needs the name of a shape");
  Model asked = model;
  if (changes.interval) asked.interval = std::max(2, model.interval);  // 1 asks for connected steps too
  if (const auto conflict = conflict_in(asked)) throw InputError(*conflict);
  return narrowed(model);
}

void require_valid(const Settings& settings) {
  constexpr std::int64_t any = std::numeric_limits<std::int64_t>::max();
  require_range(settings.threads, "--threads", 1, 1024);
  require_range(settings.seed, "--seed", 0, any);
  require_range(settings.shard.count, "the K of --shard I/K", 1, 100'000);
  require_range(settings.shard.index, "the I of --shard I/K", 0, settings.shard.count - 1);
  require_range(settings.horizon, "--horizon", 0, limits::steps);
  require_range(settings.cases, "--cases", 1, any);
}

std::vector<Question> plan_questions(const Request& request) {
  if (request.claims.empty()) throw InputError("name a claim to check; 'histree list' shows them");
  require_valid(request.settings);
  require_sizes(request);
  std::vector<Question> questions;
  for (const std::string& name : request.claims) {
    const Claim& claim = find_claim(name);
    if (std::ranges::count(questions, &claim, &Question::claim) > 0) continue;
    Model model = changed(claim.model, request.model);
    if (const auto* limit = subject_of<Indistinguishability>(claim); limit != nullptr && limit->terminating())
      model.rivals = request.model.rivals.value_or(model.rivals);
    if (const auto objection = objection_to(claim, model)) {
      throw InputError(
          fmt::format("{} does not apply to this model ({}): {}", name, describe(model), *objection));
    }
    if (model.observer == Observer::leader && claim.subject->networks() == 1) {
      throw InputError(name + " is about all agents; --observer is for limits");
    }
    questions.push_back({&claim, model, Question{&claim, model}.least_n()});
  }
  return questions;
}

std::vector<Job> plan_jobs(const Request& request, const Budget& clock) {
  std::vector<Job> jobs;
  for (const Question& least : plan_questions(request)) {
    for (const auto& [first, last] : size_ranges(request, default_sizes(least))) {
      if (first < least.n) {
        throw InputError(fmt::format("{} starts at n = {} in this model ({})", least.claim->name, least.n,
                                     describe(least.model)));
      }
      for (int n = first; n <= last; ++n) {
        Job& job = jobs.emplace_back(job_for(least, n, request, clock));
        job.method = &choose_method(job.question, request.engine);
        within(clock, planning_grace_seconds, [&] { refuse_trivial_problem(job.question); });
      }
    }
  }
  return jobs;
}

std::vector<Job> plan_jobs(const Request& request, const Method& method, const std::vector<int>& sizes) {
  const auto ranges = size_ranges(request, {1, limits::agents});
  std::vector<Job> jobs;
  for (const Question& least : plan_questions(request)) {
    for (const int n : sizes) {
      const auto has_n = [n](const auto& range) { return range.first <= n && n <= range.second; };
      if (n < least.n || std::ranges::none_of(ranges, has_n)) continue;
      Job& job = jobs.emplace_back(job_for(least, n, request, Budget::unlimited()));
      job.method = &method;
      if (const auto objection = objection_of(method, job.question)) {
        throw InputError(fmt::format("cannot check {} at n = {} ({}): {}", least.claim->name, n,
                                     describe(least.model), *objection));
      }
    }
  }
  return jobs;
}

std::vector<Job> plan_jobs(const std::string& line) {
  Request request;
  request.claims =
      parse_options({.name = "check", .operands = "CLAIM..."}, job_options(request), split_words(line));
  return plan_jobs(request);
}

}  // namespace histree
