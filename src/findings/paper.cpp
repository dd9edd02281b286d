// An answer has one line of the terminal, beside its evidence: 59 letters at most.
#include <map>

#include "findings/findings.hpp"

namespace histree {
namespace {

using enum PaperFinding::Kind;

Evidence failing(const std::string& claim, int from) {
  return {.claim = claim, .shows = Evidence::Shows::fails, .from = from};
}

const Proof norris_proof = {"Two graphs of 9 agents have views that agree at time 8 and differ at time 9.",
                            {"theorem_norris"},
                            "n = 9"};

const std::vector<PaperFinding> findings_of_the_paper = {
    {.kind = headline,
     .place = "2.3",
     .title = "Stabilizing Counting",
     .paper = "Counting stabilizes in 2n-2 steps.",
     .answer = "The paper is right.",
     .evidence = {{"stabilizing-counting"}},
     .proof = {"The paper's rules are right from time 2n-2 on.", {"theorem_stabilizing_undirected"}}},
    {.kind = headline,
     .place = "3.2",
     .title = "Terminating Counting",
     .paper = "Counting terminates in 3n-2 steps.",
     .answer = "The paper is right, as we read its sketch.",
     .evidence = {{"terminating-counting"}},
     .proof = {"Those rules are never wrong, and finish by time 3n-3 if n > 1.",
               {"theorem_guessing_never_wrong", "theorem_guessing_finishes"}}},
    {.kind = headline,
     .place = "2.2",
     .title = "Norris's question",
     .paper = "Norris's question: do views that agree at time n-1 agree forever?",
     .answer = "No.",
     .evidence = {failing("norris", 9)},
     .proof = norris_proof},

    {.kind = correction,
     .place = "2.3",
     .paper = "2n-2 steps are optimal for Average Consensus.",
     .answer = "2n-3 steps are enough.",
     .evidence = {failing("average-lower-bound", 2), {"fast-average-consensus"}},
     .proof = {"Our rule is right from time 2n-3 on.", {"theorem_stabilizing_undirected"}},
     .remark = "The paper's two networks have the same mean, so they mislead no algorithm. Its own algorithm "
               "and its bound of 2n-2 are right."},
    {.kind = correction,
     .place = "3.3",
     .paper = "2n-2 steps are optimal in directed networks.",
     .answer = "2n-3 steps are enough there too.",
     .evidence = {failing("directed-counting-lower-bound", 2),
                  failing("directed-average-lower-bound", 2),
                  {"fast-stabilizing-counting", "directed:late"},
                  {"fast-average-consensus", "directed:late"}},
     .proof = {"Our rules are right from time 2n-3 on.", {"theorem_stabilizing_directed"}},
     .remark = "As an order of growth, the paper's statement stands."},
    {.kind = correction,
     .place = "3.5",
     .paper = "Semi-synchronous networks keep the times of 3.4.",
     .answer = "To terminate, Counting needs over tau^2 steps.",
     .evidence = {failing("semi-synchronous-terminating", 2)},
     .proof = {"On one pair of runs, no algorithm answers before time tau(tau+n-1)."},
     .remark = "This is about termination alone."},
    {.kind = correction,
     .place = "3.6",
     .paper = "Asynchronous Counting stabilizes in 2n-2 rounds.",
     .answer = "With rounds as defined, no bound in n is enough.",
     .evidence = {failing("asynchronous-rounds", 3)},
     .proof = {.statement = "Two networks look the same for as long as some messages stay in transit.",
               .only = "n > 2"},
     .remark = "The paper may mean that a round also lasts until nothing is in transit. That reading is the "
               "claim asynchronous-quiet-rounds."},

    {.kind = clarification,
     .place = "3.1",
     .paper = "Agents elect a leader by a deterministic pick among the nodes of least anonymity.",
     .answer = "The pick of a leader must agree from level to level.",
     .evidence = {failing("faulty-leader-election", 3), {"leader-election"}}},
    {.kind = clarification,
     .place = "3.7",
     .paper = "With ports, agents can count once a level consists of \"such nodes\".",
     .answer = "\"Such nodes\" must mean all known to have anonymity 1.",
     .evidence = {failing("port-counting-red-paths", 3), {"port-counting"}}},

    {.kind = problem,
     .place = "1",
     .paper = "In two static networks of n agents, do views that agree at time n-1 agree forever?",
     .answer = "No: views that agree at time n-1 can still part.",
     .evidence = {failing("norris", 9)},
     .proof = norris_proof,
     .remark = "For large n, Krebs and Verbitsky have published this answer (arXiv 1407.3175)."},
    {.kind = problem,
     .place = "2",
     .paper = "Can Counting stabilize in 2n-3 steps?",
     .answer = "Yes: Counting can stabilize in 2n-3 steps.",
     .evidence = {{"fast-stabilizing-counting"}, {"stabilization-lower-bound"}},
     .proof = {"2n-3 steps are enough, and on multigraphs they are needed.",
               {"theorem_stabilizing_undirected", "theorem_stabilization_lower_bound"}},
     .remark = "The best time on simple graphs is open."},
    {.kind = problem,
     .place = "3",
     .paper = "Can Counting terminate in 2n+O(1) steps?",
     .answer = "Yes: Counting can terminate in 2n-1 steps.",
     .evidence = {{"fast-terminating-counting"}, {"termination-lower-bound"}},
     .proof = {"2n-1 steps are enough, and on multigraphs they are needed.",
               {"theorem_weighting", "theorem_termination_lower_bound"}},
     .remark = "The best time on simple graphs is open."},
    {.kind = problem,
     .place = "4",
     .paper = "How does the best time to terminate scale with the number of leaders?",
     .answer = "In part: 2n-1 steps are enough for any number of leaders.",
     .evidence = {{"fast-terminating-counting", "leaders=2"}},
     .proof = {"2n-1 steps are enough for any known number of leaders.", {"theorem_weighting"}},
     .remark = "A formula for the best time is open."},
    {.kind = problem,
     .place = "5",
     .paper = "Can Counting terminate in polynomially many steps in directed simple networks with outdegree "
              "awareness?",
     .answer = "Yes: directed Counting ends by 2n-1, given the outdegrees.",
     .evidence = {{"fast-terminating-counting", "directed:late"}},
     .proof = {"2n-1 steps are enough, and they are needed if n > 1.",
               {"theorem_weighting", "theorem_ports_lower_bound"}}},
    {.kind = problem,
     .place = "6",
     .paper = "In directed networks with output ports, can Counting terminate in fewer than 2n-2 steps?",
     .answer = "No: with output ports, Counting still needs 2n-1 steps.",
     .evidence = {{"counting-termination-limit", "simple directed:ports observer=leader",
                   Evidence::Shows::tight}},
     .proof = {"2n-1 steps are needed, even for the leader alone.", {"theorem_ports_lower_bound"}, "n > 1"},
     .remark = "Undirected networks with ports are open."},
    {.kind = problem,
     .place = "7",
     .paper = "Is there a universal self-stabilizing protocol for semi-synchronous directed networks?",
     .answer = "Open. One self-stabilizing rule fails if agents may sleep.",
     .evidence = {failing("self-stabilizing-known-size-semi-synchronous", 2)},
     .remark = "That is our reconstruction of the protocol for a known n. No finite check rules out every "
               "protocol."},
    {.kind = problem,
     .place = "8",
     .paper = "Is there a universal finite-state protocol with an overhead of O(n) steps?",
     .answer = "Yes, if our argument stands: finite state in O(n) steps.",
     .evidence = {{"finite-state-linear"}},
     .proof = {"Doubling a guess of n takes linear time, and views of at most 4n^2 nodes."},
     .remark = "No finite check confirms an order of growth."},
    {.kind = problem,
     .place = "9",
     .paper = "Is there a universal finite-state self-stabilizing protocol for networks of unknown size?",
     .answer = "Open. Our finite-state protocols do not self-stabilize.",
     .evidence = {failing("finite-state-corrupted", 3), failing("finite-state-linear-corrupted", 3)},
     .remark = "No finite check rules out every protocol."},
    {.kind = problem,
     .place = "10",
     .paper = "Under what assumptions is there a universal memoryless protocol?",
     .answer = "In part: memoryless if static, under strong assumptions.",
     .evidence = {{"memoryless-static"}},
     .proof = {"Yamashita and Kameda's recursion serves in a static network, if labels survive erasure, the "
               "start is clean and messages are unbounded."},
     .remark = "Any assumption that lets links change is open."},
    {.kind = problem,
     .place = "11",
     .paper = "Can Counting terminate in congested networks with several leaders?",
     .answer = "Undecided here. Our congested protocol fails for 2 leaders.",
     .evidence = {failing("congested-counting-leaders", 4)},
     .remark = "That decides nothing of other protocols. Kowalski et al. have published one for congested "
               "networks with several leaders (arXiv 2202.07167); we have read only its abstract."},
    {.kind = problem,
     .place = "12",
     .paper = "Can Counting terminate in O(n^2) steps in congested networks with one leader?",
     .answer = "Open: congested Counting in O(n^2) steps.",
     .remark = "Di Luna and Viglietta have published O(n^3) (arXiv 2301.07849). No finite check decides an "
               "order of growth."},
    {.kind = problem,
     .place = "13",
     .paper = "Can Counting terminate in congested networks with logarithmic memory?",
     .answer = "Open: congested Counting with logarithmic memory.",
     .remark = "Our protocols keep history trees, and are far from it."},
};

}  // namespace

const std::vector<PaperFinding>& paper_findings() { return findings_of_the_paper; }

std::vector<std::string> theorems_about(const std::string& claim) {
  static const std::map<std::string, std::vector<std::string>> theorems = {
      {"stabilizing-counting", {"theorem_stabilizing_undirected"}},
      {"average-consensus", {"theorem_stabilizing_undirected"}},
      {"fast-stabilizing-counting", {"theorem_stabilizing_undirected"}},
      {"fast-average-consensus", {"theorem_stabilizing_undirected"}},
      {"counting-stabilization-limit", {"theorem_stabilizing_undirected"}},
      {"average-stabilization-limit", {"theorem_stabilizing_undirected"}},
      {"stabilization-lower-bound", {"theorem_stabilization_lower_bound"}},
      {"termination-lower-bound", {"theorem_termination_lower_bound"}},
      {"terminating-counting", {"theorem_guessing_never_wrong", "theorem_guessing_finishes"}},
      {"fast-terminating-counting", {"theorem_weighting"}},
      {"counting-termination-limit", {"theorem_equal_sizes"}},
      {"directed-stabilizing", {"theorem_stabilizing_directed"}},
      {"directed-stabilizing-average", {"theorem_stabilizing_directed"}},
  };
  return theorems.contains(claim) ? theorems.at(claim) : std::vector<std::string>{};
}

std::string section_title(const std::string& section) {
  static const std::map<std::string, std::string> titles = {
      {"2.1", "History trees and views"},
      {"2.2", "Static networks"},
      {"2.3", "Dynamic networks"},
      {"3.1", "Leader election"},
      {"3.2", "Terminating Counting"},
      {"3.3", "Directed networks"},
      {"3.4", "Disconnected networks"},
      {"3.5", "Semi-synchronous networks"},
      {"3.6", "Asynchronous networks"},
      {"3.7", "Port awareness"},
      {"3.8", "Varying inputs"},
      {"3.9", "Self-stabilization"},
      {"3.10", "Finite-state stabilization"},
      {"3.11", "Memoryless computation"},
      {"3.12", "Congested networks"},
  };
  return titles.contains(section) ? titles.at(section) : "";
}

}  // namespace histree
