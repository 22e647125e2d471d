// What the laws of OpenSees share. None has a default or a threshold in units of stress, so each
// works in any consistent units.
#pragma once

#include <initializer_list>
#include <variant>

#include "flexura/opensees_laws.hpp"
#include "laws/registry.hpp"
#include "model/material/counterpart.hpp"
#include "response/cyclic/rule.hpp"

namespace flexura::detail {

/// A step of strain that is no larger reverses nothing.
inline constexpr double least_step = std::numeric_limits<double>::epsilon();

/// A fibre within this strain of yield has the plastic tangent. So one that has just yielded keeps
/// that tangent until it moves, whatever the rounding.
inline constexpr double near_yield = std::numeric_limits<double>::epsilon();

/// The magnitude of a compressive strength or strain, which may have either sign.
inline double either_sign(std::string_view key, double value) {
  return positive(key, std::abs(finite(key, value)));
}

/// A term for the signature of a rule, from the keys that change its cycles but not its envelope.
/// It is scaled by the strength, as are the other terms of a fingerprint.
double signature_of(double strength, std::initializer_list<double> keys);

/// An argument of a material of OpenSees: its key, and the member of our struct that holds it.
struct Parameter {
  enum Need { optional, required };
  std::string_view key;
  std::variant<double*, std::optional<double>*> value;
  Measure measure = measure::plain;
  Need need = optional;
};

/// A law lists them once, in OpenSees' order, both to read its keys and to be exported.
using Parameters = std::vector<Parameter>;

/// An optional key that is not given leaves its member as it is.
void read_parameters(Keys& keys, const Parameters& parameters);

/// A whole reader, for a law whose keys are its parameters.
template <class Values>
Material build(Keys& keys, Material (*make)(const Values&, const MaterialOptions&),
               Parameters (*parameters_of)(Values&), const MaterialOptions& options) {
  Values law;
  read_parameters(keys, parameters_of(law));
  return build(keys, make, law, options);
}

/// The members must hold what OpenSees is to be given, with its signs and no value left out.
std::shared_ptr<const Counterpart> counterpart_with(std::string_view type,
                                                    const Parameters& parameters);

/// Widens the elastic range of steel, after Filippou, Popov and Bertero (1983).
struct Isotropic {
  double a1;  // With a2, for compression.
  double a2;
  double a3;  // With a4, for tension.
  double a4;

  void check() const;
  [[nodiscard]] bool acts() const { return a1 > 0 || a3 > 0; }
};

/// The law of a steel whose two lines meet at Fy, with no envelope yet.
Law bilinear_steel(std::string_view type, double Fy, double E0, double b);

/// The compressive envelope of Kent, Scott and Park, in magnitudes: a parabola to the peak, a line
/// to the residual stress, and then level.
struct KentPark {
  explicit KentPark(const Concrete01& law);

  /// With an envelope that ends at zero strain, on the parabola that is given.
  [[nodiscard]] Law law(std::string_view type, const Branch& parabola) const;
  /// With the signs of OpenSees.
  [[nodiscard]] Concrete01 compressive() const { return {-strength, -peak, -residual, -crushed}; }

  double strength;
  double peak;
  double residual;
  double crushed;                          // The strain at which it reaches the residual stress.
  double bend = strength / (peak * peak);  // The parabola is (modulus - bend strain) strain.
  double modulus = 2 * strength / peak;
  double slope = (residual - strength) / (crushed - peak);
};

/// The first four of Concrete01 and of Concrete02.
template <class Values>
Parameters kent_park_parameters(Values& law) {
  return {{"fpc", &law.fpc, measure::strength, Parameter::required},
          {"epsc0", &law.epsc0, measure::small_strain, Parameter::required},
          {"fpcu", &law.fpcu, measure::stress, Parameter::required},
          {"epsU", &law.epsU, measure::strain, Parameter::required}};
}

/// For Keys::only_for_cycles. The envelope stays that of `nearest`, and no longer matches the rule.
Material with_cycles(const Material& nearest, RuleMaker rule);

/// Completes a concrete law that has its own tension, with nothing beyond the last branch.
Material finish_with_own_tension(Law law, const MaterialOptions& options);

}  // namespace flexura::detail
