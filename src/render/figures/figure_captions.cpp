// The words around a picture. The legend explains only the marks that occur.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "render/figures/figure.hpp"

namespace histree {
namespace {

std::string view_caption(const Figure& figure) {
  const char* start = figure.cut_to_view ? "The tree is the view" : "Shaded: the view";
  if (figure.is_pair() && (!figure.parting || figure.view_time < *figure.parting)) {
    if (figure.cut_to_view && figure.shows_networks)
      return fmt::format("{} that the bold agents share at time {}.", start, figure.view_time);
    return fmt::format("{} that agent {} of G and agent {} of H share at time {}.", start, figure.agents[0],
                       figure.agents[1], figure.view_time);
  }
  return fmt::format("{} of agent {}{} at time {}.", start, figure.agents[0], figure.is_pair() ? " of G" : "",
                     figure.view_time);
}

std::string legend_of(const Figure& figure) {
  bool differing = false;
  bool labelled = false;
  bool delayed = false;
  bool inactive = false;
  for (int i = 0; figure.shows_networks && i < std::ssize(figure.networks); ++i) {
    for (const int t : figure.new_steps(i)) {
      const std::vector<bool> links = figure.differing_links(i, t);
      differing = differing || std::count(links.begin(), links.end(), true) > 0;
      for (const Bundle& link : figure.links(i, t)) labelled = labelled || !link.label.empty();
      delayed = delayed || !figure.delays(i, t).empty();
      for (int p = 0; p < figure.networks[i].size(); ++p) inactive = inactive || figure.is_inactive(i, t, p);
    }
  }
  const bool tree = figure.tree.has_value();
  const std::vector<Node> forged = figure.corrupted_nodes();
  const bool corrupted = !forged.empty();
  const bool outdegrees = std::ranges::any_of(forged, [](const Node& node) { return node.outdegree > 0; });
  const bool split =
      tree && figure.is_pair() &&
      (!figure.cut_to_view || tree_diagram(figure).nodes[0].anonymity.find('|') != std::string::npos);
  const bool ports = figure.awareness == Awareness::ports;
  const auto& timeline = figure.timeline;
  std::vector<std::string> sentences;
  for (const auto& [occurs, sentence] : std::vector<std::pair<bool, const char*>>{
           {timeline.has_value(),
            "A box holds an agent's state, in bold where it has changed. Blue arrows are messages."},
           {timeline && !timeline->shows_messages, "Each agent sends its state."},
           {timeline && timeline->has_failing_agent, "A ! marks an agent that is not right."},
           {differing, "Thick links differ between G and H."},
           {tree && figure.shows_anonymities(), "Nodes show their anonymities."},
           {split, "a|b is a in G and b in H."},
           {tree && !figure.cut_to_view, "Leaves list their agents."},
           {tree || corrupted, "Black edges are solid, and red edges dashed."},
           {(tree && figure.shows_outdegrees()) || outdegrees, "A number on a black edge is an outdegree."},
           {tree && figure.awareness == Awareness::early, "dK is the sender's outdegree K."},
           {ports, "pK is the sender's port K."},
           {!ports && (labelled || tree || corrupted), "Multiplicities above 1 are written."},
           {figure.networks[0].leaders() > 0, "Squares are leaders."},
           {!timeline && !figure.input_text({}).empty(), "x is the input, written where it is new."},
           {inactive, "Grey agents with a dashed outline are inactive."},
           {delayed, figure.is_pair()
                         ? "A dotted arrow is a message that stays in transit."
                         : "A dotted arrow is a delayed message, with the step in which it is due "
                           "or was sent."}}) {
    if (occurs) sentences.emplace_back(sentence);
  }
  return fmt::format("{}", fmt::join(sentences, " "));
}

}  // namespace

void Figure::describe(const std::optional<Witness>& witness, const std::string& remark, bool stable) {
  const int n = networks[0].size();
  title = witness ? fmt::format("{}, n = {}", witness->claim.substr(0, 80), n)
                  : fmt::format("A{} network of {} agent{}", networks[0].directed ? " directed" : "", n,
                                n > 1 ? "s" : "");
  std::vector<std::string> sentences;
  const bool told = witness && !witness->sentence.empty();
  if (told) sentences.push_back(witness->sentence.substr(0, 600));
  if (!visible_.empty()) sentences.push_back(view_caption(*this));
  if (runs.size() == 2 && !told) {
    sentences.push_back(
        fmt::format("Agent {} of G has at time {} the view that agent {} of H has at time {}.",
                    witness->agents[0], runs[0].time, witness->agents[1], runs[1].time));
  } else if (is_pair() && runs.empty() && !agents.empty() && !(told && cut_to_view)) {
    sentences.push_back(parting == 0 ? "The two views differ from the start."
                        : parting    ? fmt::format("The two views part in step {}.", *parting)
                        : stable     ? "The two views never part."
                                     : fmt::format("The two views do not part by time {}.", drawable::steps));
  }
  if (!remark.empty()) sentences.push_back(remark);
  caption = fmt::format("{}", fmt::join(sentences, " "));
  legend = legend_of(*this);
}

}  // namespace histree
