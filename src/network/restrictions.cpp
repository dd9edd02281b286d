#include "network/restrictions.hpp"

#include <absl/container/flat_hash_map.h>
#include <fmt/format.h>

#include <algorithm>
#include <mutex>
#include <numeric>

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
};

namespace {

constexpr std::size_t most_remembered_numbers = 20'000'000;

detail::ShapeMemory& memory_of(StepShape* shape) {
  static detail::ShapeMemory built_in;
  if (shape == nullptr) return built_in;
  if (!shape->memory) shape->memory = std::make_shared<detail::ShapeMemory>();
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
const Answer& find_once(StepShape* shape, std::map<std::string, Answer> detail::ShapeMemory::*table,
                        const std::string& question, const std::function<Answer()>& find) {
  std::unique_lock lock(fork_mutex());
  auto& known = memory_of(shape).*table;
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

}  // namespace

ShapeRule ShapeRule::of(const std::string& name) {
  if (name.empty()) return {};
  auto& own = registry<StepShape>();
  const auto named = std::ranges::count(own, name, &StepShape::name);
  std::optional<ShapeRule> built_in;
  if (name == "trees") built_in = {.surplus = -1};
  if (name == "paths") built_in = {.surplus = -1, .most_degree = 2};
  if (name == "stars") built_in = {.surplus = -1, .hub = true};
  if (name == "cycles") built_in = {.surplus = 0, .most_degree = 2};
  if (name.starts_with("degree:"))
    built_in = {.most_degree = parse_integer(name.substr(7), "the K of degree:K", 1, limits::agents)};
  if (named > (built_in ? 0 : 1)) throw InputError("two shapes are called '" + name + "'; rename one");
  if (built_in) return *built_in;
  if (named == 1) return {.registered = &*std::ranges::find(own, name, &StepShape::name)};
  std::vector<std::string> names = {"trees", "paths", "stars", "cycles"};
  for (const StepShape& shape : own) names.push_back(shape.name);
  throw InputError(
      fmt::format("a shape is trees, paths, stars, cycles, degree:K or one that the program defines, not "
                  "'{:.100}'{}",
                  name, suggestion(name, names)));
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

const std::vector<Step>& ShapeRule::remembered(const std::string& question,
                                               const std::function<std::vector<Step>()>& find) const {
  return find_once(registered, &detail::ShapeMemory::steps, question, find);
}

const std::string& ShapeRule::remembered_text(const std::string& question,
                                              const std::function<std::string()>& find) const {
  return find_once(registered, &detail::ShapeMemory::texts, question, find);
}

std::optional<std::string> conflict_in(const Model& model) {
  if (model.interval > 1 && (model.tau > 1 || model.disconnected))
    return "--interval makes every step connected, so it does not go with a tau above 1 or --disconnected";
  try {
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

Model narrowed(Model model) {
  const ShapeRule rule = ShapeRule::of(model.shape);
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
