#include "io/results/capacity_forms.hpp"

#include <fmt/core.h>

#include "analysis/notes.hpp"
#include "flexura/error.hpp"
#include "methods/capacity_options.hpp"

namespace flexura::detail {
namespace {

MethodResult fibre_result(const Case& input) {
  CurveOptions whole = whole_curve(input);
  whole.steps = 1;
  const Curve curve = moment_curvature(input.section, whole);
  return {"fibre",
          {curve.failure, curve.peak.moment, curve.peak.mx, curve.peak.my,
           curve.peak.na_depth.value_or(0), curve.reference, curve.notes},
          Node::table({{"curvature", curve.peak.curvature},
                       {"ultimate_cause", to_string(curve.ultimate.cause)}}),
          {{"curvature at the peak, 1/m", shown(curve.peak.curvature, 1e-3)}}};
}

MethodResult plastic_result(const PlasticCapacity& p) {
  MethodResult result{"plastic", p};
  Node strengths = Node::list();
  for (const PlasticStrength& s : p.strengths) {
    strengths.items.push_back(Node::table(
        {{"material", s.material}, {"compression", s.compression}, {"tension", s.tension}}));
    result.stresses +=
        fmt::format("{}{} {:.5g}", result.stresses.empty() ? "" : ", ", s.material, s.compression);
    if (s.tension != s.compression && s.tension != 0) {
      result.stresses += fmt::format(" ({:.5g} in tension)", s.tension);
    }
  }
  const auto if_connected = [&](double value) {
    return p.full_connection_force > 0 ? Node(value) : Node();
  };
  result.details.add({{"full_connection_force", p.full_connection_force},
                      {"connection_force", if_connected(p.connection_force)},
                      {"degree", if_connected(p.degree)},
                      {"steel_na_depth", if_connected(p.steel_na_depth)},
                      {"interpolated_moment", p.interpolated_moment},
                      {"high_strength_factor", p.high_strength_factor},
                      {"strengths", strengths}});
  if (p.full_connection_force > 0) {
    result.rows.push_back({"force for full connection, kN", shown(p.full_connection_force, 1e3)});
  }
  if (p.degree < 1) {
    result.rows.insert(result.rows.end(),
                       {{"connection force, kN", shown(p.connection_force, 1e3)},
                        {"degree of connection", shown(p.degree)},
                        {"axis depth in the steel, mm", shown(p.steel_na_depth)},
                        {"EN 1994-1-1 interpolation, kNm", shown(p.interpolated_moment, 1e6)}});
  }
  if (p.high_strength_factor) {
    result.details.add("reduced_moment", *p.high_strength_factor * p.moment);
    result.rows.push_back({"EN 1994-1-1 factor for S420 and above", shown(p.high_strength_factor)});
    result.rows.push_back(
        {"moment times that, kNm", shown(*p.high_strength_factor * p.moment, 1e6)});
  } else {
    result.details.add("reduced_moment", Node());
  }
  return result;
}

MethodResult csm_result(const CsmCapacity& c) {
  const char* governs = c.governs == Kind::steel ? "steel" : "concrete";
  MethodResult result{"csm",
                      c,
                      Node::table({{"curvature", c.curvature},
                                   {"strain_ratio", c.strain_ratio},
                                   {"stress", c.stress},
                                   {"axial", c.axial},
                                   {"governs", governs},
                                   {"tentative", c.tentative}}),
                      {{"curvature, 1/m", shown(c.curvature, 1e-3)},
                       {"strain over yield strain", shown(c.strain_ratio)},
                       {"steel stress, MPa", shown(c.stress)},
                       {"governed by", governs}}};
  if (c.axial) result.rows.push_back({"resistance in compression, kN", shown(c.axial, 1e3)});
  return result;
}

MethodResult limit_result(std::string_view name, const LimitCapacity& c) {
  return {name,
          c,
          Node::table({{"curvature", c.curvature},
                       {"material", c.material},
                       {"side", to_string(c.side)},
                       {"elastic_depth", c.elastic_depth}}),
          {{"curvature, 1/m", shown(c.curvature, 1e-3)},
           {"depth of elastic steel, mm", shown(c.elastic_depth)},
           {"limit reached", fmt::format("{} in {}", c.material, to_string(c.side))}}};
}

MethodResult by_hand(std::string_view name, const Section& section,
                     const CapacityOptions& options) {
  if (name == "plastic") return plastic_result(plastic_capacity(section, options));
  if (name == "csm") return csm_result(csm_capacity(section, options));
  return limit_result(name,
                      (name == "fourier" ? fourier_capacity : strain_capacity)(section, options));
}

}  // namespace

CurveOptions whole_curve(const Case& input) {
  CurveOptions whole = input.curve;
  whole.max_curvature.reset();
  whole.history.clear();
  whole.steps.reset();
  return whole;
}

CapacityOptions capacity_options(const Case& input) {
  return {.axial = input.curve.axial,
          .angle = input.curve.angle,
          .reference = input.curve.reference,
          .buckling_model = input.buckling_model,
          .pivot = input.curve.pivot};
}

std::pair<std::optional<std::size_t>, CapacityOptions> read_capacity_options(Fields& f,
                                                                             const Case& input) {
  const auto method = f.choice("method", method_names);
  CapacityOptions options = capacity_options(input);
  options.degree = f.number("degree", measure::plain);
  options.connection_force = f.number("connection_force", {Dimension::force, 5000, "kN"});
  const auto strength = f.number("rib_strength", measure::stress);
  const auto perimeter = f.number("rib_perimeter", measure::size);
  const auto count = f.integer("rib_count");
  const auto span = f.number("rib_length", {Dimension::length, 50, "m"});
  if (strength && perimeter && count && span) {
    options.ribs = Ribs{*strength, *perimeter, *count, *span};
  } else if (strength || perimeter || count || span) {
    f.fail("rib_strength", "ribs need all four of strength, perimeter, count and length");
  }
  options.beta = f.number("beta", measure::plain).value_or(options.beta);
  options.gamma = f.number("gamma", measure::plain).value_or(options.gamma);
  options.buckling_coefficient = f.number("buckling_coefficient", measure::plain);
  options.terms = f.integer("terms").value_or(options.terms);
  f.build([&] { check_options(options); });
  if (method && method_names.at(*method) != "plastic" &&
      (options.beta != 1 || options.gamma != 1 || options.buckling_coefficient)) {
    f.fail("method", "beta, gamma and the buckling coefficient belong to the plastic method");
  }
  if (method && method_names.at(*method) != "fourier") f.warn_unused("terms", "in this method");
  return {method, options};
}

MethodResult run_method(std::size_t method, const Case& input, const CapacityOptions& options) {
  const std::string_view name = method_names.at(method);
  if (name == "fibre" && is_partial(options)) {
    return {name, refused<Capacity>("the fibre method needs full connection; choose the plastic "
                                    "method, or the beam analysis for slip")};
  }
  if (name == "fibre") return fibre_result(input);
  MethodResult result = by_hand(name, input.section, options);
  const std::vector<std::string>& notes = result.capacity.notes;
  if (input.curve.fixed_moment && std::count(notes.begin(), notes.end(), restraint_note) > 0) {
    return {name, refused<Capacity>("the case asks for fixed = \"moment\", and this method cannot "
                                    "let the neutral axis turn")};
  }
  return result;
}

std::vector<MethodResult> run_all_methods(const Case& input, const CapacityOptions& options) {
  std::vector<MethodResult> results{fibre_result(input)};
  if (is_partial(options))
    results.front().capacity.notes.emplace_back("the fibre result is for full interaction");
  for (std::size_t method = 1; method < method_names.size(); ++method) {
    try {
      results.push_back(run_method(method, input, options));
    } catch (const InputError& lack) {
      results.push_back({method_names.at(method), refused<Capacity>(lack.what())});
    }
  }
  return results;
}

}  // namespace flexura::detail
