// Whatever a fold can read in some network, it reads in the lazy search, and nothing else.
#include <random>
#include <set>

#include "algorithms/paper/batching.hpp"
#include "algorithms/paper/multi_leader.hpp"
#include "algorithms/paper/terminating.hpp"
#include "algorithms/wrapper.hpp"
#include "engines/lazy/lazy.hpp"

namespace histree::testing {
namespace {

using Transcripts = std::set<std::string>;

struct HeardWithWeights {
  template <class Weight>
  Count operator()(const Level& level, int v, const Weight& weight) const {
    Count sum = 0;
    for (const RedEdge& edge : level.red(v)) sum += edge.multiplicity * weight(edge.from % level.size());
    return sum;
  }
};

struct ThrowsAtTwoSenders {
  template <class Number>
  Count operator()(const Level& level, int v, const Number& /*number*/) const {
    if (level.red(v).size() == 2) throw std::domain_error(std::to_string(level.red(v)[0].from));
    return 0;
  }
};

struct NumberOfTheParent {
  template <class Number>
  Count operator()(const Level& level, int v, const Number& number) const {
    return number(level.parent(v));
  }
};

/// After each level it reads a few things of any earlier one, chosen by all that it has learnt. With
/// `everything`, it ends by reading the rest.
class Browser : public FoldOf<Browser> {
 public:
  Browser(Transcripts* ends, bool everything) : ends_(ends), everything_(everything) {}

  void read(const Level& level) override {
    levels_.push_back(level.keep());
    learnt_ << level.size();
    for (int v = 0; v < level.size(); ++v) learnt_ << level.parent(v) << level.label(v);
    for (int i = 0; i < 2; ++i) browse();
  }
  Output output() const override {
    Key all = learnt_;
    for (auto level = levels_.rbegin(); everything_ && level != levels_.rend(); ++level)
      all << Level(**level);
    ends_->insert(all.bytes());
    return {};
  }
  void write(Key& /*key*/) const override { FAIL() << "a state with kept levels is never merged"; }
  bool keeps_levels() const override { return true; }

 private:
  void browse() {
    std::minstd_rand random(std::hash<std::string>()(learnt_.bytes()));
    const auto below = [&](std::size_t count) { return static_cast<int>(random() % count); };
    const Level& level = *levels_[below(levels_.size())];
    const int v = below(level.size());
    const int kind = below(6);
    const Count weight = below(2) == 0 ? 1 : 1000;
    if (kind == 0) learnt_ << level.multiplicity(below(level.above()), v);
    if (kind == 1) learnt_ << level.outdegree(v);
    if (kind == 2) learnt_ << level.ask<HeardWithWeights>(v, [&](int w) { return w * weight; });
    try {
      if (kind == 4) learnt_ << level.ask<ThrowsAtTwoSenders>(v, [](int w) { return w; });
      if (kind == 5) learnt_ << level.ask<NumberOfTheParent>(v, [](int w) { return w + 1; });
    } catch (const std::exception& error) {
      learnt_ << std::string(error.what());
    }
    if (kind != 3) return;
    for (const RedEdge& edge : level.red(v)) learnt_ << edge.from << edge.multiplicity << edge.tag;
  }

  Transcripts* ends_;
  bool everything_;
  std::vector<std::shared_ptr<const Level>> levels_;
  Key learnt_;
};

/// Notes all that another fold explains.
class Listener : public FoldOf<Listener> {
 public:
  Listener(const Knowledge& knowledge, const FoldFactory& start, Transcripts* ends)
      : inner_(start(knowledge)), ends_(ends) {}

  void read(const Level& level) override {
    std::vector<std::string> notes;
    inner_->explain_to(&notes);
    inner_->read(level);
    said_ << notes;
  }
  Output output() const override {
    ends_->insert(said_.bytes());
    return {};
  }
  void write(Key& /*key*/) const override {}
  bool keeps_levels() const override { return true; }

