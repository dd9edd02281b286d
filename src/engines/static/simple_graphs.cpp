// The search over all simple undirected graphs. It constructs rivals only for agents that the following bound
// cannot rule out.
//
// Let s be the last time at which a class of G splits, and ecc(q) the greatest distance to q from an agent
// that reaches it. If p in G and q in H diverge at time T, then T ≤ s + 1 + ecc(q). For suppose that they
// share a view at time s + 1 + ecc(q). Follow a shortest path back from q, and matching links back from p:
// each agent y that reaches q has, at time s + 1, the view of some agent f(y) of G. So the agents z that y
// hears can be matched with the agents x that f(y) hears so that f(z) and x share a view at time s. Both lie
// in G, so they share it forever. By induction on time so do y and f(y), and f(q) can be p.
//
// Name the agents so that ecc(q) ≤ ecc(p), and the bound depends on p's network alone. A graph and its
// complement have the same classes at all times, so they share s.
#include <fmt/format.h>

#include "engines/static/batch_bounds.hpp"
#include "engines/static/listed_networks.hpp"
#include "engines/static/part_results.hpp"
#include "support/threads.hpp"

namespace histree::statics {
namespace {

constexpr std::size_t most_labellings = 1 << 19;
constexpr int labellings_in_a_part = 256;

/// The number of classes into which geng divides the graphs. Each class repeats geng's work for n − 4 agents,
/// which favours few classes. But an interruption loses the unfinished classes, which favours small ones.
int graph_classes(int n) {
  constexpr std::array from_eight = {8, 32, 128, 2048, 32768};
  return n < 8 ? 1 : n - 8 < std::ssize(from_eight) ? from_eight[n - 8] : 1 << 19;
}

/// The initial lower bound: a path that ends in a fork, and the same with the two tips linked. Their first
/// agents diverge at time n − 1. So the search has to look only for later divergences, where the shared view
/// shows every link of the rival.
Divergence fork_and_triangle(int n, const Labels& labels) {
  SmallNetwork fork{.n = n, .labels = labels};
  for (int p = 1; p < n; ++p) fork.toggle(p, std::min(p - 1, n - 3));
  SmallNetwork triangle = fork;
  triangle.toggle(n - 2, n - 1);
  return {Classes(fork).divergence(0, triangle, 0).value(), {fork, triangle}, {0, 0}};
}

/// A part of the search is one class of geng's graphs with one block of labellings.
class SimpleGraphSearch {
 public:
  SimpleGraphSearch(const Question& question, Context& context)
      : n_(question.n),
        model_(question.model),
        refinement_(is_refinement(*question.claim)),
        context_(context),
        labellings_(labellings_up_to_values(n_, model_, most_labellings).value()),
        results_(graph_classes(n_) * blocks(), context.settings.shard, context.checkpoint) {}

  Finding run() {
    if (!refinement_) results_.offer(-1, fork_and_triangle(n_, labellings_.front()));
    on_threads(
        context_.settings.threads, [&](int /*thread*/) { work(); }, [&] { failed_ = true; });
    Finding finding = results_.conclude();
    finding.coverage = Coverage::all();
    if (!finding.complete) finding.note = "stopped: " + context_.budget.reason();
    return finding;
  }

 private:
  int blocks() const { return (std::ssize(labellings_) + labellings_in_a_part - 1) / labellings_in_a_part; }
  int possible_links() const { return n_ * (n_ - 1) / 2; }

  /// geng lists both such a graph and its complement, so the search must not take the complement again.
  bool has_half_of_the_links(const Graph& graph) const {
    return possible_links() % 2 == 0 && 2 * count_links(graph) == possible_links();
  }

  void work() {
    for (auto part = results_.take(); part && !stop(); part = results_.take()) search(*part);
  }

  bool stop() {
    if (context_.progress.due()) results_.show(context_.progress);
    return failed_ || context_.budget.spent();
  }

