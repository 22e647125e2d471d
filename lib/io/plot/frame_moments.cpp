// Bare numbers in the layout are pixels.
#include "io/plot/frame_moments.hpp"

#include <algorithm>

namespace flexura::detail {
namespace {

constexpr std::size_t most_moment_labels = 16;
constexpr double least_labelled_share = 0.05;

struct MomentAt {
  Point at;
  Point outward;  // Towards the member's underside, which a positive moment stretches.
  double moment = 0;
};
using MomentLine = std::vector<MomentAt>;

Point in_plane(const Vector3& p) { return {p[0], p[1]}; }

// A uniform load makes the moment of each element a parabola.
MomentLine moments_along(const FrameAnswer& frame, const WholeMember& member) {
  const FrameModel& model = frame.job.model;
  const int pieces = model.members.size() > 500 ? 4 : 16;
  MomentLine line;
  for (std::size_t i = member.first; i < member.first + member.count; ++i) {
    const Point start = in_plane(model.nodes[model.members[i].nodes[0]].at);
    const Point span = in_plane(model.nodes[model.members[i].nodes[1]].at) - start;
    const auto& [first, second] = frame.element_ends[i];
    std::vector<double> places;
    for (int piece = 0; piece <= pieces; ++piece) places.push_back(1.0 * piece / pieces);
    if (first.vy * second.vy < 0) places.push_back(first.vy / (first.vy - second.vy));
    std::ranges::sort(places);
    for (const double t : places) {
      const double bulge = (first.vy - second.vy) * length(span) * t * (1 - t) / 2;
      line.push_back(
          {start + t * span, -1 * left_of(unit(span)), std::lerp(first.mx, second.mx, t) + bulge});
    }
  }
  return line;
}

double greatest_moment(const std::vector<MomentLine>& lines) {
  double greatest = 0;
  for (const MomentLine& line : lines) {
    for (const MomentAt& one : line) greatest = std::max(greatest, std::abs(one.moment));
  }
  return greatest;
}

std::vector<MomentLine> moment_lines(const FrameAnswer& frame) {
  std::vector<MomentLine> lines;
  lines.reserve(frame.job.members.size());
  for (const WholeMember& member : frame.job.members) lines.push_back(moments_along(frame, member));
  return lines;
}

// The ends of each member and any peak between them, from the greatest.
MomentLine moments_to_label(const std::vector<MomentLine>& lines) {
  MomentLine peaks;
  for (const MomentLine& line : lines) {
    const auto [least, most] = std::ranges::minmax_element(line, {}, &MomentAt::moment);
    peaks.insert(peaks.end(), {line.front(), line.back()});
    const auto [low, high] = std::minmax(line.front().moment, line.back().moment);
    const double rounding = 1e-6 * std::max(-least->moment, most->moment);
    if (least->moment < low - rounding) peaks.push_back(*least);
    if (most->moment > high + rounding) peaks.push_back(*most);
  }
  std::ranges::stable_sort(peaks, {}, [](const MomentAt& one) { return -std::abs(one.moment); });
  return peaks;
}

class MomentView {
 public:
  MomentView(const FrameAnswer& frame, const Box& room)
      : lines_(moment_lines(frame)), greatest_(greatest_moment(lines_)), room_(room) {
    std::vector<double> lengths;
    for (const WholeMember& member : frame.job.members)
      lengths.push_back(frame.job.length_of(member));
    std::ranges::sort(lengths);
    const double size = size_of_frame(frame.job.model);
    const bool is_beam = std::ranges::all_of(frame.job.model.nodes, [&](const FrameNode& node) {
      return node.at[1] == frame.job.model.nodes.front().at[1];
    });
    reach_ = is_beam ? 0.08 * size : std::min(0.3 * lengths[lengths.size() / 2], 0.12 * size);
    Box seen;
    for (const MomentLine& line : lines_) {
      for (const MomentAt& one : line) {
        seen.add(one.at);
        seen.add(tip_of(one));
      }
    }
    centre_ = seen.centre();
    scale_ = 1 / std::max(seen.width() / room.width(), seen.depth() / room.depth());
  }

  void draw_diagram(Drawing& page) const {
    Rings members;
    for (const MomentLine& line : lines_) {
      members.push_back({on_page(line.back().at), on_page(line.front().at)});
      Ring outline = members.back();
      for (const MomentAt& one : line) outline.push_back(on_page(tip_of(one)));
      page.area({&outline, 1}, {colour(1), 0.8, colour(1), false, 0.2});
    }
    page.marks.emplace_back(Stroke{members, false, {"#555555"}});
  }

  void draw_labels(Drawing& page, const Unit& unit) const {
    std::vector<Point> taken;
    for (const MomentAt& one : moments_to_label(lines_)) {
      const double size = std::abs(one.moment);
      if (size < least_labelled_share * greatest_ || taken.size() == most_moment_labels) return;
      const std::string text = figure(unit.of(size));
      const Point way = (one.moment > 0 ? 1 : -1) * one.outward;
      const Point at =
          on_page(tip_of(one)) + Point{way.x * (text_width(text, 10) / 2 + 3), 3.5 - 9 * way.y};
      const auto clashes = [&](Point other) {
        return std::abs(other.x - at.x) < 34 && std::abs(other.y - at.y) < 12;
      };
      if (std::ranges::any_of(taken, clashes)) continue;
      page.text(at, text, {.size = 10});
      taken.push_back(at);
    }
  }

 private:
  [[nodiscard]] Point tip_of(const MomentAt& one) const {
    return one.at + (reach_ * one.moment / greatest_) * one.outward;
  }
  [[nodiscard]] Point on_page(Point p) const {
    return room_.centre() + scale_ * Point{p.x - centre_.x, centre_.y - p.y};
  }

  std::vector<MomentLine> lines_;
  double greatest_;
  Box room_;
  double reach_ = 0;  // How far from its member the greatest moment is drawn.
  Point centre_;
  double scale_ = 1;
};

}  // namespace

bool has_moments_to_draw(const FrameAnswer& frame) {
  if (frame.job.model.spatial) return false;
  double axial = 0;
  for (const auto& ends : frame.element_ends) axial = std::max(axial, std::abs(ends[0].axial));
  // Less than this is rounding.
  const double least = 1e-9 * std::max(axial * size_of_frame(frame.job.model), 1e6);
  return greatest_moment(moment_lines(frame)) > least;
}

void draw_moments(Drawing& page, const Box& box, const FrameAnswer& frame, const Unit& unit) {
  const MomentView view(frame, {box.low + Point{44, 24}, box.high - Point{40, 64}});
  view.draw_diagram(page);
  view.draw_labels(page, unit);
  page.text({box.low.x + 19, box.high.y - 30},
            fmt::format("bending moment at the last step, {}, on the side in tension", unit.name),
            {Align::start, 11});
}

}  // namespace flexura::detail
