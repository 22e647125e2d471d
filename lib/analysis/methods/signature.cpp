// Picks the local mode out of a signature curve, which is buckling stress against half wavelength.
//
// The curve's minima may be local or distortional, and the local one may be missing. So the plates
// are first solved with their folds held straight, when they can only buckle locally. That mode's
// length tells where to read the curve of the free section. If no minimum is near it and the
// section has lips or stiffeners, the first minimum is local, as in the Direct Strength Method
// design guide.
#include "analysis/methods/signature.hpp"

#include "analysis/methods/buckling_factor.hpp"
#include "analysis/methods/capacity_options.hpp"
#include "support/roots.hpp"

namespace flexura::detail {
namespace {

// The scan only has to show where the minima are. Their stresses are then found closely, though
// their lengths need few bits, as the curve is level there.
constexpr double scan_tolerance = 1e-6;
constexpr double fine_tolerance = 1e-9;
constexpr int length_bits = 12;
// Stresses that are within this share of each other tie for the foot of a curve.
constexpr double tied = 5e-5;
// In sizes of the section: where the scan ends, and where a half wave is that of a whole member.
constexpr double longest_wave = 40;
constexpr double member_wave = 5;
// Freeing the folds lengthens the local mode. A minimum past this multiple is distortional.
constexpr double longest_local = 2.5;
// Hinged plates should be the weaker. Within this share, the two models only differ by their mesh.
constexpr double clearly_weaker = 0.99;

// Plate theory fails for waves as short as the thickness, but the scan must start well below the
// local mode, which is about as long as the widest plate is wide.
double shortest_wave(double thinnest, double widest) {
  return std::min(std::max(2 * thinnest, widest / 50), widest / 5);
}

BucklingPoint lowest(const std::vector<BucklingPoint>& points) {
  return *std::ranges::min_element(points, {}, &BucklingPoint::stress);
}

class Signature {
 public:
  Signature(StripModel& model, double shortest, double longest) : model_(model) {
    constexpr double per_decade = 14;
    // The stress changes at most as the square of the length, and mostly as it did before.
    constexpr double doubt = 0.08;
    const double steepest = std::pow(10, 2 / per_decade);
    const int count = static_cast<int>(std::ceil(per_decade * std::log10(longest / shortest)));
    scan_.reserve(static_cast<std::size_t>(count) + 1);
    double guess = model.modulus() / 10;  // Any would do.
    for (int i = 0; i <= count; ++i) {
      const double wave = shortest * std::pow(longest / shortest, 1.0 * i / count);
      BucklingFactor factor(model, wave, guess, scan_.empty() ? 1 : doubt);
      guess = factor.estimate();
      if (!factor.buckles()) continue;
      falls_.push_back(!scan_.empty() && factor.is_below(scan_.back(), scan_tolerance));
      guess = factor.estimate();
      if (scan_.size() >= 2) {
        const double rise = std::sqrt(guess / scan_[scan_.size() - 2].estimate());
        guess *= std::clamp(rise, 1 / steepest, steepest);
      }
      scan_.push_back(factor);
    }
  }

  [[nodiscard]] bool empty() const { return scan_.empty(); }

  [[nodiscard]] std::vector<BucklingPoint> points() {
    std::vector<BucklingPoint> found;
    found.reserve(scan_.size());
    for (BucklingFactor& factor : scan_) found.push_back(factor.point(scan_tolerance));
    return found;
  }

  /// In order of length.
  [[nodiscard]] std::vector<BucklingPoint> minima() {
    std::vector<BucklingPoint> found;
    for (std::size_t i = 1; i + 1 < scan_.size(); ++i) {
      if (falls_[i] && !falls_[i + 1]) found.push_back(minimum_near(i));
    }
    return found;
  }

  /// The lowest point of all, which may be at an end.
  [[nodiscard]] BucklingPoint least() {
    std::vector<BucklingPoint> found = minima();
    if (scan_.size() == 1 || !falls_[1]) found.push_back(scan_.front().point(fine_tolerance));
    if (falls_.back()) found.push_back(scan_.back().point(fine_tolerance));
    return lowest(found);
  }

  /// A length of the scan, next to the curve's lowest point, whose stress ties with it.
  [[nodiscard]] std::optional<BucklingPoint> tie_with(BucklingPoint foot) {
    const auto apart = [&](const BucklingFactor& factor) {
      return std::abs(std::log(factor.half_wavelength() / foot.half_wavelength));
    };
    const BucklingPoint nearest = std::ranges::min_element(scan_, {}, apart)->point(scan_tolerance);
    if (nearest.stress > (1 + tied) * foot.stress) return std::nullopt;
    return nearest;
  }

  /// Where a curve with no minimum comes nearest to one, at a length of no more than `longest`.
  [[nodiscard]] std::optional<BucklingPoint> shoulder(double longest) {
    const auto stress = [&](std::size_t i) { return scan_[i].point(scan_tolerance).stress; };
    // The lengths rise by one ratio, so this is as good as the slope on logarithmic axes.
    const auto rise = [&](std::size_t i) { return stress(i + 1) / stress(i - 1); };
    std::optional<std::size_t> best;
    for (std::size_t i = 2; i + 2 < scan_.size() && scan_[i].half_wavelength() <= longest; ++i) {
      const bool levels = rise(i) > rise(i - 1) && rise(i) >= rise(i + 1);
      if (levels && (!best || rise(i) > rise(*best))) best = i;
    }
    if (!best) return std::nullopt;
    return scan_[*best].point(fine_tolerance);
  }

