// A protocol's run as a space-time diagram: a column for each agent, a row for each time, and between the
// rows an arrow for each message.
#include <fmt/format.h>

#include <algorithm>

#include "render/figures/figure.hpp"

namespace histree {
namespace {

constexpr double line_pitch = 13;
constexpr double box_padding = 5;
constexpr double badge_size = 17;
/// For the line that stands for the times that are left out.
constexpr double fold_height = 34;

/// What an agent's box says, line by line.
std::vector<Writing> box_lines(const Timeline& timeline, const Timeline::Cell& cell) {
  const std::size_t width = std::clamp(110 / timeline.size(), 22, 44);
  std::vector<Writing> lines;
  const auto write = [&](const std::string& text, Colour colour, bool bold) {
    for (const std::string& line : wrapped(text, width))
      lines.push_back({.text = line, .colour = colour, .left = true, .bold = bold});
  };
  write(cell.state, colours::ink, cell.changed);
  if (timeline.shows_messages)
    cell.message.empty() ? write("sends nothing", colours::grey, false)
                         : write("sends " + cell.message, colours::blue, false);
  if (timeline.shows_outputs) {
    write((cell.output.empty() ? "no output" : "outputs " + cell.output) + (cell.fails ? " !" : ""),
          cell.fails            ? colours::red
          : cell.output.empty() ? colours::grey
                                : colours::ink,
          false);
  }
  return lines;
}

class SpaceTime {
 public:
  SpaceTime(const Figure& figure, const Shape& panel)
      : figure_(figure), timeline_(*figure.timeline), panel_(panel) {
    for (const Timeline::Moment& moment : timeline_.moments) {
      for (const Timeline::Cell& cell : moment.agents) {
        for (const Writing& line : box_lines(timeline_, cell))
          box_width_ = std::max(box_width_, line.box().width + 2 * box_padding);
      }
    }
    for (int p = 0; p < timeline_.size(); ++p) {
      const Writing role{.text = timeline_.role(p), .colour = colours::grey};
      box_width_ = std::max(box_width_, role.box().width - badge_size);
    }
    left_ = -Writing{.text = fmt::format("time {}", figure.steps), .size = 11, .bold = true}.box().width - 14;
  }

  Scene draw(const std::map<int, Scene>& networks) {
    for (int p = 0; p < timeline_.size(); ++p) {
      if (const std::string role = timeline_.role(p); !role.empty())
        scene_.writings.push_back({{column(p), -10}, role, colours::grey});
    }
    for (const Timeline::Moment& moment : timeline_.moments) {
      if (!moment.gap.empty()) add_fold(moment.gap);
      const std::vector<Shape> senders = above_;
      const std::vector<Shape> boxes = add_boxes(moment);
      if (!senders.empty()) add_step(moment, senders, boxes, networks.at(moment.time));
      add_remarks(moment, boxes.back());
      above_ = boxes;
    }
    return scene_;
  }

 private:
  /// The middle of the agent's boxes.
  double column(int agent) const {
    return agent * (box_width_ + badge_size + 14) + badge_size + 3 + box_width_ / 2;
  }
  double right() const { return column(timeline_.size() - 1) + box_width_ / 2; }

  /// Enough for steep arrows, and for the step's network, which may reach to the middles of the boxes.
  double step_height(double box_height) const {
    return std::max(std::clamp(right() / 10, 40.0, 110.0), 1.15 * panel_.height + 10 - box_height);
  }

  /// The arrows of the next step start from its lower edge.
  void add_fold(const std::string& gap) {
    const double top = above_[0].corner(0, 1).y + 8;
    for (const double y : {top, top + fold_height - 12})
      scene_.curves.push_back(Curve::bowed({left_, y}, {right(), y}, {}, Pen::guide));
    scene_.writings.push_back(
        {.at = {0, top + 11}, .text = "… " + gap, .colour = colours::grey, .size = 11, .left = true});
    for (Shape& box : above_) {
      box.centre.y = top + fold_height - 12;
      box.height = 0;
      box.name.clear();
    }
  }

  std::vector<Shape> add_boxes(const Timeline::Moment& moment) {
    std::vector<std::vector<Writing>> texts;
    double height = 0;
    for (const Timeline::Cell& cell : moment.agents)
      height = std::max(height, std::ssize(texts.emplace_back(box_lines(timeline_, cell))) * line_pitch + 8);
    const double top =
        above_.empty() ? 0 : above_[0].corner(0, 1).y + step_height(std::min(height, above_[0].height));
    const double middle = top + height / 2;
    scene_.writings.push_back({.at = {left_, middle},
                               .text = fmt::format("time {}", moment.time),
                               .colour = moment.is_the_failure ? colours::red : colours::ink,
                               .size = 11,
                               .left = true,
                               .bold = true});
    std::vector<Shape> boxes;
    for (int p = 0; p < timeline_.size(); ++p) {
      const Timeline::Cell& cell = moment.agents[p];
      const Shape& box = boxes.emplace_back(Shape{.centre = {column(p), middle},
                                                  .width = box_width_,
                                                  .height = height,
                                                  .square = true,
                                                  .fill = cell.blamed     ? colours::failure
                                                          : cell.inactive ? colours::inactive
                                                                          : colours::white,
                                                  .bold = cell.blamed && cell.fails,
                                                  .dashed = cell.inactive,
                                                  .name = fmt::format("state{}_{}", moment.time, p)});
      const Shape badge{.centre = box.corner(-1, 0) - Point{3 + badge_size / 2, 0},
                        .width = badge_size,
                        .height = badge_size,
                        .square = timeline_.labels[p].leader,
                        .fill = figure_.fill(timeline_.labels[p]),
                        .bold = figure_.agents == std::vector{p},
                        .name = fmt::format("agent{}_{}", moment.time, p)};
      scene_.shapes.insert(scene_.shapes.end(), {box, badge});
      scene_.writings.push_back({.at = badge.centre, .text = std::to_string(p), .owner = badge.name});
      Point at = box.corner(-1, -1) + Point{box_padding, 4 - line_pitch / 2};
      for (const Writing& line : texts[p])
        scene_.writings.emplace_back(line).at = at = at + Point{0, line_pitch};
    }
    return boxes;
  }

