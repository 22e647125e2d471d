#include "laws/opensees.hpp"

#include <fmt/core.h>

namespace flexura::detail {

double signature_of(double strength, std::initializer_list<double> keys) {
  double sum = 0;
  double weight = 1;
  // Weights in an irrational ratio tell the keys apart, and atan keeps any one from swamping the
  // rest.
  for (const double key : keys) {
    sum += weight * std::atan(key);
    weight *= std::numbers::phi;
  }
  return strength * sum;
}

void read_parameters(Keys& keys, const Parameters& parameters) {
  for (const auto& [key, value, measure, need] : parameters) {
    const std::optional<double> given =
        need == Parameter::required ? keys.required(key, measure) : keys.number(key, measure);
    if (given) std::visit([&](auto* member) { *member = *given; }, value);
  }
}

std::shared_ptr<const Counterpart> counterpart_with(std::string_view type,
                                                    const Parameters& parameters) {
  const auto number = [](const auto* member) { return std::optional(*member).value(); };
  std::vector<Argument> arguments;
  for (const Parameter& parameter : parameters)
    arguments.emplace_back(
        Quantity{std::visit(number, parameter.value), parameter.measure.dimension});
  return counterpart(type, std::move(arguments));
}

void Isotropic::check() const {
  not_negative("a1", a1);
  positive("a2", a2);
  not_negative("a3", a3);
  positive("a4", a4);
}

Law bilinear_steel(std::string_view type, double Fy, double E0, double b) {
  positive("Fy", Fy);
  positive("E0", E0);
  require(not_negative("b", b) < 1, "b", b, "is a ratio to E0 and must be below 1, such as 0.01");
  const LawSide side{.yield = Fy / E0, .plastic_strength = Fy};
  return {.type = type,
          .modulus = E0,
          .compression = side,
          .tension = side,
          .grade = Fy,
          .basis = {Fy}};
}

KentPark::KentPark(const Concrete01& law)
    : strength(either_sign("fpc", law.fpc)),
      peak(either_sign("epsc0", law.epsc0)),
      residual(std::abs(finite("fpcu", law.fpcu))),
      crushed(either_sign("epsU", law.epsU)) {
  require(crushed > peak, "epsU", law.epsU, fmt::format("must lie beyond epsc0 = {:g}", law.epsc0));
  require(slope < strength / peak, "fpcu", law.fpcu,
          "is so far above fpc that the concrete would stiffen; check the order of the values");
}

Law KentPark::law(std::string_view type, const Branch& parabola) const {
  const double never = infinity;
  return {.type = type,
          .envelope = {level_to(-crushed, -residual), line_to(-peak, -peak, -strength, slope),
                       parabola},
          .modulus = modulus,
          .compression = {.softening = slope < 0 ? peak : never,
                          .peak = slope > 0 ? crushed : peak,
                          .plastic_strength = strength}};
}

Material with_cycles(const Material& nearest, RuleMaker rule) {
  Law law = nearest.law();
  law.cyclic = std::move(rule);
  law.counterpart.reset();
  return Material(std::make_shared<const Law>(std::move(law)));
}

Material finish_with_own_tension(Law law, const MaterialOptions& options) {
  const char* unwanted = options.tension != Tension::none ? "tension"
                         : options.eps_tu                 ? "eps_tu"
                         : options.fctm && law.fctm       ? "fctm"
                                                          : nullptr;
  if (unwanted != nullptr) {
    throw InputError(unwanted,
                     fmt::format("{} carries the tension that it does in OpenSees; remove {}",
                                 law.type, unwanted));
  }
  law.kind = Kind::concrete;
  if (options.fctm) law.fctm = positive("fctm", *options.fctm);
  if (law.envelope.back().to < infinity) law.envelope.push_back(level_to(infinity, 0));
  MaterialOptions rest = options;
  rest.fctm.reset();
  return finish(std::move(law), rest);
}

}  // namespace flexura::detail