  /// geng gives the graphs with at most half of all links, and the others are their complements.
  void search(int part) {
    const int classes = graph_classes(n_);
    std::span<const Labels> labellings =
        std::span(labellings_).subspan(part / classes * labellings_in_a_part);
    labellings = labellings.first(std::min<std::size_t>(labellings.size(), labellings_in_a_part));
    BatchBounds bounds(n_);
    std::uint64_t graphs = 0;
    const auto visit = [&](std::span<const Graph> batch) {
      graphs += filter_batch(part, bounds, batch, labellings);
    };
    if (for_each_graph({n_, possible_links() / 2, part % classes, classes}, visit, [&] { return stop(); })) {
      results_.finish(part, {part < classes ? graphs : 0, graphs * labellings.size()});
    }
  }

  /// Examines the networks that their bounds cannot rule out. Returns how many of the graphs and complements
  /// are in the model.
  int filter_batch(int part, BatchBounds& bounds, std::span<const Graph> batch,
                   std::span<const Labels> labellings) {
    bounds.load(batch);
    // A divergence that is charged to a network comes no later than its last split plus this margin.
    constexpr int outside_model = -1000;
    std::array<Lanes, 2> margin;
    int graphs = 0;
    for (const int side : {0, 1}) {
      margin[side].fill(outside_model);
      for (std::size_t lane = 0; lane < batch.size(); ++lane) {
        if (!model_.disconnected && bounds.side(side).connected[lane] == 0) continue;
        if (side == 1 && has_half_of_the_links(batch[lane])) continue;
        margin[side][lane] = refinement_ ? 0 : 1 + bounds.side(side).diameter[lane];
        ++graphs;
      }
    }
    for (const Labels& labels : labellings) {
      const Lanes last_split = bounds.last_split_at_most(labels);
      const int least = results_.least_time(part);
      for (std::size_t lane = 0; lane < batch.size(); ++lane) {
        for (const int side : {0, 1}) {
          if (last_split[lane] + margin[side][lane] < least) continue;
          examine(part, {n_, side == 0 ? batch[lane] : complement(batch[lane], n_), labels},
                  margin[side][lane]);
        }
      }
    }
    return graphs;
  }

  void examine(int part, const SmallNetwork& network, int margin) {
    const Classes classes(network);
    const int s = classes.last_split();
    for (int p = 0; p < n_ && s + margin >= results_.least_time(part); ++p) {
      if (classes.of(s, p) != p) continue;
      if (model_.observer == Observer::leader && !is_leader(network.labels[p])) continue;
      if (refinement_) {
        offer_last_split(part, network, classes, p);
      } else if (const int least = results_.least_time(part);
                 s + 1 + eccentricity(network.neighbours, p) >= least) {
        if (const auto rival = latest_rival(network, classes, p, least, model_)) results_.offer(part, *rival);
      }
    }
  }

  void offer_last_split(int part, const SmallNetwork& network, const Classes& classes, int p) {
    for (int q = 0; q < n_; ++q) {
      int time = 0;
      while (time <= classes.last_split() && classes.of(time, p) == classes.of(time, q)) ++time;
      if (time <= classes.last_split()) results_.offer(part, {time, {network, network}, {p, q}});
    }
  }

  int n_;
  const Model& model_;
  bool refinement_;
  Context& context_;
  std::vector<Labels> labellings_;
  PartResults results_;
  std::atomic<bool> failed_ = false;
};

std::optional<std::string> simple_graphs_objection(const Question& question) {
  const Model& model = question.model;
  if (model.graphs != Graphs::simple() || model.directed || model.diameter) {
    return "with multigraphs, one-way links or --diameter it lists every network, and there are too many";
  }
  if (question.n < 3 || question.n > most_agents) return fmt::format("it takes 3 to {} agents", most_agents);
  if (!labellings_up_to_values(question.n, model, most_labellings)) {
    return fmt::format("a graph has more than {} ways to place the leaders and inputs", most_labellings);
  }
  return {};
}

const Register<Method> simple_graphs_method({
    .engine = "search",
    .name = "static-graphs",
    .shards = true,
    .serves = is_about_divergence,
    .objection = simple_graphs_objection,
    .solve = [](const Question& question,
                Context& context) { return SimpleGraphSearch(question, context).run(); },
    .honours = {.is_static = true},
});

}  // namespace
}  // namespace histree::statics