  /// `guess` has the length that is wanted, and a stress within a share `doubt` or so.
  [[nodiscard]] BucklingPoint at(BucklingPoint guess, double doubt = 0.1) const {
    return BucklingFactor(model_, guess.half_wavelength, guess.stress, doubt).point(fine_tolerance);
  }

 private:
  [[nodiscard]] BucklingPoint minimum_near(std::size_t i) const {
    std::optional<BucklingPoint> best;
    const auto stress = [&](double wave) {
      // The curve is nearly level, so the closer the length, the better the guess.
      const double apart = best ? std::abs(wave / best->half_wavelength - 1) : 0.2;
      const BucklingPoint point =
          at({wave, best ? best->stress : scan_[i].estimate()}, apart * apart + scan_tolerance);
      if (!best || point.stress <= best->stress) best = point;
      return point.stress;
    };
    find_minimum(stress, {scan_[i - 1].half_wavelength(), scan_[i + 1].half_wavelength()},
                 length_bits);
    return best.value_or(BucklingPoint{});
  }

  StripModel& model_;
  std::vector<BucklingFactor> scan_;  // At the lengths at which the plates buckle at all.
  std::vector<bool> falls_;           // Whether each is below the one before.
};

// Holding every fold props a lip or a stiffener that is too slight to be a support. If the free
// section has no minimum near that length, its first one is the mode in which they move too.
std::optional<BucklingPoint> stiffener_mode(Signature& whole,
                                            const std::vector<BucklingPoint>& minima,
                                            BucklingPoint held, double size) {
  const auto first = minima.empty() ? whole.shoulder(member_wave * size) : minima.front();
  if (!first || first->stress >= whole.at(held).stress) return std::nullopt;
  return first;
}

}  // namespace

Buckling plate_buckling(const std::vector<Plate>& plates, const StrainPlane& stress, double modulus,
                        const StripOptions& options) {
  Box box;
  double thinnest = infinity;
  double widest = 0;
  for (const Plate& plate : plates) {
    box.add(plate.from);
    box.add(plate.to);
    thinnest = std::min(thinnest, plate.thickness);
    widest = std::max(widest, length(plate.to - plate.from));
  }
  const bool alone = options.model == BucklingModel::plate;
  StripModel held(plates, alone ? Folds::hinged : Folds::straight, modulus, options.poisson,
                  stress);
  if (!held.has_folds()) {
    return refused<Buckling>(
        reason("no-folds",
               "local buckling needs plates that meet at a fold, and these have none; draw a "
               "rounded corner as one point, with a radius"));
  }
  const double shortest = shortest_wave(thinnest, widest);
  Signature local(held, shortest, longest_wave * box.size());
  Buckling result{.critical_stress = infinity};
  if (local.empty()) return result;
  BucklingPoint critical = local.least();

  if (!alone) {
    StripModel model(plates, Folds::free, modulus, options.poisson, stress);
    Signature whole(model, shortest, longest_wave * box.size());
    const std::vector<BucklingPoint> minima = whole.minima();
    std::vector<BucklingPoint> candidates = minima;
    std::erase_if(candidates, [&](BucklingPoint p) {
      return p.half_wavelength > longest_local * critical.half_wavelength;
    });
    const auto moving = candidates.empty() && held.has_stiffeners()
                            ? stiffener_mode(whole, minima, critical, box.size())
                            : std::nullopt;
    if (!candidates.empty()) {
      critical = lowest(candidates);
    } else if (moving) {
      critical = *moving;
      result.messages.push_back(
          minima.empty()
              ? note("no-signature-minimum",
                     "the signature curve has no minimum, so it is read where it is most level")
              : note("stiffeners-move",
                     "the signature curve's first minimum is taken as local, although lips or "
                     "stiffeners move in it"));
    } else if (critical.half_wavelength < member_wave * box.size()) {
      // The free curve slopes here, so of two lengths that tie, the safer reading is taken.
      const std::optional<BucklingPoint> tie = local.tie_with(critical);
      critical = whole.at(critical);
      if (tie) critical = lowest({critical, whole.at(*tie)});
      add_note(result.messages, "no-signature-minimum",
               "the signature curve has no local minimum, so it is read at the length that "
               "buckles first with the folds held straight");
    } else {
      add_note(result.messages, "no-signature-minimum",
               "the signature curve has no local minimum, so this is the stress in a long member "
               "with the folds held straight");
    }
    if (!minima.empty() && lowest(minima).stress < critical.stress) {
      add_note(result.messages, "distortional-mode",
               "a longer, distortional mode buckles sooner, at {:.4g} over {:.4g}, and the "
               "slenderness does not cover it",
               as_stress(lowest(minima).stress), as_length(lowest(minima).half_wavelength));
    }
    if (options.signature) result.signature = whole.points();
  }
  if (alone) {
    if (options.signature) result.signature = local.points();
    // Folds that are shallow or close together do not hold a plate's edge as a support would.
    const Buckling whole = plate_buckling(
        plates, stress, modulus, {BucklingModel::section, options.poisson, options.signature});
    if (whole.critical_stress < clearly_weaker * critical.stress) {
      Buckling weaker = whole;
      add_note(weaker.messages, "folds-move",
               "the folds do not support the plates, so the whole section governs");
      return weaker;
    }
    if (const Message* mode = find_message(whole.messages, "distortional-mode"))
      result.messages.push_back(*mode);
  }
  result.critical_stress = critical.stress;
  result.half_wavelength = critical.half_wavelength;
  return result;
}

}  // namespace flexura::detail
