#include "render/figures/figure.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <tuple>

#include "support/error.hpp"

namespace histree {
namespace {

/// In nodes of a level. Past this, the red edges of two networks hide the view.
constexpr int widest_pair_tree = 10;

void refuse_past(std::int64_t found, int limit, const char* what, const char* advice = "") {
  if (found > limit)
    throw InputError(
        fmt::format("too large to draw: {} {}, past the limit of {}{}", found, what, limit, advice));
}

void refuse_crowded(const Step& step, bool directed) {
  refuse_past(std::ssize(normalized(step, directed)), drawable::links, "links in one step");
}

/// Multiplicities by tag, for each pair of ends.
using TaggedEdges = std::map<std::pair<int, int>, std::map<Count, Count>>;

std::vector<Bundle> bundled(const TaggedEdges& edges, Awareness awareness) {
  constexpr std::size_t most_listed = 4;
  std::vector<Bundle> bundles;
  for (const auto& [ends, tags] : edges) {
    std::vector<std::string> parts;
    for (const auto& [tag, multiplicity] : tags) {
      const std::string times = multiplicity == 1 ? "" : std::to_string(multiplicity);
      const char letter = awareness == Awareness::ports ? 'p' : 'd';
      parts.push_back(tag == 0 ? times
                               : fmt::format("{}{}{}{}", times, times.empty() ? "" : "×", letter, tag));
    }
    if (parts.size() > most_listed) parts = {parts.front(), "…", parts.back()};
    bundles.push_back({ends.first, ends.second, fmt::format("{}", fmt::join(parts, ","))});
  }
  return bundles;
}

/// The last time for which the network lists links or inputs.
int last_listed(const Network& network) {
  return static_cast<int>(std::max(network.steps.size(), network.later_inputs.size()));
}

/// The first time after the listed steps at which a whole cycle of steps has split no class. No later
/// step does.
std::optional<int> stable_time(const HistoryTree& tree, const Network& network) {
  for (int t = std::max(1, last_listed(network)); t <= tree.time(); ++t) {
    if (tree.level(t).size() == tree.level(t - network.repeat + 1).above()) return t;
  }
  return {};
}

/// The start of a network, which is all that a picture depends on.
Network first_steps(Network network, std::size_t steps) {
  refuse_past(network.size(), drawable::agents, "agents");
  if (network.steps.size() > steps) network.repeat = 1;
  network.steps.resize(std::min(network.steps.size(), steps));
  network.later_inputs.resize(std::min(network.later_inputs.size(), steps));
  for (const Step& step : network.steps) refuse_crowded(step, network.directed);
  return network;
}

}  // namespace

Figure::Figure(const Exhibit& exhibit, const FigureOptions& options) : shows_networks(options.networks) {
  const auto& witness = exhibit.witness;
  for (const Network& network : exhibit.networks)
    networks.push_back(first_steps(network, drawable::steps + 1));
  // A schedule may count time in rounds, and repeat more than the last step.
  const bool scheduled = witness && !witness->schedule.empty();
  if (scheduled) {
    if (options.tree) read_trace(*witness, options);
    if (!timeline) read_schedule(*witness, options.steps);
  } else {
    const int last = witness ? witness->time : last_listed(exhibit.networks[0]);
    steps = options.steps.value_or(std::max(options.time.value_or(0), last));
  }
  if (!timeline) refuse_past(steps, drawable::steps, "steps", "; --steps T draws the first T");
  for (const int t : timeline ? new_steps(0) : std::vector<int>())
    refuse_crowded(networks[0].step(t), networks[0].directed);
  awareness = options.awareness.value_or(witness ? witness->model.awareness : Awareness::none);
  if (options.view) agents = witness ? witness->agents : std::vector{0};
  if (options.agent) agents[0] = *options.agent;
  // The boxes show who fails, if the failure is any one agent's.
  if (timeline && !options.agent) agents.clear();

  if (scheduled && (!options.networks || options.cut_to_view == true))
    throw InputError("a protocol's run has no synchronous history tree");
  const Network whole = is_pair() ? disjoint_union(networks[0], networks[1]) : networks[0];
  const HistoryTree deepest(whole, drawable::steps, awareness);
  const auto stable = stable_time(deepest, whole);
  for (int t = 0; is_pair() && !scheduled && !agents.empty() && !parting && t <= deepest.time(); ++t) {
    if (deepest.node_of(t, agents[0]) != deepest.node_of(t, networks[0].size() + agents[1])) parting = t;
  }
  if (!options.steps && !witness) steps = std::max(steps, stable.value_or(drawable::steps));
  if (!options.steps && parting) steps = std::max(steps, *parting);
  view_time = std::min(steps, options.time.value_or(parting   ? *parting - 1
                                                    : witness ? witness->time
                                                              : steps));
  if (options.tree && !scheduled) tree.emplace(whole, steps, awareness);
  if (tree && !agents.empty() && view_time >= 0) visible_ = tree->visible(view_time, agents[0]);
  if (is_pair()) {
    // Under a schedule, only the classes of L0 mean anything.
    partners_ = matching(networks[0], networks[1], scheduled ? HistoryTree(whole, 0) : deepest,
                         witness ? witness->agents : std::vector{0, 0});
  }

  const bool tangled =
      is_pair() && is_static() && !visible_.empty() && tree->level(steps).size() > widest_pair_tree;
  cut_to_view = options.cut_to_view.value_or(tangled && !options.steps);
  if (cut_to_view && visible_.empty())
    throw InputError(agents.empty() ? "a view needs an agent"
                                    : "the agents share no view; --time T draws that of the first");

  const std::string remark = note_inputs(whole);
  if (!options.bare) describe(witness, remark, stable.has_value());
}

std::string Figure::note_inputs(const Network& whole) {
  std::set<Label> labels;
  for (int t = 0; t <= steps; ++t) {
    for (int p = 0; p < whole.size(); ++p) labels.insert(whole.label(p, t));
  }
  for (const Node& node : corrupted_nodes()) labels.insert(node.label);
  std::set<Input> inputs;
  for (const Label& label : labels) inputs.insert(label.input);
  // As in the simulator's files: the shapes already show such inputs.
  if (labels.size() == 2 && inputs.size() == 2 && labels.begin()->leader != labels.rbegin()->leader)
    return fmt::format("Leaders have input {}, and the others {}.", labels.rbegin()->input,
                       labels.begin()->input);
  if (inputs.size() > 1) inputs_.assign(inputs.begin(), inputs.end());
  return "";
}

bool Figure::is_static() const {
  const auto constant = [](const Network& network) {
    // A longer list has been cut short.
    return network.later_inputs.empty() && std::ssize(network.steps) <= drawable::steps &&
           std::ranges::count(network.steps, network.step(1)) == std::ssize(network.steps);
  };
  const auto repeats = [](const protocols::PairedRun& run) {
    return run.script.moves.size() <= 1 && run.script.move(1).delays.empty();
  };
  return std::ranges::all_of(networks, constant) && std::ranges::all_of(runs, repeats);
}

std::vector<int> Figure::new_steps(int network) const {
  if (timeline) {
    std::vector<int> shown;
    for (const Timeline::Moment& moment : timeline->moments) {
      if (moment.time > 0) shown.push_back(moment.time);
    }
    return shown;
  }
  const auto changes = [&](int i, int t) {
    for (int p = 0; p < networks[i].size(); ++p) {
      if (networks[i].label(p, t) != networks[i].label(p, t - 1) ||
          is_inactive(i, t, p) != is_inactive(i, t - 1, p))
        return true;
    }
    return links(i, t) != links(i, t - 1) || delays(i, t) != delays(i, t - 1);
  };
  std::vector<int> found = {1};
  for (int t = 2; t <= last_step(network); ++t) {
    // The marks on one network of a pair follow the other.
    if (changes(network, t) || (is_pair() && runs.empty() && changes(1 - network, t))) found.push_back(t);
  }
  return found;
}

Network Figure::overlay() const {
  Network all{.labels = std::vector<Label>(std::max(networks.front().size(), networks.back().size()))};
  for (int i = 0; i < std::ssize(networks); ++i) {
    for (const int t : new_steps(i)) {
      Step& step = all.steps.emplace_back();
      for (const auto& bundles : {links(i, t), delays(i, t)}) {
        for (const Bundle& link : bundles) step.push_back({place(i, link.from), place(i, link.to)});
      }
    }
  }
  return all;
}

std::vector<Bundle> Figure::links(int network, int t) const {
  const Network& drawn = networks[network];
  TaggedEdges edges;
  if (awareness == Awareness::ports) {
    for (const Delivery& sent : traffic(drawn.step(t), drawn.size(), drawn.directed, awareness).deliveries) {
      edges[{sent.from, sent.to}][sent.tag] = 1;
    }
  } else {
    for (const Link& link : normalized(drawn.step(t), drawn.directed))
      edges[{link.from, link.to}][0] = link.multiplicity;
  }
  return bundled(edges, awareness);
}

std::vector<bool> Figure::differing_links(int network, int t) const {
  const auto placed = [&](int i, const Bundle& link) {
    const int from = place(i, link.from);
    const int to = place(i, link.to);
    return has_arrows(i) || from < to ? std::tuple{from, to, link.label} : std::tuple{to, from, link.label};
  };
  // The steps of two schedules need not correspond.
  const int other = is_pair() && runs.empty() ? 1 - network : network;
  std::set<std::tuple<int, int, std::string>> theirs;
  for (const Bundle& link : links(other, t)) theirs.insert(placed(other, link));
  std::vector<bool> differing;
  for (const Bundle& link : links(network, t)) differing.push_back(!theirs.contains(placed(network, link)));
  return differing;
}

std::string Figure::input_text(Label label) const {
  return inputs_.empty() ? "" : fmt::format("x={}", label.input);
}

Colour Figure::fill(Label label) const {
  constexpr std::array<Colour, 6> palette = {colours::white, 0xFFD54F, 0x9ADCF0,
                                             0xE1BEE7,       0xFFAB91, 0xB0BEC5};
  return palette[(std::ranges::lower_bound(inputs_, label.input) - inputs_.begin()) % palette.size()];
}

int Figure::node_of(int t, int network, int agent) const {
  return tree->node_of(t, network * networks[0].size() + agent);
}

bool Figure::in_view(int t, int node) const {
  return t < std::ssize(visible_) && std::ranges::binary_search(visible_[t], node);
}

bool Figure::is_marked(int t, int node) const {
  if (t == parting) return node == node_of(t, 0, agents[0]) || node == node_of(t, 1, agents[1]);
  return t == view_time && in_view(t, node);
}

std::vector<Bundle> Figure::red_edges(int t) const {
  TaggedEdges edges;
  for (int v = 0; v < tree->level(t).size(); ++v) {
    for (const RedEdge& edge : tree->level(t).red(v)) edges[{edge.from, v}][edge.tag] = edge.multiplicity;
  }
  return bundled(edges, awareness);
}

std::string Figure::anonymity(int t, int node) const {
  std::vector<int> counts(networks.size());
  for (int i = 0; i < std::ssize(networks); ++i) {
    for (int p = 0; p < networks[i].size(); ++p) counts[i] += t < 0 || node_of(t, i, p) == node ? 1 : 0;
  }
  return fmt::format("{}", fmt::join(counts, "|"));
}

std::string Figure::members(int t, int node, int network) const {
  std::vector<int> found;
  for (int p = 0; p < networks[network].size(); ++p) {
    if (node_of(t, network, p) == node) found.push_back(p);
  }
  return fmt::format("{}", fmt::join(found, " "));
}

std::string Figure::new_input(int t, int node) const {
  const Label label = tree->level(t).label(node);
  return t > 0 && tree->level(t - 1).label(tree->level(t).parent(node)) == label ? "" : input_text(label);
}

}  // namespace histree
