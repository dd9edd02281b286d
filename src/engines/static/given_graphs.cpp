#include "engines/static/given_graphs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engines/static/graph_store.hpp"
#include "engines/static/listed_networks.hpp"
#include "network/all_networks.hpp"
#include "network/graph6.hpp"
#include "network/simulator.hpp"
#include "support/error.hpp"

namespace histree {
namespace {

/// Beyond this, minimizing a dense witness takes minutes.
constexpr int most_given_agents = 200;

struct StoredGraphs {
  std::string name;
  std::map<int, statics::GraphStore> stores;  ///< by size
  bool whole = false;
};

double count_placings(int n, const Model& model) {
  double placings = std::pow(model.inputs, n);
  for (int i = 0; i < model.leaders; ++i) placings *= (n - i) / (i + 1.0);
  return placings;
}

std::optional<std::string> objection_to_given(const StoredGraphs& given, const Question& question) {
  constexpr double most_placings = 1e9;
  const int least = question.least_n();
  if (!given.stores.contains(question.n))
    return fmt::format("{} has no graph of {} agents", given.name, question.n);
  if (question.n < least)
    return fmt::format("{} has a graph with n = {}, and the claim starts at {}", given.name, question.n,
                       least);
  if (question.model.awareness == Awareness::ports) return "graph6 and its kin do not number ports";
  if (count_placings(question.n, question.model) > most_placings) {
    return fmt::format("a graph has more than {:.0f} ways to place the leaders and inputs", most_placings);
  }
  return {};
}

Finding search_given(const StoredGraphs& given, const Question& question, Context& context) {
  const Model& model = question.model;
  const statics::GraphStore& store = given.stores.at(question.n);
  std::int64_t checked_lines = 0;
  const auto for_each = [&](const statics::Visit& visit) {
    return store.for_each([&](Network& graph, std::int64_t line) {
      for (int p = 0; p < model.leaders; ++p) graph.labels[p].leader = true;
      if (line > checked_lines) {
        checked_lines = line;
        if (const auto outside = departure(graph, model, model.diameter.value_or(1))) {
          throw InputError(fmt::format(
              "{}:{}: the graph is outside the model: {}; see --disconnected, --directed and --graphs",
              given.name, line, *outside));
        }
      }
      if (graph.directed != model.directed) graph = with_direction(std::move(graph), model.directed);
      do {
        if (!visit(graph)) return false;
      } while (count_up(graph.labels, model.inputs, &Label::input) ||
               std::ranges::prev_permutation(graph.labels).found);
      return true;
    });
  };
  const double networks = static_cast<double>(store.size()) * count_placings(question.n, model);
  Finding finding = statics::search_list(for_each, networks, question, context);
  finding.coverage = {.networks = Coverage::Networks::given,
                      .count = static_cast<std::uint64_t>(store.size())};
  finding.explored["graphs"] = store.size();
  if (!given.whole) {
    finding.complete = false;
    finding.note = "stopped before the last graph was read";
  }
  return finding;
}

}  // namespace

GivenGraphs::GivenGraphs(const std::string& path, const Budget& budget) {
  GraphReader reader(path);
  const auto given = std::make_shared<StoredGraphs>(StoredGraphs{reader.lines().name()});
  Progress progress(given->name);
  for (Network graph; reader.next(graph) && !budget.spent();) {
    if (graph.size() > most_given_agents) {
      reader.lines().fail(
          fmt::format("{} agents are past the limit of {} for a search", graph.size(), most_given_agents));
    }
    given->stores.try_emplace(graph.size(), graph.size()).first->second.add(graph, reader.lines().number());
    if (progress.due()) progress.show("at " + reader.lines().place());
  }
  // Ctrl-C also ends the program that feeds the pipe, so the end of the input then does not mean that all
  // graphs were read.
  given->whole = !budget.spent();
  if (given->whole && given->stores.empty()) throw InputError(given->name + ": there is no graph in it");
  for (const auto& [n, store] : given->stores) sizes.push_back(n);
  method = {.engine = "search",
            .name = "given-graphs",
            .serves = statics::is_about_divergence,
            .objection = [given](const Question& question) { return objection_to_given(*given, question); },
            .solve = [given](const Question& question,
                             Context& context) { return search_given(*given, question, context); },
            .honours = Honours::narrowing()};
}

}  // namespace histree
