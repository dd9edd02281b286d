#include <set>

#include "cli/common.hpp"
#include "network/limits.hpp"
#include "render/figures/figure.hpp"
#include "support/error.hpp"

namespace histree {
namespace {

Options figure_options(FigureOptions& options) {
  const auto agent = [&options](const std::string& text) {
    options.view = text != "none";
    if (options.view) options.agent = parse_whole(text);
  };
  const auto only = [&options](const std::string& parts) {
    const std::set<std::string> known = {"networks",      "tree",          "view",         "networks,tree",
                                         "tree,networks", "networks,view", "view,networks"};
    if (!known.contains(parts))
      throw InputError("expected networks, tree, view, networks,tree or networks,view");
    options.networks = parts.find("networks") != std::string::npos;
    options.cut_to_view = parts.find("view") != std::string::npos;
    options.tree = parts != "networks";
  };
  return {{"--steps", "T", "the last level; by default a witness's time, or where the tree stops branching",
           into(options.steps)},
          {"--agent", "P|none", "whose view is shaded; by default a witness's agent, or 0", agent},
          {"--time", "T",
           "the time of that view; by default a witness's time, or the last level. Of a long run of a "
           "protocol, a time to show",
           into(options.time)},
          {"--only", "PARTS", "networks, tree or view alone, or networks,tree or networks,view", only},
          {"--bare", "", "no title and no caption", [&options](const std::string&) { options.bare = true; }},
          {"--awareness", "KIND", "what agents know of their outgoing links: none, late, early or ports",
           into(options.awareness, parse_awareness)},
          {"--ports", "", "the same as --awareness ports",
           [&options](const std::string&) { options.awareness = Awareness::ports; }}};
}

ExitCode draw_file(Call& call) {
  Destination destination;
  FigureOptions options;
  Selection selection;
  call.parse(Options{{"-o,--output", "OUT", ".svg, .tex (TikZ) or .dot; - is standard output",
                      into(destination.output)},
                     {"--to", "FORMAT", "svg, tikz or dot, whatever OUT is called", into(destination.to)}} +
             figure_options(options) + selection_options(selection));
  const std::string format = destination.format(call, {"svg", "tex", "dot"});
  const Exhibit exhibit = load_exhibit(call, selection);
  require_range(options.steps, "--steps", 0, limits::steps);
  require_range(options.time, "--time", 0, options.steps.value_or(limits::steps));
  require_range(options.agent, "--agent", 0, exhibit.networks[0].size() - 1);
  if (exhibit.witness && options.awareness)
    throw InputError("a witness has its own model; --network 1 takes its network alone");
  std::vector<std::string> notes;
  const std::string picture = at_place(call.operands[0], [&] {
    const Figure figure(exhibit, options);
    const Scene scene = figure_scene(figure);
    if (scene.crowded) notes.emplace_back("the picture is so dense that some labels overlap");
    return format == "svg"   ? svg_text(scene, figure.title)
           : format == "dot" ? dot_text(scene)
                             : tikz_text(scene);
  });
  destination.write(picture, notes, call.json);
  return ExitCode::success;
}

const Register<Command> draw_command(
    {{.name = "draw",
      .summary = "Draw a network or a witness step by step, with its history tree or its states",
      .operands = "FILE",
      .examples = {"histree draw network.json -o network.svg --agent 2 --time 3",
                   "histree check norris --n 9 --json | histree draw - -o norris.tex --bare"}},
     draw_file});

}  // namespace
}  // namespace histree