  /// Arrows to and from the left use the left of a box, so that their ends keep apart.
  Curve arrow(const std::vector<Shape>& senders, const std::vector<Shape>& boxes, int from, int to,
              Pen pen) const {
    const double aside = 0.8 * (to - from) / std::max(2, timeline_.size() - 1);
    const double apart = pen == Pen::delay ? 0.18 : 0;
    Curve curve = Curve::bowed(senders[from].corner(aside + apart, 1),
                               boxes[to].corner(apart - aside, -1) - Point{0, 0.5}, {}, pen, true);
    if (!senders[from].name.empty()) curve.ends = senders[from].name + " -> " + boxes[to].name;
    return curve;
  }

  void add_step(const Timeline::Moment& moment, const std::vector<Shape>& senders,
                const std::vector<Shape>& boxes, const Scene& network) {
    const double middle = (senders[0].corner(0, 1).y + boxes[0].corner(0, -1).y) / 2;
    scene_.add(network, Point{left_ - 12, middle} - panel_.corner(1, 0));
    scene_.writings.push_back({.at = {left_, middle},
                               .text = steps_name(moment.time, moment.time),
                               .colour = colours::grey,
                               .size = 11,
                               .left = true});
    if (moment.step.initiator)
      scene_.writings.push_back({.at = {left_, middle + line_pitch},
                                 .text = fmt::format("{} initiates", *moment.step.initiator),
                                 .colour = colours::grey,
                                 .left = true});

    std::map<std::pair<int, int>, Count> on_time;
    for (const Link& arc : arcs(moment.step.links, timeline_.directed))
      on_time[{arc.from, arc.to}] += arc.multiplicity;
    for (const protocols::Delay& delay : moment.step.delays) --on_time[{delay.from, delay.to}];
    Scene step{.shapes = boxes};
    std::vector<std::string> labels;
    for (const auto& [ends, copies] : on_time) {
      if (copies <= 0 || moment.agents[ends.first].was_silent) continue;
      step.curves.push_back(arrow(senders, boxes, ends.first, ends.second, Pen::message));
      labels.push_back(copies > 1 ? std::to_string(copies) : "");
    }
    for (const Bundle& delay : figure_.delays(0, moment.time)) {
      step.curves.push_back(arrow(senders, boxes, delay.from, delay.to, Pen::delay));
      labels.push_back(delay.label);
    }
    for (std::size_t i = 0; i < labels.size(); ++i)
      step.label(step.curves[i], {.text = labels[i], .colour = colours::blue, .backed = true});
    step.shapes.clear();
    scene_.add(step, {});
  }

  /// To the right of the `last` box: the failure, and the way back to the start of the cycle.
  void add_remarks(const Timeline::Moment& moment, const Shape& last) {
    const auto& cycle = timeline_.cycle;
    if (cycle && moment.time == cycle->first) cycle_start_ = last;
    // The trace of a very long run may lack the start of its cycle.
    if (cycle_start_ && moment.time == cycle->last) {
      const Point from = last.corner(1, 0);
      const Point to = cycle_start_->corner(1, 0) + Point{3, 0};
      scene_.curves.push_back({from, from + Point{44, 0}, to + Point{44, 0}, to, Pen::loop_back, true,
                               last.name + " -> " + cycle_start_->name});
    }
    std::vector<Writing> lines;
    const auto write = [&](const std::string& text, Colour colour, bool bold) {
      for (const std::string& line : wrapped(text, 26))
        lines.push_back({.text = line, .colour = colour, .left = true, .bold = bold});
    };
    write(moment.failure, colours::red, moment.is_the_failure);
    write(moment.cycle, colours::ink, false);
    Point at = last.corner(1, 0) + Point{cycle ? 42.0 : 10.0, -(std::ssize(lines) + 1) * line_pitch / 2};
    for (const Writing& line : lines) scene_.writings.emplace_back(line).at = at = at + Point{0, line_pitch};
  }

  const Figure& figure_;
  const Timeline& timeline_;
  const Shape& panel_;
  double box_width_ = 44;
  /// Of the names of times and steps. The agents start at 0.
  double left_ = 0;
  Scene scene_;
  /// The boxes of the last time that was drawn.
  std::vector<Shape> above_;
  std::optional<Shape> cycle_start_;
};

}  // namespace

Scene trace_scene(const Figure& figure, const std::map<int, Scene>& networks, const Shape& panel) {
  return SpaceTime(figure, panel).draw(networks);
}

}  // namespace histree
