// Bare numbers in the layout are pixels.
#include "io/plot/frame_view.hpp"

namespace flexura::detail {
namespace {

constexpr std::string_view undeformed_colour = "#b5b5b5";
constexpr std::string_view support_colour = "#555555";
constexpr std::string_view yield_colour = "#e69f00";
constexpr std::string_view limit_colour = "#c00000";
constexpr std::size_t most_named_nodes = 24;

// Onto the page, with y up. A spatial frame is seen from above and from one side, at angles for
// which the columns of a square grid do not hide each other.
Point projected(const FrameModel& model, const Vector3& p) {
  if (!model.spatial) return {p[0], p[1]};
  const Point plan = model.up == Freedom::z ? Point{p[0], p[1]} : Point{p[0], -p[2]};
  const Point seen = from_axes(plan, bearing(28));
  const Point tilt = bearing(20);
  return {seen.x, tilt.y * p[index_of(model.up)] + tilt.x * seen.y};
}

Box projected_bounds(const FrameModel& model) {
  Box box;
  for (const FrameNode& node : model.nodes) box.add(projected(model, node.at));
  return box;
}

Vector3 stepped(const Vector3& from, double share, const Vector3& by) {
  return {from[0] + share * by[0], from[1] + share * by[1], from[2] + share * by[2]};
}

Vector3 cross_product(const Vector3& a, const Vector3& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

// By Rodrigues' formula, about the vector `turn` and through its length.
Vector3 rotated_by(const Vector3& vector, const Vector3& turn) {
  const double angle = magnitude(turn);
  if (angle < 1e-9) return vector;
  const Vector3 once = cross_product(turn, vector);
  return stepped(stepped(vector, std::sin(angle) / angle, once),
                 (1 - std::cos(angle)) / (angle * angle), cross_product(turn, once));
}

// The frame with its displacements multiplied. Each element is the cubic that its ends give.
class DisplacedShape {
 public:
  DisplacedShape(const FrameModel& model, const std::vector<NodeValues>& displacements)
      : model_(model), displacements_(displacements) {
    double most = 0;
    for (const NodeValues& u : displacements) most = std::max(most, magnitude({u[0], u[1], u[2]}));
    for (const FrameMember& element : model.members) {
      for (const std::size_t node : element.nodes) {
        // An end that turns moves the span by about this share of its length.
        constexpr double bulge = 0.2;
        most = std::max(most, bulge * magnitude(cross_product(turn_of(node), span_of(element))));
      }
    }
    const double size = projected_bounds(model).size();
    constexpr double visible = 0.08;  // Of the frame's size.
    if (most < 1e-12 * size || most >= visible * size) return;
    const double wanted = visible * size / most;
    const double decade = std::pow(10, std::floor(std::log10(wanted)));
    factor_ = decade * (wanted >= 5 * decade ? 5 : wanted >= 2 * decade ? 2 : 1);
  }

  [[nodiscard]] double factor() const { return factor_; }

  [[nodiscard]] Vector3 node_at(std::size_t node) const {
    const NodeValues& u = displacements_[node];
    return stepped(model_.nodes[node].at, factor_, {u[0], u[1], u[2]});
  }

  [[nodiscard]] Point at(std::size_t element, double t) const {
    const FrameMember& member = model_.members[element];
    const Vector3 start = node_at(member.nodes[0]);
    const Vector3 chord = between(start, node_at(member.nodes[1]));
    std::array<Vector3, 2> lean{};  // Of each end from the chord.
    for (const std::size_t end : {0U, 1U}) {
      if (member.options.pinned[end]) continue;
      const Vector3 turn = stepped({}, factor_, turn_of(member.nodes[end]));
      lean[end] = between(chord, rotated_by(span_of(member), turn));
    }
    // With no moment at a pin, it turns back by half as much as the other end.
    for (const std::size_t end : {0U, 1U}) {
      if (member.options.pinned[end]) lean[end] = stepped({}, -0.5, lean[1 - end]);
    }
    const Vector3 bent = stepped(stepped(start, t, chord), t * (1 - t) * (1 - t), lean[0]);
    return projected(model_, stepped(bent, -t * t * (1 - t), lean[1]));
  }

  [[nodiscard]] Point at(const WholeMember& member, double place) const {
    const double along = place * static_cast<double>(member.count);
    const std::size_t piece = std::min(static_cast<std::size_t>(along), member.count - 1);
    return at(member.first + piece, along - static_cast<double>(piece));
  }

 private:
  [[nodiscard]] Vector3 turn_of(std::size_t node) const {
    const NodeValues& u = displacements_[node];
    return {u[3], u[4], u[5]};
  }
  [[nodiscard]] Vector3 span_of(const FrameMember& element) const {
    return between(model_.nodes[element.nodes[0]].at, model_.nodes[element.nodes[1]].at);
  }

  const FrameModel& model_;
  const std::vector<NodeValues>& displacements_;
  double factor_ = 1;
};

// An earthquake that is survived leaves little to see at its end.
bool shows_most_displaced(const FrameAnswer& frame) {
  return frame.job.analysis.earthquake && !frame.response.failure;
}

class FrameView {
 public:
  FrameView(Drawing& page, const Box& room, const FrameAnswer& frame)
      : page_(page),
        job_(frame.job),
        model_(frame.job.model),
        response_(frame.response),
        shape_(model_,
               shows_most_displaced(frame) ? response_.most_displaced : response_.displacements),
        room_(room) {
    Box seen = projected_bounds(model_);
    const int pieces = model_.members.size() > 500 ? 4 : 12;
    for (std::size_t element = 0; element < model_.members.size(); ++element) {
      Ring& line = bent_.emplace_back();
      for (int i = 0; i <= pieces; ++i) line.push_back(shape_.at(element, 1.0 * i / pieces));
    }
    seen.add(bounds_of(bent_));
    centre_ = seen.centre();
    scale_ = 1 / std::max({seen.width() / room.width(), seen.depth() / room.depth(), 1e-9});
    std::vector<double> lengths;
    for (const WholeMember& member : job_.members) lengths.push_back(job_.length_of(member));
    std::ranges::sort(lengths);
    if (!lengths.empty()) dot_ = std::clamp(scale_ * lengths[lengths.size() / 2] / 12, 1.4, 4.5);
  }

  [[nodiscard]] double factor() const { return shape_.factor(); }

  void draw_members() {
    Rings straight;
    for (const WholeMember& member : job_.members)
      straight.push_back({drawn_at(member.nodes[0]), drawn_at(member.nodes[1])});
    page_.marks.emplace_back(Stroke{straight, false, {undeformed_colour, dot_ < 3 ? 0.6 : 1}});
    Rings bent = bent_;
    move_vertices(bent, [&](Point p) { return on_page(p); });
    page_.marks.emplace_back(Stroke{bent, false, {colour(0), std::min(0.5 * dot_ + 0.2, 2.0)}});
    for (const WholeMember& member : job_.members) {
      if (model_.members[member.first].options.pinned[0]) draw_pin(member, 0);
      if (model_.members[member.first + member.count - 1].options.pinned[1]) draw_pin(member, 1);
    }
  }

  void draw_supports() {
    const std::vector<bool> supported = job_.supported_nodes();
    const std::vector<bool> attached = attached_nodes(model_);
    for (std::size_t node = 0; node < job_.named_nodes; ++node) {
      if (supported[node] && attached[node]) draw_support(node);
      if (!attached[node]) page_.marker(displaced_at(node), Marker::dot, support_colour);
    }
  }

  void draw_hinges() {
    for (const bool past_limit : {false, true}) {
      for (std::size_t i = 0; i < job_.members.size(); ++i) {
        for (const FramePoint& point : response_.members[i].points) {
          if (past_limit ? !point.past_limit : !point.yielded || point.past_limit) continue;
          draw_hinge(page_, hinge_at(job_.members[i], point.place), dot_, past_limit);
        }
      }
    }
    if (const auto& first = response_.first_limit)
      draw_first_limit(page_, hinge_at(job_.members[first->member], first->place), dot_);
  }

  void draw_node_names() {
    std::optional<Point> ringed;
    if (const auto& first = response_.first_limit)
      ringed = hinge_at(job_.members[first->member], first->place);
    std::vector<Point> taken;
    for (std::size_t node = 0; node < job_.named_nodes; ++node) {
      const bool kept = std::ranges::count(job_.analysis.nodes, node) > 0 &&
                        job_.analysis.nodes.size() <= most_named_nodes;
      Point at = displaced_at(node) + Point{-7, -8};
      if (ringed && length(*ringed - at) < dot_ + 12) at = at + Point{-5, -5};
      const auto near = [&](Point other) { return length(other - at) < 16; };
      if ((job_.named_nodes > most_named_nodes && !kept) || std::ranges::any_of(taken, near))
        continue;
      page_.text(at, fitted(model_.nodes[node].name, 10, 40), {Align::end, 10, support_colour});
      taken.push_back(at);
    }
  }

  static void draw_hinge(Drawing& page, Point at, double radius, bool past_limit) {
    if (!past_limit) return page.disc(at, radius, {"#ffffff", radius / 6, yield_colour});
    const Ring square{at + Point{-radius, -radius}, at + Point{radius, -radius},
                      at + Point{radius, radius}, at + Point{-radius, radius}};
    page.area({&square, 1}, {"#ffffff", radius / 6, limit_colour});
  }

  static void draw_first_limit(Drawing& page, Point at, double radius) {
    draw_hinge(page, at, radius, true);
    page.disc(at, radius + 5, {limit_colour, 1.6});
  }

 private:
  [[nodiscard]] Point on_page(Point p) const {
    return room_.centre() + scale_ * Point{p.x - centre_.x, centre_.y - p.y};
  }
  [[nodiscard]] Point drawn_at(std::size_t node) const {
    return on_page(projected(model_, model_.nodes[node].at));
  }

  [[nodiscard]] Point displaced_at(std::size_t node) const {
    return on_page(projected(model_, shape_.node_at(node)));
  }

  // One at an end is drawn a little within its member, to show whose it is.
  [[nodiscard]] Point hinge_at(const WholeMember& member, double place) const {
    const double inset = std::min(1.8 * dot_ / (scale_ * job_.length_of(member)), 0.2);
    return on_page(shape_.at(member, std::clamp(place, inset, 1 - inset)));
  }

  void draw_pin(const WholeMember& member, double place) {
    page_.disc(hinge_at(member, place), 0.7 * dot_, {colour(0), 1, "#ffffff"});
  }

  // Away from the node's members, if they all lie along one level line; otherwise down.
  [[nodiscard]] Point outward_from(std::size_t node) const {
    Point inward;
    for (const FrameMember& element : model_.members) {
      for (const std::size_t end : {0U, 1U}) {
        if (element.nodes[end] == node)
          inward = inward + (drawn_at(element.nodes[1 - end]) - drawn_at(node));
      }
    }
    if (std::abs(inward.x) > 2 * std::abs(inward.y) + 1) return {inward.x > 0 ? -1.0 : 1.0, 0};
    return {0, inward.y > 1 ? -1.0 : 1.0};
  }

  void draw_support(std::size_t node) {
    const NodeFlags& held = model_.nodes[node].held;
    const auto is_held = [&](Freedom freedom) { return held[index_of(freedom)]; };
    const bool fixed = std::ranges::all_of(freedoms_of(model_), is_held);
    const bool pinned = std::ranges::all_of(axes_of(model_), is_held);
    const auto restrains = [&](Freedom freedom) {
      return is_held(freedom) || std::ranges::any_of(model_.springs, [&](const FrameSpring& one) {
               return one.node == node && !one.other && one.stiffness[index_of(freedom)] > 0;
             });
    };
    const bool sideways = !restrains(model_.up) && restrains(Freedom::x);
    const Point way = fixed ? outward_from(node) : sideways ? Point{1, 0} : Point{0, 1};
    const double size = std::max(2 * dot_, 4.5);
    const auto at = [&, origin = drawn_at(node)](double across, double down) {
      return origin + size * (across * left_of(way) + down * way);
    };
    const Pen pen{support_colour, 1, "#dddddd"};
    if (fixed) {
      page_.area(Rings{{at(-1.2, 0), at(1.2, 0), at(1.2, 0.7), at(-1.2, 0.7)}},
                 {support_colour, 1, support_colour});
      return;
    }
    if (held == NodeFlags{}) {  // A spring.
      page_.line(Ring{at(0, 0), at(0.6, 0.3), at(-0.6, 0.7), at(0.6, 1.1), at(0, 1.4)},
                 {support_colour});
    } else if (!model_.spatial && is_held(Freedom::rz)) {
      page_.area(Rings{{at(-0.8, 0), at(0.8, 0), at(0.8, 1.4), at(-0.8, 1.4)}}, pen);
    } else {
      page_.area(Rings{{at(0, 0), at(0.8, 1.4), at(-0.8, 1.4)}}, pen);
    }
    const double ground = pinned || held == NodeFlags{} ? 1.4 : 1.9;  // A gap marks a roller.
    page_.line(at(-1.2, ground), at(1.2, ground), {support_colour, 1.2});
  }

  Drawing& page_;
  const FrameJob& job_;
  const FrameModel& model_;
  const FrameResponse& response_;
  DisplacedShape shape_;
  Box room_;
  Rings bent_;  // Projected, but not yet on the page.
  Point centre_;
  double scale_ = 1;
  double dot_ = 4.5;  // The radius of a hinge, which is less where members look short.
};

void draw_global_axes(Drawing& page, Point origin, const FrameModel& model) {
  for (const Freedom axis : axes_of(model)) {
    Vector3 along{};
    along[index_of(axis)] = 1;
    const Point seen = projected(model, along);
    const Point way = unit({seen.x, -seen.y});
    page.line(origin, origin + 20 * way, {support_colour});
    page.text(origin + 27 * way + Point{0, 3}, to_string(axis),
              {.size = 10, .colour = support_colour});
  }
}

void draw_frame_key(Drawing& page, Point at, const FrameAnswer& frame, double factor) {
  const auto entry = [&](const std::string& label) {
    page.text(at + Point{14, 4}, label, {Align::start, 11});
    at.x += 36 + text_width(label, 11);
  };
  const Point start = at;
  page.line(at - Point{9, 0}, at + Point{9, 0}, {undeformed_colour});
  entry("as drawn");
  page.line(at - Point{9, 0}, at + Point{9, 0}, {colour(0), 2});
  entry(fmt::format("{}, {}", shows_most_displaced(frame) ? "most displaced" : "at the last step",
                    factor == 1 ? "to scale" : "displacements × " + figure(factor)));
  at = start + Point{0, 19};
  const auto any = [&](bool FramePoint::*flag) {
    return std::ranges::any_of(frame.response.members, [&](const MemberResponse& member) {
      return std::ranges::any_of(member.points, flag);
    });
  };
  if (any(&FramePoint::yielded)) {
    FrameView::draw_hinge(page, at, 4, false);
    entry("yielded");
  }
  if (any(&FramePoint::past_limit)) {
    FrameView::draw_hinge(page, at, 4, true);
    entry("past a limit");
  }
  if (frame.response.first_limit) {
    FrameView::draw_first_limit(page, at, 3);
    entry("first limit");
  }
}

}  // namespace

double frame_aspect(const FrameModel& model) {
  const Box box = projected_bounds(model);
  return box.size() > 0 ? box.depth() / std::max(box.width(), 1e-3 * box.depth()) : 1;
}

void draw_frame(Drawing& page, const Box& box, const FrameAnswer& frame) {
  FrameView view(page, {box.low + Point{44, 24}, box.high - Point{30, 72}}, frame);
  view.draw_supports();
  view.draw_members();
  view.draw_hinges();
  view.draw_node_names();
  draw_frame_key(page, {box.low.x + 28, box.high.y - 34}, frame, view.factor());
  if (frame.job.model.spatial) draw_global_axes(page, box.low + Point{30, 36}, frame.job.model);
}

}  // namespace flexura::detail