 private:
  AnyFold inner_;
  Transcripts* ends_;
  Key said_;
};

void read_all_views(const FoldFactory& start, const Model& model, int n, int time) {
  for (const View& view : all_views(model, n, time)) output_on(*start({.leaders = model.leaders}), view);
}

TEST(LazySearch, GivesAFoldExactlyWhatItReadsInAllNetworks) {
  using enum Awareness;
  const std::vector<std::tuple<Model, int, int>> cases = {{{}, 3, 5},
                                                          {{}, 4, 2},
                                                          {{.leaders = 0}, 5, 1},
                                                          {{.leaders = 0, .inputs = 3}, 3, 3},
                                                          {{.leaders = 2}, 4, 2},
                                                          {{.graphs = Graphs::multi(2)}, 2, 2},
                                                          {{.graphs = Graphs::multi(1), .leaders = 0}, 3, 2},
                                                          {{.directed = true, .awareness = none}, 3, 2},
                                                          {{.directed = true, .awareness = late}, 3, 2},
                                                          {{.directed = true, .awareness = early}, 3, 2},
                                                          {{.directed = true, .awareness = ports}, 3, 2}};
  for (const auto& [model, n, time] : cases) {
    const std::vector<View> views = all_views(model, n, time);
    for (const bool everything : {false, true}) {
      Transcripts expected;
      for (const View& view : views) {
        Browser browser(&expected, everything);
        output_on(browser, view);
      }
      EXPECT_GT(expected.size(), 3);
      if (everything) {
        EXPECT_EQ(expected.size(), views.size());
      }
      for (const std::size_t tasks : {1, 5, 4000}) {
        Transcripts met;
        const Claim claim = claim_of(fold_of<Browser>(&met, everything));
        search({&claim, model, n}, {.horizon = time}, {.tasks = tasks});
        EXPECT_TRUE(met == expected) << describe(model) << ", n = " << n << ", " << tasks << " tasks";
      }
    }
  }
}

TEST(LazySearch, TheGuessesAreThoseOfRealRuns) {
  const std::vector<std::tuple<Algorithm, Model, int, int>> cases = {
      {terminating_counting(), {}, 3, 6},
      {terminating_counting(), {}, 4, 2},
      {terminating_counting(), {.graphs = Graphs::multi(2)}, 2, 3},
      {terminating_counting(), {.graphs = {.multiplicity = 2}}, 3, 3},
      {multi_leader_counting(), {.leaders = 2}, 3, 6},
      {multi_leader_counting(), {.leaders = 3}, 4, 2}};
  for (const auto& [algorithm, model, n, time] : cases) {
    Transcripts expected;
    Transcripts met;
    read_all_views(fold_of<Listener>(algorithm.start, &expected), model, n, time);
    const Claim claim = claim_of(fold_of<Listener>(algorithm.start, &met));
    search({&claim, model, n}, {.horizon = time});
    EXPECT_GT(expected.size(), 5);
    EXPECT_TRUE(met == expected) << describe(model) << ", n = " << n;
  }
}

TEST(LazySearch, TheRelayedPartsOfSumsIncludeAllBatches) {
  for (const auto& [tau, n, batches] : {std::tuple(2, 3, 2), std::tuple(3, 3, 1), std::tuple(2, 4, 1)}) {
    Transcripts real;
    const auto in_batches = [&, length = tau](const Knowledge&) {
      return batched(std::make_unique<Browser>(&real, true), length);
    };
    read_all_views(in_batches, {.tau = tau}, n, n == 3 ? tau * (batches + 1) - 1 : tau);
    for (const bool relayed : {false, true}) {
      Transcripts met;
      const Claim claim = claim_of(fold_of<Browser>(&met, true));
      search({&claim, {.graphs = {.multiplicity = tau}}, n}, {.horizon = batches}, {.relayed = relayed});
      EXPECT_EQ(std::ranges::includes(met, real), relayed) << "tau = " << tau << ", n = " << n;
    }
  }
}

}  // namespace
}  // namespace histree::testing
