#include <algorithm>
#include <numeric>

#include "engines/random/generators/drawing.hpp"

namespace histree::generators {
namespace {

using Cell = std::vector<int>;

class StepDrawing {
 public:
  StepDrawing(Rng rng, const Style& style, const std::vector<int>& class_of, const Model& model)
      : rng_(rng), style_(style), class_of_(class_of), directed_(model.directed) {}

  Step draw() {
    divide(lined_up());
    const int count = static_cast<int>(cells_.size());
    // Each cell is linked to an earlier one, so the step is connected if the first cell is.
    if (count == 1 || !ringed(0, 1)) ring(cells_[0]);
    for (int i = 1; i < count; ++i) {
      const int earlier = style_.backbone == Style::Backbone::tree   ? rng_.below(i)
                          : style_.backbone == Style::Backbone::star ? 0
                                                                     : i - 1;
      if (ringed(i - 1, i)) {
        Cell whole = cells_[i - 1];
        whole.insert(whole.end(), cells_[i].begin(), cells_[i].end());
        ring(whole);
        continue;
      }
      join(earlier, i);
      if (directed_ && style_.returns == Style::Return::to_sender) join(i, earlier);
      if (directed_ && style_.returns == Style::Return::to_first) join(i, 0);
    }
    if (style_.backbone == Style::Backbone::cycle ||
        (directed_ && style_.returns == Style::Return::nowhere)) {
      if (count > (directed_ ? 1 : 2)) join(count - 1, 0);
    } else if (style_.loops && style_.cells != Style::Cells::classes) {
      join(count - 1, count - 1);
    }
    for (int k = 0; k < style_.extra_links; ++k) {
      const int from = rng_.below(count);
      join(from, rng_.below(count));
    }
    if (style_.shuffled_ports) rng_.shuffle(step_);
    return step_;
  }

 private:
  std::vector<int> lined_up() {
    std::vector<int> line(class_of_.size());
    std::iota(line.begin(), line.end(), 0);
    if (style_.order == Style::Order::backward) std::ranges::reverse(line);
    if (style_.order == Style::Order::shuffled) rng_.shuffle(line);
    return line;
  }

  void divide(const std::vector<int>& line) {
    if (style_.cells == Style::Cells::classes) return divide_by_class(line);
    const int width = style_.cells == Style::Cells::agents ? 1 : rng_.between(2, 3);
    int room = 0;
    for (const int agent : line) {
      if (room == 0) {
        room = width > 1 && rng_.one_in(4) ? rng_.between(1, 4) : width;
        cells_.emplace_back();
      }
      cells_.back().push_back(agent);
      --room;
    }
  }

  void divide_by_class(const std::vector<int>& line) {
    std::vector<int> cell_of(line.size(), -1);
    for (const int agent : line) {
      int& cell = cell_of[class_of_[agent]];
      if (cell < 0) {
        cell = static_cast<int>(cells_.size());
        cells_.emplace_back();
      }
      cells_[cell].push_back(agent);
    }
    for (int k = 0; k < style_.cuts; ++k) {
      const auto cell = std::ranges::find_if(cells_, [](const Cell& agents) { return agents.size() > 1; });
      if (cell == cells_.end()) return;
      const int kept = cut_point(static_cast<int>(cell->size()));
      Cell rest(cell->begin() + kept, cell->end());
      cell->resize(kept);
      cells_.insert(cell + 1, std::move(rest));
    }
  }

  int cut_point(int size) {
    if (style_.cut == Style::Cut::anywhere) return rng_.between(1, size - 1);
    return style_.cut == Style::Cut::after_first ? 1
           : style_.cut == Style::Cut::in_half   ? size / 2
                                                 : size - 1;
  }

  bool ringed(int a, int b) const {
    return style_.rings && style_.cells == Style::Cells::classes &&
           class_of_[cells_[a][0]] == class_of_[cells_[b][0]];
  }

  /// Gives each of these agents equally many messages from the others.
  void ring(const Cell& agents) {
    if (agents.size() < 2) return;
    const bool two_way = !directed_ || style_.returns == Style::Return::to_sender;
    const auto link = [&](int p, int q) {
      step_.push_back({p, q});
      if (directed_ && two_way) step_.push_back({q, p});
    };
    for (std::size_t i = 1; i < agents.size(); ++i) link(agents[i - 1], agents[i]);
    if (two_way && style_.loops) {
      for (const int end : {agents.front(), agents.back()}) step_.push_back({end, end});
    } else if (!two_way || agents.size() > 2) {
      link(agents.back(), agents.front());
    }
  }

  /// The fewest links between two cells that treat the agents of each alike.
  void join(int a, int b) {
    const Cell& from = cells_[a];
    const Cell& to = cells_[b];
    const Count multiplicity = rng_.one_in(2) ? 1 : rng_.between(1, style_.multiplicity);
    const std::size_t links = std::lcm(from.size(), to.size());
    for (std::size_t i = 0; i < links; ++i)
      step_.push_back({from[i % from.size()], to[i % to.size()], multiplicity});
  }

  Rng rng_;
  const Style& style_;
  const std::vector<int>& class_of_;
  bool directed_;
  std::vector<Cell> cells_;
  Step step_;
};

}  // namespace

Style draw_style(Rng rng, int n, const Model& model) {
  using enum Style::Cells;
  using enum Style::Cut;
  using enum Style::Backbone;
  using enum Style::Order;
  using enum Style::Return;
  const int greatest = model.graphs.multiplicity.value_or(n + 1);
  return {.cells = model.is_static ? rng.among({agents, layers, layers})
                                   : rng.among({agents, agents, layers, classes, classes, classes}),
          .cuts = rng.among({0, 1, 1, 1, 1, 2}),
          .cut = rng.among({after_first, after_first, before_last, in_half, anywhere}),
          .backbone = rng.among({path, path, path, path, cycle, tree, tree, star}),
          .order = rng.among({forward, forward, backward, shuffled}),
          .returns = rng.among({to_sender, to_first, nowhere}),
          .rings = !rng.one_in(3),
          .loops = rng.one_in(2) && model.graphs.loops,
          .extra_links = rng.among({0, 0, 0, 0, 0, 1, 2, rng.below(n * n / 2 + 1)}),
          .multiplicity = rng.among({1, 1, std::min(2, greatest), greatest}),
          .shuffled_ports = rng.one_in(2) && model.awareness == Awareness::ports};
}

Step draw_step(Rng rng, const Style& style, const std::vector<int>& class_of, const Model& model) {
  return StepDrawing(rng, style, class_of, model).draw();
}

}  // namespace histree::generators
