// What --adversary, --shape, --interval and --static ask of a network.
#pragma once

#include <map>

#include "network/model.hpp"
#include "network/shape.hpp"

namespace histree {

/// Model::shape, spelt out.
struct ShapeRule {
  /// Throws InputError for an unknown name. The empty one allows every step.
  static ShapeRule of(const std::string& name);

  /// If set, a step is a connected simple graph with this many more links than agents. A one-way link and its
  /// reverse count as one.
  std::optional<int> surplus;
  std::optional<int> most_degree;
  /// Some agent is linked to all others.
  bool hub = false;
  StepShape* registered = nullptr;

  /// The links must be normalized().
  bool accepts(const Step& links, int agents, bool directed) const;
};

/// What the model's adversary and shape ask of each step. Its graphs and its connectivity are not tested
/// here.
class StepRule {
 public:
  /// Throws InputError for an unknown name.
  explicit StepRule(const Model& model);

  // The links must be normalized().
  bool adversary_accepts(const Step& links, int agents) const;
  bool shape_accepts(const Step& links, int agents) const;
  bool accepts(const Step& links, int agents) const {
    return adversary_accepts(links, agents) && shape_accepts(links, agents);
  }

  /// Whether it asks a predicate of the user's.
  bool is_registered() const { return registered_adversary_ != nullptr || shape_.registered != nullptr; }

  /// What `find` gave when this question was first asked under the same predicates.
  const std::vector<Step>& remembered(const std::string& question,
                                      const std::function<std::vector<Step>()>& find) const;
  const std::string& remembered_text(const std::string& question,
                                     const std::function<std::string()>& find) const;

 private:
  enum class Adversary { none, rooted, nonsplit, pairs, registered };

  Adversary adversary_ = Adversary::none;
  StepShape* registered_adversary_ = nullptr;
  ShapeRule shape_;
  bool directed_;
};

/// Whether each step is one link between two agents.
inline bool in_pairs(const Model& model) { return model.adversary == "pairs"; }
/// Whether the adversary of this name is one whose links are one-way.
inline bool implies_directed(const std::string& adversary) {
  return adversary == "rooted" || adversary == "nonsplit";
}
/// Whether an adversary or a shape says which graphs a step may be.
inline bool has_step_rule(const Model& model) { return !model.adversary.empty() || !model.shape.empty(); }
/// The inputs of n agents lie below this number.
inline int input_values(int n, const Model& model) { return model.distinct_inputs ? n : model.inputs; }

inline bool is_restricted(const Model& model) {
  return has_step_rule(model) || model.interval > 1 || model.is_static || model.distinct_inputs;
}

/// Why the model's restrictions have no meaning, or do not go with the rest of it.
std::optional<std::string> conflict_in(const Model& model);

/// Why the model has a meaning only for a protocol, if so.
std::optional<std::string> needs_a_protocol(const Model& model);

/// The same class of networks, with no more graphs than its adversary or shape can use.
Model narrowed(Model model);

/// Whether the network that repeats this step forever lies in the model, labels aside.
bool repeatable(const Step& step, int agents, const Model& model);

/// A path, a cycle, a star and a few more, on the agents in this order. Without an adversary or a promised
/// diameter, a built-in shape that has any repeatable step has one of these.
std::vector<Step> usual_steps(const std::vector<int>& line, bool directed);
std::vector<Step> usual_steps(int agents, bool directed);

/// For how many steps in a row each link has been there.
class LinkAges {
 public:
  void add(const Step& step, bool directed);
  /// The links that the last so many steps have in common, or all steps if there were fewer.
  Step common(int steps) const;

 private:
  std::map<std::pair<int, int>, int> ages_;
  int steps_ = 0;
};

}  // namespace histree
