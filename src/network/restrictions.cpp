#include "network/restrictions.hpp"

#include <absl/container/flat_hash_map.h>
#include <fmt/format.h>

#include <algorithm>
#include <mutex>
#include <numeric>

#include "network/adversaries.hpp"
#include "network/limits.hpp"
#include "support/arguments.hpp"
#include "support/budget.hpp"
#include "support/error.hpp"
#include "support/registry.hpp"
#include "support/threads.hpp"

namespace histree {

/// fork_mutex() guards it. A predicate may wait for a lock of its own, so none is called under that one.
struct detail::ShapeMemory {
  absl::flat_hash_map<std::vector<Count>, bool> answers;
  std::size_t numbers = 0;  ///< in the keys of `answers`
  std::map<std::string, std::vector<Step>> steps;
  std::map<std::string, std::string> texts;
  /// A name may pass to another predicate, and this number never does.
  std::uint64_t serial = 0;
};

namespace {

constexpr std::size_t most_remembered_numbers = 20'000'000;

detail::ShapeMemory& memory_of(StepShape* shape) {
  static detail::ShapeMemory built_in;
  if (shape == nullptr) return built_in;
  static std::uint64_t made = 0;
  if (!shape->memory) {
    shape->memory = std::make_shared<detail::ShapeMemory>();
    shape->memory->serial = ++made;
  }
  return *shape->memory;
}

bool ask_once(StepShape& shape, const Step& links, int agents, bool directed) {
  std::vector<Count> key = {directed ? -agents : agents};
  for (const Link& link : links)
    key.insert(key.end(), {Count{link.from} * agents + link.to, link.multiplicity});
  std::unique_lock lock(fork_mutex());
  detail::ShapeMemory& memory = memory_of(&shape);
  if (const auto known = memory.answers.find(key); known != memory.answers.end()) return known->second;
  lock.unlock();
  keep_limits();
  const bool answer = shape.accepts(links, agents, directed);
  lock.lock();
  if ((memory.numbers += key.size()) > most_remembered_numbers) {
    memory.answers.clear();
    memory.numbers = 0;
  }
  return memory.answers[key] = answer;
}

template <class Answer>
const Answer& find_once(StepShape* adversary, StepShape* shape,
                        std::map<std::string, Answer> detail::ShapeMemory::*table, std::string question,
                        const std::function<Answer()>& find) {
  std::unique_lock lock(fork_mutex());
  auto& known = memory_of(adversary != nullptr ? adversary : shape).*table;
  question += fmt::format(" {}", memory_of(shape).serial);
  if (known.contains(question)) return known[question];
  lock.unlock();
  Answer found = find();
  lock.lock();
  return known.try_emplace(question, std::move(found)).first->second;
}

/// The most messages that an agent sends or receives.
Count greatest_degree(const Step& links, int agents, bool directed) {
  std::vector<Count> sent(agents);
  std::vector<Count> received(agents);
  for (const auto& [from, to, multiplicity] : arcs(links, directed)) {
    sent[from] += multiplicity;
    received[to] += multiplicity;
  }
  return std::max(std::ranges::max(sent), std::ranges::max(received));
}

/// The registered predicate of this name, if there is one.
StepShape* registered_as(const std::string& name, bool is_built_in, const char* kinds) {
  auto& own = registry<StepShape>();
  const auto named = std::ranges::count(own, name, &StepShape::name);
  if (named > (is_built_in ? 0 : 1))
    throw InputError(fmt::format("two {} are called '{}'; rename one", kinds, name));
  return named == 0 ? nullptr : &*std::ranges::find(own, name, &StepShape::name);
}

std::string suggest_predicate(const std::string& name, std::vector<std::string> built_in) {
  for (const StepShape& shape : registry<StepShape>()) built_in.push_back(shape.name);
  return suggestion(name, built_in);
}

std::optional<std::string> conflict_with_adversary(const Model& model) {
  if (model.adversary.empty()) return {};
  for (const auto& [given, option] :
       {std::pair(model.tau > 1, "a tau above 1"), std::pair(model.interval > 1, "--interval"),
        std::pair(model.diameter.has_value(), "--diameter"),
        std::pair(model.disconnected, "--disconnected")}) {
    if (given)
      return fmt::format("--adversary alone says how the agents are connected, so it does not go with {}",
                         option);
  }
  if (implies_directed(model.adversary) && !model.directed)
    return fmt::format("the adversary {} needs a directed model", model.adversary);
  if (in_pairs(model) && model.directed) return "the adversary pairs needs an undirected model";
  return {};
}

}  // namespace

ShapeRule ShapeRule::of(const std::string& name) {
  if (name.empty()) return {};
  std::optional<ShapeRule> built_in;
  if (name == "trees") built_in = {.surplus = -1};
  if (name == "paths") built_in = {.surplus = -1, .most_degree = 2};
  if (name == "stars") built_in = {.surplus = -1, .hub = true};
  if (name == "cycles") built_in = {.surplus = 0, .most_degree = 2};
  if (name.starts_with("degree:"))
    built_in = {.most_degree = parse_integer(name.substr(7), "the K of degree:K", 1, limits::agents)};
  if (StepShape* own = registered_as(name, built_in.has_value(), "shapes")) return {.registered = own};
  if (built_in) return *built_in;
  throw InputError(
      fmt::format("a shape is trees, paths, stars, cycles, degree:K or one that the program defines, not "
                  "'{:.100}'{}",
                  name, suggest_predicate(name, {"trees", "paths", "stars", "cycles"})));
}

bool ShapeRule::accepts(const Step& links, int agents, bool directed) const {
  if (registered != nullptr) return ask_once(*registered, links, agents, directed);
  if (!surplus) return !most_degree || greatest_degree(links, agents, directed) <= *most_degree;
  const auto simple = [](const Link& link) { return link.from != link.to && link.multiplicity == 1; };
  if (!std::ranges::all_of(links, simple) || !connected(links, agents, directed)) return false;
  Step graph = normalized(links, false);
  for (Link& link : graph) link.multiplicity = 1;
  const Count degree = greatest_degree(graph, agents, false);
  return std::ssize(graph) == agents + *surplus && degree <= most_degree.value_or(agents) &&
         (!hub || degree == agents - 1);
}

StepRule::StepRule(const Model& model) : shape_(ShapeRule::of(model.shape)), directed_(model.directed) {
  const std::string& name = model.adversary;
  if (name.empty()) return;
  adversary_ = name == "rooted"     ? Adversary::rooted
               : name == "nonsplit" ? Adversary::nonsplit
               : name == "pairs"    ? Adversary::pairs
                                    : Adversary::registered;
  registered_adversary_ = registered_as(name, adversary_ != Adversary::registered, "adversaries");
  if (adversary_ != Adversary::registered || registered_adversary_ != nullptr) return;
  throw InputError(
      fmt::format("an adversary is rooted, nonsplit, pairs or one that the program defines, not '{:.100}'{}",
                  name, suggest_predicate(name, {"rooted", "nonsplit", "pairs"})));
}

bool StepRule::adversary_accepts(const Step& links, int agents) const {
  switch (adversary_) {
    case Adversary::rooted:
      return is_rooted(links, agents);
    case Adversary::nonsplit:
      return is_nonsplit(links, agents);
    case Adversary::pairs:
      return is_one_pair(links);
    case Adversary::registered:
      return ask_once(*registered_adversary_, links, agents, directed_);
    default:
      return true;
  }
}

bool StepRule::shape_accepts(const Step& links, int agents) const {
  if (adversary_ == Adversary::none || !shape_.surplus || !directed_)
    return shape_.accepts(links, agents, directed_);
  // An adversary demands no strong connectivity, so the links of its trees and cycles may point either way.
  if (std::ranges::any_of(links, [](const Link& link) { return link.multiplicity > 1; })) return false;
  Step underlying = normalized(links, false);
  for (Link& link : underlying) link.multiplicity = 1;
  return shape_.accepts(underlying, agents, false);
}

const std::vector<Step>& StepRule::remembered(const std::string& question,
                                              const std::function<std::vector<Step>()>& find) const {
  return find_once(registered_adversary_, shape_.registered, &detail::ShapeMemory::steps, question, find);
}

const std::string& StepRule::remembered_text(const std::string& question,
                                             const std::function<std::string()>& find) const {
  return find_once(registered_adversary_, shape_.registered, &detail::ShapeMemory::texts, question, find);
}

std::optional<std::string> conflict_in(const Model& model) {
  if (auto conflict = conflict_with_adversary(model)) return conflict;
  if (model.distinct_inputs && (model.inputs != 1 || model.varying_inputs))
    return "distinct inputs do not go with a number of input values, or with inputs that vary";
  if ((model.delay > 0) != (model.delayed > 0))
    return "a delay and a number of delayed messages are given together or not at all";
  if (model.delay > 0 && model.parameters.contains("delay"))
    return "this claim has the delay as a parameter of its own";
  if (model.interval > 1 && (model.tau > 1 || model.disconnected))
    return "--interval makes every step connected, so it does not go with a tau above 1 or --disconnected";
  try {
    [[maybe_unused]] const StepRule of_known_names(model);
    const bool always_connected = ShapeRule::of(model.shape).surplus.has_value();
    // Steps that keep these promises so far could leave no way to go on inside the shape.
    if (model.shape.empty() || model.is_static) return {};
    if (model.diameter) return "--shape goes with a promised diameter only under --static";
    if (model.tau > 1 && !always_connected) return "this shape goes with a tau above 1 only under --static";
    return {};
  } catch (const InputError& error) {
    return error.what();
  }
}

std::optional<std::string> needs_a_protocol(const Model& model) {
  for (const auto& [given, option] :
       {std::pair(in_pairs(model), "--adversary pairs"), std::pair(model.inactive, "--inactive"),
        std::pair(model.delay > 0 || model.delayed > 0, "--delay"),
        std::pair(model.memoryless, "--memoryless"), std::pair(model.fair, "--fair")}) {
    if (given) return fmt::format("{} is for protocols, whose agents have states and send messages", option);
  }
  return {};
}

Model narrowed(Model model) {
  const ShapeRule rule = ShapeRule::of(model.shape);
  if (in_pairs(model)) model.graphs = Graphs::simple();
  if (rule.surplus) {
    model.graphs = Graphs::simple();
  } else if (const auto most = rule.most_degree) {
    model.shape = fmt::format("degree:{}", *most);
    model.graphs.multiplicity = std::min(*most, model.graphs.multiplicity.value_or(*most));
  }
  return model;
}

bool repeatable(const Step& step, int agents, const Model& model) {
  Model forever = model;
  forever.leaders = 0;
  forever.distinct_inputs = false;
  forever.is_static = true;
  return !departure({std::vector<Label>(agents), {step}, model.directed}, forever, 0);
}

std::vector<Step> usual_steps(const std::vector<int>& line, bool directed) {
  Step path;
  Step star;
  Step complete;
  for (std::size_t i = 1; i < line.size(); ++i) {
    path.push_back({line[i - 1], line[i]});
    star.push_back({line[0], line[i]});
    for (std::size_t j = 0; j < i; ++j) complete.push_back({line[j], line[i]});
  }
  Step cycle = path;
  cycle.push_back({line.back(), line.front()});
  std::vector<Step> steps = {path, cycle, star, complete, {}};
  for (Step& step : steps) step = normalized(directed ? arcs(step, false) : step, directed);
  if (directed) steps.push_back(normalized(cycle, true));
  if (!directed && line.size() > 2) steps.push_back(normalized({path[0]}, false));
  return steps;
}

std::vector<Step> usual_steps(int agents, bool directed) {
  std::vector<int> line(agents);
  std::iota(line.begin(), line.end(), 0);
  return usual_steps(line, directed);
}

void LinkAges::add(const Step& step, bool directed) {
  std::map<std::pair<int, int>, int> ages;
  for (const Link& link : normalized(step, directed))
    ages[{link.from, link.to}] = ages_[{link.from, link.to}] + 1;
  ages_ = std::move(ages);
  ++steps_;
}

Step LinkAges::common(int steps) const {
  Step links;
  for (const auto& [ends, age] : ages_) {
    if (age >= std::min(steps, steps_)) links.push_back({ends.first, ends.second});
  }
  return links;
}

}  // namespace histree
