#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engines/engine.hpp"
#include "support/system.hpp"

namespace histree {

/// Changes to a claim's model. Here and in Request, a field means what the option of its name does.
struct ModelChanges {
  std::optional<Graphs> graphs;
  std::optional<Awareness> awareness;
  std::optional<Observer> observer;
  bool directed = false, ports = false, disconnected = false;
  std::optional<int> leaders, inputs, tau, diameter, rivals;
  std::map<std::string, int> parameters;
  std::optional<std::string> shape;
  bool is_static = false;
  std::optional<int> interval;
  std::optional<std::string> adversary;
  bool distinct_inputs = false, inactive = false, memoryless = false, fair = false;
  std::optional<int> delay, delayed;
};

/// For all jobs of a request together. Without `bytes`, the limit is most of the free memory.
struct Limits {
  std::optional<double> seconds;
  std::optional<std::uint64_t> bytes;
};

/// What a user asks. The functions below throw InputError for any mistake in it, before any work starts.
struct Request {
  std::vector<std::string> claims;
  std::optional<std::pair<int, int>> sizes;     ///< the first n and the last; by default the quick suite's
  std::vector<std::pair<int, int>> more_sizes;  ///< further ranges, after `sizes`
  std::optional<std::string> bound;
  std::string engine;  ///< empty for the best complete one
  ModelChanges model;
  Settings settings{.threads = available_threads()};
  Limits limits;
};

/// A question with the method that will answer it.
struct Job {
  Question question;
  std::string formula;  ///< of the bound; empty if there is none
  const Method* method = nullptr;
  Settings settings;
  bool audited_ahead = false;  ///< audit_first() has passed already
};

Model changed(Model model, const ModelChanges& changes);
void require_valid(const Settings& settings);

/// Each claim with its model, at the least n that has a meaning there.
std::vector<Question> plan_questions(const Request& request);

/// The jobs, by claim and then by size. The tests of a user's shape and problem end with the `clock`, after
/// which no job may be started.
std::vector<Job> plan_jobs(const Request& request, const Budget& clock = Budget::unlimited());

/// The same with a given method, for those of `sizes` that the claims and the request allow.
std::vector<Job> plan_jobs(const Request& request, const Method& method, const std::vector<int>& sizes);

/// The same for a line such as "norris --n 3..9".
std::vector<Job> plan_jobs(const std::string& line);

}  // namespace histree
