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

const std::string reading_of_universal =
    "We read \"universal\" as: the agents find the frequency of each input.";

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
     .answer = "Yes: sleeping agents on directed links can self-stabilize.",
     .evidence = {{"middle-third"}},
     .proof = {"With late outdegree awareness, from views of depth at most D, all agents are right from time "
               "3 tau max(D, 2 tau n^2) on. They know neither n nor tau.",
               {"theorem_middle_third", "theorem_middle_third_output"},
               "n > 1"},
     .remark = reading_of_universal + " The protocol never forgets. Whether linear time is enough is open."},
    {.kind = problem,
     .place = "8",
     .paper = "Is there a universal finite-state protocol with an overhead of O(n) steps?",
     .answer = "Yes: a finite-state protocol settles in O(n) steps.",
     .evidence = {{"finite-state-linear"}},
     .proof =
         {"In connected undirected networks, doubling a guess of n settles by time 12n + 2 log2(n), and no "
          "state changes after that.",
          {"theorem_finite_state_linear"}},
     .remark = reading_of_universal},
    {.kind = problem,
     .place = "9",
     .paper = "Is there a universal finite-state self-stabilizing protocol for networks of unknown size?",
     .answer = "Yes, but only leaders give such a protocol a time bound.",
     .evidence = {{"sliding-window"}, {"sliding-window-leaders"}, {"cycle-against-triangle"}},
     .proof =
         {"In connected undirected networks with bounded multiplicities, every run of sliding-window has "
          "finitely many states and settles. With known leaders its time is bounded, and without "
          "leaders that of no such protocol is.",
          {"theorem_sliding_window_finite_state", "theorem_sliding_window_settles",
           "theorem_sliding_window_with_leaders", "theorem_no_time_bound"}},
     .remark = reading_of_universal + " Memory is bounded in n and the initial states. Whether it can come "
                                      "down to a function of n alone is open."},
    {.kind = problem,
     .place = "10",
     .paper = "Under what assumptions is there a universal memoryless protocol?",
     .answer = "In part: memoryless agents fail if links change freely.",
     .evidence = {{"memoryless-no-stabilization"}, {"memoryless-static"}},
     .proof = {"If any connected simple graph may come in any step, memoryless agents stabilize only on "
               "constant functions.",
               {"theorem_memoryless"},
               "n > 2"},
     .remark = reading_of_universal +
               " A static network is enough, by a written argument from Yamashita and Kameda's recursion, if "
               "the start is clean and messages are unbounded. The networks in between are open."},
    {.kind = problem,
     .place = "11",
     .paper = "Can Counting terminate in congested networks with several leaders?",
     .answer = "Yes, as Kowalski and Mosteiro have published.",
     .evidence = {{"token-counting", "leaders=2"}, {"token-counting-multigraphs"}},
     .proof = {"On connected simple graphs, with any known number of leaders, token-counting terminates by "
               "time 3n^3(log2(n)+2). A slower variant serves on multigraphs.",
               {"theorem_token_counting", "theorem_token_counting_time", "theorem_token_counting_sizes",
                "theorem_multigraph_tokens_terminate"}},
     .remark = "Kowalski and Mosteiro count with several leaders and logarithmic messages in polynomial time "
               "(arXiv 2202.07167). We have read only their abstract. The protocol here is ours."},
    {.kind = problem,
     .place = "12",
     .paper = "Can Counting terminate in O(n^2) steps in congested networks with one leader?",
     .answer = "Within a logarithm: congested Counting in O(n^2 log n).",
     .evidence = {{"congested-counting-audited"}, {"congested-counting-pairs"}},
     .proof = {"In connected undirected networks, 240n^2(log2(n)+5) steps are enough with no knowledge, and "
               "(2d+1)(3n-5) with a known diameter d.",
               {"theorem_audited_terminates", "theorem_audited_messages", "theorem_pairs_counts",
                "theorem_pairs_messages"},
               "n > 1"},
     .remark = "Di Luna and Viglietta have published O(n^3) (arXiv 2301.07849). With a known linear bound on "
               "n, ours is O(n^2). Whether the logarithm can go without one is open."},
    {.kind = problem,
     .place = "13",
     .paper = "Can Counting terminate in congested networks with logarithmic memory?",
     .answer = "Yes: congested Counting needs only logarithmic memory.",
     .evidence = {{"token-counting"}},
     .proof = {"On connected simple graphs, no number in a state or a message of token-counting exceeds "
               "32n^4.",
               {"theorem_token_counting", "theorem_token_counting_sizes"}},
     .remark = "We let an agent read its messages one at a time. Kowalski and Mosteiro bound the cache for "
               "local computation by a logarithm (arXiv 2202.07167), so their result may cover this too."},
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
      {"middle-third", {"theorem_middle_third"}},
      {"sliding-window", {"theorem_sliding_window_settles", "theorem_sliding_window_bounded"}},
      {"sliding-window-leaders", {"theorem_sliding_window_with_leaders"}},
      {"finite-state-linear", {"theorem_finite_state_linear"}},
      {"memoryless-no-stabilization", {"theorem_memoryless"}},
      {"token-counting", {"theorem_token_counting", "theorem_token_counting_time"}},
      {"token-counting-multigraphs", {"theorem_multigraph_tokens_terminate"}},
      {"congested-counting-pairs", {"theorem_pairs_counts"}},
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
