// Each point of a diagram comes from one curve with a fixed axis.
#include "flexura/interaction.hpp"

#include <variant>

#include "analysis/analyses.hpp"
#include "analysis/bending.hpp"
#include "analysis/frame.hpp"
#include "analysis/notes.hpp"
#include "model/section/symmetry.hpp"
#include "support/require.hpp"
#include "support/roots.hpp"

namespace flexura {

using namespace detail;

namespace {

// One side of an interaction diagram: the section at one angle, under any axial load.

/// What one curve gives to the diagram.
struct Sample {
  InteractionPoint point;
  double moment = 0;  // In the direction of the angle.
  /// Where the curve ends: by what share the steel that is most stretched has passed yield,
  double past_yield = -1;
  bool crushes = false;  // and whether it is concrete in compression that ends it.
  Messages messages = {};
};

/// One mesh serves every axial load. The options must outlive it.
class Meridian {
 public:
  Meridian(const Section& section, double angle, const InteractionOptions& options);

  /// Axial loads from the capacity in tension to that in compression.
  std::vector<double> levels(int count);

  /// The peak of the curve or, with a named state, its end.
  std::variant<Sample, Failure> under(double axial);

 private:
  double angle_;
  const NamedState* state_;
  LayeredResponse response_;
  Thresholds thresholds_;
  Frame frame_;
};

// The corners of an interaction diagram. Its levels of axial load would cut them off, so each is
// solved for, between the two levels on either side of it.

constexpr double corner_tolerance = 1e-10;  // As a share of the range of axial loads.
// Steel that is further than this share from yield has jumped over it, and nothing is balanced.
constexpr double at_yield = 1e-5;
// A smooth summit is then found to rounding, and a sharp one to a millionth of the moment.
constexpr int summit_bits = 22;
// A summit that beats a known point by less than this share of its moment is that point.
constexpr double same_moment = 1e-8;

std::optional<Sample> sample_under(Meridian& meridian, double axial) {
  auto found = meridian.under(axial);
  Sample* sample = std::get_if<Sample>(&found);
  return sample != nullptr ? std::optional(std::move(*sample)) : std::nullopt;
}

// The concrete reaches its limit just as the steel yields in tension.
std::optional<Sample> balanced_point(Meridian& meridian, const std::vector<Sample>& samples) {
  const double range = samples.front().point.axial - samples.back().point.axial;
  for (std::size_t i = samples.size() - 1; i > 0; --i) {
    if (!(samples[i - 1].past_yield > 0 && samples[i].past_yield <= 0)) continue;
    const Bracket loads{samples[i].point.axial, samples[i - 1].point.axial};
    const auto past_yield = [&](double axial) {
      if (axial <= loads.low) return samples[i].past_yield;
      if (axial >= loads.high) return samples[i - 1].past_yield;
      const auto sample = sample_under(meridian, axial);
      return sample ? sample->past_yield : -1;
    };
    auto root =
        sample_under(meridian, find_root(past_yield, loads, corner_tolerance * range).middle());
    if (root && root->crushes && std::abs(root->past_yield) < at_yield) return root;
  }
  return std::nullopt;
}

Sample largest_moment(Meridian& meridian, const std::vector<Sample>& samples) {
  const auto best = std::ranges::max_element(samples, {}, &Sample::moment);
  const double high = (best == samples.begin() ? best : best - 1)->point.axial;
  const double low = (best + 1 == samples.end() ? best : best + 1)->point.axial;
  Sample summit = *best;
  // The search runs from 1 to 2, so that its precision is a share of the bracket.
  const auto fall = [&](double at) {
    const auto sample = sample_under(meridian, std::lerp(low, high, at - 1));
    if (sample && sample->moment > summit.moment) summit = *sample;
    return sample ? -sample->moment : 0;
  };
  find_minimum(fall, {1, 2}, summit_bits);
  return summit.moment > best->moment + same_moment * std::abs(best->moment) ? summit : *best;
}

void place(std::vector<Sample>& samples, const Sample& corner, const std::vector<Corner>& others) {
  const double axial = corner.point.axial;
  const auto load_of = [](const Sample& sample) { return sample.point.axial; };
  if (std::ranges::find(samples, axial, load_of) != samples.end()) return;
  auto nearest = samples.end();
  double distance = infinity;
  for (auto sample = samples.begin() + 1; sample + 1 < samples.end(); ++sample) {
    const double load = load_of(*sample);
    const bool taken = std::ranges::find(others, load, &Corner::axial) != others.end();
    if (taken || std::abs(load - axial) >= distance) continue;
    distance = std::abs(load - axial);
    nearest = sample;
  }
  if (nearest != samples.end()) samples.erase(nearest);
  const auto above = [&](const Sample& sample) { return load_of(sample) > axial; };
  samples.insert(std::ranges::partition_point(samples, above), corner);
}

Meridian::Meridian(const Section& section, double angle, const InteractionOptions& options)
    : angle_(angle),
      state_(options.state ? &*options.state : nullptr),
      response_(turned(section.data().body, bearing(angle)), options.fibres),
      thresholds_(thresholds_of(
          response_.body(),
          {.max_strain = options.max_strain, .pivot = options.pivot, .last_state = state_})),
      frame_(section, options.reference.of(section), bearing(angle), response_) {}

std::vector<double> Meridian::levels(int count) {
  const double tension = axial_capacity(response_, thresholds_, Side::tension);
  const double compression = axial_capacity(response_, thresholds_, Side::compression);
  return axial_levels(tension, compression, count);
}

std::variant<Sample, Failure> Meridian::under(double axial) {
  const auto traced = bend(response_, thresholds_, {axial});
  if (const Failure* failure = std::get_if<Failure>(&traced)) return *failure;
  const auto& bending = std::get<Bending>(traced);
  const SectionPoint& end = bending.path.states.back();
  const Threshold* limit = bending.path.limit;
  const bool on_state = limit != nullptr && limit->state != nullptr;
  const CurvePoint point = frame_.point(state_ != nullptr ? end : bending.peak, axial);

  Sample sample{{axial, point.mx, point.my, angle_}, point.moment};
  for (const Threshold& threshold : thresholds_) {
    if (threshold.mark != Mark::yield || threshold.side != Side::tension) continue;
    sample.past_yield = std::max(sample.past_yield, threshold.excess(end.plane));
  }
  sample.crushes = limit != nullptr && ending_on(*limit).cause == Cause::crushing;
  note_cap(sample.messages, limit);
  if (state_ != nullptr && !on_state) {
    add_note(sample.messages, "state-not-reached",
             "under some axial loads the curve ends before the state \"{}\", and the point is its "
             "end",
             state_->name);
  }
  return sample;
}

// Finds the corners among and between `samples`, which run from tension to compression. One that
// lies between takes the place of the nearest sample that is neither an end nor a corner.
std::vector<Corner> add_corners(Meridian& meridian, std::vector<Sample>& samples) {
  std::vector<Corner> corners;
  for (const Sample& sample : samples) {
    if (sample.point.axial != 0 || !corners.empty()) continue;
    corners.push_back({sample.point, CornerType::pure_bending});
  }
  if (const auto balanced = balanced_point(meridian, samples)) {
    place(samples, *balanced, corners);
    corners.push_back({balanced->point, CornerType::balanced});
  }
  const Sample largest = largest_moment(meridian, samples);
  place(samples, largest, corners);
  corners.push_back({largest.point, CornerType::largest_moment});
  return corners;
}

// Whole diagrams, contours and surfaces.

void add_sample(Interaction& result, const Sample& sample) {
  result.points.push_back(sample.point);
  add_messages(result.messages, sample.messages);
}

Interaction begin(const Section& section, const InteractionOptions& options) {
  check_options(options);
  return {.reference = options.reference.of(section),
          .messages = buckling_notes(section.data().body)};
}

// Adds a sample for each load, or says why one has none.
std::optional<Failure> sample_all(Meridian& meridian, std::span<const double> loads,
                                  std::vector<Sample>& samples) {
  for (const double axial : loads) {
    auto found = meridian.under(axial);
    if (const Failure* failure = std::get_if<Failure>(&found)) return *failure;
    samples.push_back(std::move(std::get<Sample>(found)));
  }
  return std::nullopt;
}

Interaction contours(const Loop& loop, const Section& section, const std::vector<double>& loads,
                     const InteractionOptions& options) {
  Interaction result = begin(section, options);
  const auto angle_of = [&](std::size_t i) {
    return 360.0 * static_cast<double>(i) / options.directions;
  };
  const auto like =
      like_directions(section.data().body, static_cast<std::size_t>(options.directions));
  std::vector<std::size_t> distinct;
  for (std::size_t i = 0; i < like.size(); ++i) {
    if (like[i].direction == i) distinct.push_back(i);
  }

  std::vector<std::vector<Sample>> samples(like.size());
  const auto one_direction = [&](std::size_t task) -> Keep {
    Meridian meridian(section, angle_of(distinct[task]), options);
    return [&, failure = sample_all(meridian, loads, samples[distinct[task]])] {
      if (!result.failure) result.failure = failure;
    };
  };
  loop({distinct.size(), "directions", one_direction});
  if (result.failure) return result;

  const Point reference = result.reference - section.centroid();
  for (std::size_t level = 0; level < loads.size(); ++level) {
    for (std::size_t i = 0; i < like.size(); ++i) {
      const Sample& sample = samples[like[i].direction][level];
      result.points.push_back(seen_at(angle_of(i), like[i].mirrored, sample.point, reference));
      add_messages(result.messages, sample.messages);
    }
    result.points.push_back(samples.front()[level].point);
  }
  return result;
}

// One side of an N-M diagram, from the capacity in tension to that in compression.
struct Half {
  std::vector<Sample> samples;
  std::vector<Corner> corners;
  std::optional<Failure> failure;
};

Half near_half(Meridian& meridian, std::span<const double> loads) {
  Half half;
  half.failure = sample_all(meridian, loads, half.samples);
  if (!half.failure) half.corners = add_corners(meridian, half.samples);
  return half;
}

Sample from_the_other_side(Sample sample) {
  sample.moment = -sample.moment;
  return sample;
}

// The two sides share their ends.
Half far_half(Meridian meridian, std::span<const double> loads, const Half& near) {
  Half half{{from_the_other_side(near.samples.front())}};
  half.failure = sample_all(meridian, loads.subspan(1, loads.size() - 2), half.samples);
  if (half.failure) return half;
  half.samples.push_back(from_the_other_side(near.samples.back()));
  half.corners = add_corners(meridian, half.samples);
  return half;
}

// The far side, if it is only the near one turned or mirrored. About any point but the centroid,
// the largest moments of the two sides would come under different axial loads.
std::optional<Half> image_of(Half near, const Section& section, double angle, Point reference) {
  if (length(reference - section.centroid()) > 0) return std::nullopt;
  const Likeness far = like_directions(turned(section.data().body, bearing(angle)), 2).back();
  if (far.direction != 0) return std::nullopt;
  const auto move = [&](InteractionPoint& p) { p = seen_at(angle + 180, far.mirrored, p, {}); };
  for (Sample& sample : near.samples) move(sample.point);
  for (Corner& corner : near.corners) move(corner);
  return near;
}

}  // namespace

void detail::check_options(const InteractionOptions& options) {
  require(options.levels >= 3 && options.levels <= 1000, "levels", options.levels,
          "must be between 3 and 1000");
  require(options.directions >= 4 && options.directions <= 1000, "directions", options.directions,
          "must be between 4 and 1000");
  check_options(CurveOptions{.max_strain = options.max_strain});
}

InteractionPoint detail::seen_at(double angle, bool mirrored, const InteractionPoint& p,
                                 Point reference) {
  if (angle == p.angle) return p;
  const Point shift = p.axial * reference;
  const Point own = to_axes(Point{p.my, p.mx} - shift, bearing(p.angle));
  const Point moments = from_axes({mirrored ? -own.x : own.x, own.y}, bearing(angle)) + shift;
  return {p.axial, moments.y + 0.0, moments.x + 0.0, angle};  // Adding zero turns -0 into 0.
}

std::vector<double> detail::axial_levels(double tension, double compression, int count) {
  std::vector<double> loads;
  for (int i = 0; i < count; ++i) {
    const double t = static_cast<double>(i) / (count - 1);
    const double eased = t * t * (3 - 2 * t);
    loads.push_back(std::lerp(tension, compression, (t + eased) / 2));
  }
  if (tension > 0 && compression < 0) {
    *std::min_element(loads.begin() + 1, loads.end() - 1,
                      [](double a, double b) { return std::abs(a) < std::abs(b); }) = 0;
  }
  return loads;
}

Interaction interaction_diagram(const Section& section, double angle,
                                const InteractionOptions& options) {
  Interaction result = begin(section, options);
  Meridian meridian(section, finite("angle", angle), options);
  const std::vector<double> loads = meridian.levels(options.levels);
  const Half near = near_half(meridian, loads);
  result.failure = near.failure;
  if (result.failure) return result;
  std::optional<Half> far = image_of(near, section, angle, result.reference);
  if (!far) far = far_half(Meridian(section, angle + 180, options), loads, near);
  result.failure = far->failure;
  if (result.failure) return result;

  result.corners = near.corners;
  result.corners.insert(result.corners.end(), far->corners.begin(), far->corners.end());
  for (const Sample& sample : near.samples) add_sample(result, sample);
  for (std::size_t i = far->samples.size() - 2; i > 0; --i) add_sample(result, far->samples[i]);
  result.points.push_back(result.points.front());
  return with_notes(std::move(result));
}

Interaction interaction_contour(const Section& section, double axial,
                                const InteractionOptions& options) {
  return with_notes(contour_by(in_turn, section, axial, options));
}

Interaction interaction_surface(const Section& section, const InteractionOptions& options) {
  return with_notes(surface_by(in_turn, section, options));
}

Interaction detail::contour_by(const Loop& loop, const Section& section, double axial,
                               const InteractionOptions& options) {
  return contours(loop, section, {finite("axial", axial)}, options);
}

Interaction detail::surface_by(const Loop& loop, const Section& section,
                               const InteractionOptions& options) {
  begin(section, options);
  return contours(loop, section, Meridian(section, 0, options).levels(options.levels), options);
}

}  // namespace flexura
