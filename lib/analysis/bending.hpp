// A body bent about its x axis: what the solver sees of a section.
#pragma once

#include <optional>

#include "analysis/settle.hpp"
#include "fibre/plane_mesh.hpp"

namespace flexura::detail {

class Bending {
 public:
  explicit Bending(Body body);
  Bending(const Bending&) = delete;
  Bending& operator=(const Bending&) = delete;
  virtual ~Bending() = default;

  [[nodiscard]] virtual Integrals integrate(double strain, double curvature) const = 0;
  [[nodiscard]] virtual std::size_t fibres() const { return 0; }
  /// Whether the tangent is continuous over this step in strain, so that a short one needs no
  /// check.
  [[nodiscard]] virtual bool smooth_over(StrainLine /*line*/, double /*step*/) const {
    return false;
  }

  /// Where the neutral axis is free to turn: the moment about the y axis that is held,
  [[nodiscard]] virtual std::optional<double> held_cross_moment() const { return std::nullopt; }
  /// the curvature about it that the last integration found,
  [[nodiscard]] virtual double cross_curvature() const { return 0; }
  /// and how that changes with strain and with curvature.
  [[nodiscard]] virtual Point cross_rates() const { return {}; }
  /// Starts the next integration near `guess`. Returns the plane of the same curvature to which the
  /// body settles from there, if the axis turns and there is one.
  virtual std::optional<StrainPlane> start_near(const StrainPlane& /*guess*/,
                                                double /*axial*/) const {
    return std::nullopt;
  }

  [[nodiscard]] const Body& body() const { return body_; }
  [[nodiscard]] const Box& box() const { return box_; }
  [[nodiscard]] double strength() const { return strength_; }

 private:
  Body body_;
  Box box_;
  double strength_;
};

/// About a fixed axis, by fibres or by exact integration.
class FixedAxis final : public Bending {
 public:
  FixedAxis(Body body, std::optional<int> fibres, bool exact);

  [[nodiscard]] Integrals integrate(double strain, double curvature) const override;
  [[nodiscard]] std::size_t fibres() const override { return mesh_ ? mesh_->size() : 0; }
  [[nodiscard]] bool smooth_over(StrainLine line, double step) const override;

 private:
  std::optional<PlaneMesh> mesh_;
  bool jumps_ = false;
};

/// With the axis turning to hold the cross moment, by exact integration. Each integration starts
/// from the last, so one object serves one analysis.
class TurningAxis final : public Bending {
 public:
  TurningAxis(Body body, double cross_moment)
      : Bending(std::move(body)), cross_moment_(cross_moment), settler_(this->body()) {}

  [[nodiscard]] Integrals integrate(double strain, double curvature) const override;
  [[nodiscard]] std::optional<double> held_cross_moment() const override { return cross_moment_; }
  [[nodiscard]] double cross_curvature() const override { return found_; }
  [[nodiscard]] Point cross_rates() const override { return rates_; }
  std::optional<StrainPlane> start_near(const StrainPlane& guess, double axial) const override;

 private:
  double cross_moment_;
  Settler settler_;
  mutable double found_ = 0;
  mutable StrainPlane last_;  // The last plane that held the moment,
  mutable Point rates_;       // and how its ky changed with strain and with curvature.
};

}  // namespace flexura::detail
