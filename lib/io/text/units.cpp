#include "io/text/units.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <numbers>
#include <string>
#include <utility>

#include "flexura/error.hpp"
#include "support/units.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

struct KnownUnit {
  Dimension dimension;
  std::string_view name;
  double size;
};

constexpr double kgf = 9.80665;

// clang-format off
constexpr auto known_units = [] {
  using enum Dimension;
  return std::to_array<KnownUnit>({
    {length, "mm", 1}, {length, "cm", 10}, {length, "m", 1e3}, {length, "in", inch},
    {length, "ft", foot},
    {area, "mm2", 1}, {area, "cm2", 100}, {area, "m2", 1e6}, {area, "in2", inch * inch},
    {area, "ft2", foot * foot},
    {force, "N", 1}, {force, "kN", 1e3}, {force, "MN", 1e6}, {force, "lbf", lbf},
    {force, "lb", lbf}, {force, "kip", kip}, {force, "kips", kip}, {force, "kgf", kgf},
    {force, "tonf", 1e3 * kgf}, {force, "daN", 10},
    {stress, "MPa", 1}, {stress, "GPa", 1e3}, {stress, "kPa", 1e-3}, {stress, "Pa", 1e-6},
    {stress, "N/mm2", 1}, {stress, "kN/mm2", 1e3}, {stress, "kN/cm2", 10}, {stress, "MN/m2", 1},
    {stress, "kN/m2", 1e-3}, {stress, "N/m2", 1e-6}, {stress, "psi", psi},
    {stress, "ksi", 1e3 * psi}, {stress, "kgf/cm2", kgf / 100},
    {moment, "Nmm", 1}, {moment, "Nm", 1e3}, {moment, "kNmm", 1e3}, {moment, "kNcm", 1e4},
    {moment, "kNm", 1e6}, {moment, "MNm", 1e9}, {moment, "lbfin", lbf * inch},
    {moment, "lbfft", lbf * foot}, {moment, "kipin", kip * inch}, {moment, "kipft", kip * foot},
    {moment, "Ncm", 10}, {moment, "daNcm", 100}, {moment, "daNm", 1e4},
    {moment, "kgfmm", kgf}, {moment, "kgfcm", 10 * kgf}, {moment, "kgfm", 1e3 * kgf},
    {moment, "tonfmm", 1e3 * kgf}, {moment, "tonfcm", 1e4 * kgf}, {moment, "tonfm", 1e6 * kgf},
    {curvature, "/mm", 1}, {curvature, "/cm", 0.1}, {curvature, "/m", 1e-3},
    {curvature, "/km", 1e-6}, {curvature, "/in", 1 / inch}, {curvature, "/ft", 1 / foot},
    {strain, "%", 1e-2}, {strain, "‰", 1e-3}, {strain, "permille", 1e-3},
    {strain, "percent", 1e-2}, {strain, "mm/m", 1e-3}, {strain, "mm/mm", 1}, {strain, "in/in", 1},
    {strain, "microstrain", 1e-6}, {strain, "µε", 1e-6}, {strain, "µm/m", 1e-6},
    {angle, "deg", 1}, {angle, "°", 1}, {angle, "degrees", 1},
    {angle, "rad", 180 / std::numbers::pi},
    {stiffness, "N/mm", 1}, {stiffness, "kN/mm", 1e3}, {stiffness, "kN/m", 1},
    {stiffness, "MN/m", 1e3}, {stiffness, "kip/in", kip / inch},
    {stiffness, "kip/ft", kip / foot}, {stiffness, "lb/ft", lbf / foot}, {stiffness, "N/m", 1e-3},
    {density, "kg/m3", 1e-12}, {density, "t/m3", 1e-9}, {density, "g/cm3", 1e-9},
    {density, "t/mm3", 1}, {density, "lb/ft3", pound / (foot * foot * foot)},
    {density, "lb/in3", pound / (inch * inch * inch)},
    {plain, "%", 1e-2}});
}();

// Other spellings, which messages do not list.
constexpr auto aliases = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"inch", "in"}, {"inches", "in"}, {"feet", "ft"}, {"lbs", "lb"}, {"pct", "%"}, {"um/m", "µm/m"},
    {"ftkip", "kipft"}, {"ftkips", "kipft"}, {"kipsft", "kipft"}, {"inkip", "kipin"},
    {"inkips", "kipin"}, {"kipsin", "kipin"}, {"ftlbf", "lbfft"}, {"ftlb", "lbfft"},
    {"lbft", "lbfft"}, {"inlbf", "lbfin"}, {"inlb", "lbfin"}, {"lbin", "lbfin"},
    {"pcf", "lb/ft3"}, {"klf", "kip/ft"},
    {"k", "kip"}, {"kft", "kipft"}, {"ftk", "kipft"}, {"kin", "kipin"}, {"ink", "kipin"},
    {"k/ft", "kip/ft"}, {"k/in", "kip/in"}, {"tf", "tonf"}, {"tfm", "tonfm"},
    {"sqin", "in2"}, {"plf", "lb/ft"}, {"kips/ft", "kip/ft"}});
// clang-format on

std::string_view name_of(Dimension dimension) {
  constexpr std::array names{
      "a plain number", "a length",    "an area",  "a force",  "a stress",
      "a moment",       "a curvature", "a strain", "an angle", "a force for each length",
      "a density"};
  return names.at(static_cast<std::size_t>(dimension));
}

// "kN·m" becomes "kNm", "mm²" becomes "mm2", and "1/m" becomes "/m".
std::string spelt_plainly(std::string_view unit) {
  std::string text = replaced(replaced(std::string(unit), "²", "2"), "μ", "µ");
  text = replaced(std::move(text), "³", "3");
  for (const std::string_view inverse : {"^-1", "⁻¹", "-1"}) {
    if (text.ends_with(inverse)) text = "/" + text.substr(0, text.size() - inverse.size());
  }
  for (const std::string_view mark : {" ", "·", "⋅", "*", ".", "-", "^"}) {
    text = replaced(std::move(text), mark, "");
  }
  if (text.starts_with("1/")) text.erase(0, 1);
  if (text.starts_with("rad/")) text.erase(0, 3);
  return text;
}

const KnownUnit* find_unit(std::string_view typed, std::optional<Dimension> dimension) {
  if (typed.size() > 32) return nullptr;
  std::string name = spelt_plainly(typed);
  std::string lower = folded(name);
  for (const auto& [other, usual] : aliases) {
    if (lower == other) lower = name = usual;
  }
  for (const KnownUnit& unit : known_units) {
    if (dimension && unit.dimension != *dimension) continue;
    // Letter case is free, except where it tells milli from mega.
    const bool milli = unit.name.starts_with("MN") && name.starts_with('m');
    if (!milli && unit.name.size() == name.size() && folded(unit.name) == lower) return &unit;
  }
  return nullptr;
}

[[noreturn]] void reject_unit(std::string_view text, std::string_view unit, Dimension dimension) {
  if (unit.starts_with(',') || (unit[0] >= '0' && unit[0] <= '9' && !unit.starts_with("1/"))) {
    throw InputError("", quote(text) +
                             " is ambiguous; write the number with a decimal point and "
                             "no thousands separator");
  }
  std::string known;
  for (const KnownUnit& candidate : known_units) {
    if (candidate.dimension != dimension) continue;
    known += fmt::format("{}{}{}", known.empty() ? "" : ", ",
                         dimension == Dimension::curvature ? "1" : "", candidate.name);
  }
  const KnownUnit* other = find_unit(unit, std::nullopt);
  throw InputError(
      "", fmt::format("{} {}, and {} is needed here; use {}", quote(text),
                      other != nullptr ? fmt::format("is {}", name_of(other->dimension))
                                       : "has an unknown unit",
                      name_of(dimension), dimension == Dimension::plain ? "no unit" : known));
}

// Lengths as American drawings give them.

// Each form, in turn, becomes the plain one beside it.
constexpr auto spellings =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"′", "'"},
                                                                  {"’", "'"},
                                                                  {"″", "\""},
                                                                  {"”", "\""},
                                                                  {"''", "\""},
                                                                  {"inches", "\""},
                                                                  {"inch", "\""},
                                                                  {"in.", "\""},
                                                                  {"in", "\""},
                                                                  {"feet", "'"},
                                                                  {"ft.", "'"},
                                                                  {"ft", "'"},
                                                                  {"¼", " 1/4"},
                                                                  {"½", " 1/2"},
                                                                  {"¾", " 3/4"},
                                                                  {"⅛", " 1/8"},
                                                                  {"⅜", " 3/8"},
                                                                  {"⅝", " 5/8"},
                                                                  {"⅞", " 7/8"}});

std::optional<double> unsigned_number(std::string_view text) {
  text = trimmed(text);
  const std::optional<double> value = whole_number(text);
  return value && std::isfinite(*value) && text[0] != '-' ? value : std::nullopt;
}

// 3, 1/4, 3 1/4 or 3-1/4.
std::optional<double> mixed_number(std::string_view text) {
  text = trimmed(text);
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return unsigned_number(text);
  const std::size_t gap = text.find_last_of(" -", slash);
  const std::size_t start = gap == std::string_view::npos ? 0 : gap + 1;
  const auto whole = start == 0 ? 0.0 : unsigned_number(text.substr(0, gap));
  const auto above = unsigned_number(text.substr(start, slash - start));
  const auto below = unsigned_number(text.substr(slash + 1));
  // 31/4 is more likely 3 1/4 with its space lost.
  if (!whole || !above || !below || *above >= *below) return std::nullopt;
  return *whole + *above / *below;
}

// In inches, from text such as 7'-6", 7 ft 6 in, 3 1/4 in or 3/8". A sign applies to the whole.
// There is none if the text has any other form.
std::optional<double> feet_and_inches(std::string text) {
  constexpr std::size_t longest = 40;
  if (text.size() > longest || text.ends_with('m')) return std::nullopt;
  for (const auto& [typed, plain] : spellings) text = replaced(std::move(text), typed, plain);
  std::string_view rest = trimmed(text);
  const double sign = rest.starts_with('-') ? -1 : 1;
  if (sign < 0) rest.remove_prefix(1);

  const std::size_t mark = rest.find('\'');
  if (mark == std::string_view::npos) {
    if (!rest.ends_with('"')) return std::nullopt;
    const auto inches = mixed_number(rest.substr(0, rest.size() - 1));
    return inches ? std::optional(sign * *inches) : std::nullopt;
  }
  const auto feet = mixed_number(rest.substr(0, mark));
  rest = trimmed(rest.substr(mark + 1));
  if (rest.starts_with('-')) rest.remove_prefix(1);
  if (rest.ends_with('"')) rest.remove_suffix(1);
  const auto inches = rest.empty() ? 0.0 : mixed_number(rest);
  // This also keeps out 1'500, in which the mark separates thousands.
  if (!feet || !inches || *inches >= 12) return std::nullopt;
  if (rest.size() > 2 && rest.starts_with('0') && rest[1] != '.' && rest[1] != ' ')
    return std::nullopt;
  return sign * (12 * *feet + *inches);
}

}  // namespace

std::optional<double> unit_size(std::string_view unit, Dimension dimension) {
  const KnownUnit* found = find_unit(unit, dimension);
  return found != nullptr ? std::optional(found->size) : std::nullopt;
}

std::optional<Dimension> dimension_of_unit(std::string_view unit) {
  if (unit_size(unit, Dimension::plain)) return Dimension::plain;
  const KnownUnit* found = find_unit(unit, std::nullopt);
  return found != nullptr ? std::optional(found->dimension) : std::nullopt;
}

// Standing alone, k is more often a curvature than a kip, and tf the thickness of a flange.
bool is_unit(std::string_view unit) {
  return !same_name(unit, "k") && !same_name(unit, "tf") &&
         find_unit(unit, std::nullopt) != nullptr;
}

bool same_unit(std::string_view a, std::string_view b) {
  const KnownUnit* unit = find_unit(a, std::nullopt);
  return unit != nullptr && unit_size(b, unit->dimension) == unit->size;
}

TypedNumber parse_quantity(std::string_view text, Dimension dimension) {
  std::string plain_text = with_plain_minus(trimmed(text));
  if (plain_text.starts_with('+') && !plain_text.starts_with("+-")) plain_text.erase(0, 1);
  if (dimension == Dimension::length) {
    if (const auto inches = feet_and_inches(plain_text)) return {*inches * inch, true};
  }
  const auto number = number_at_start(plain_text);
  if (!number || !std::isfinite(number->first)) {
    throw InputError(
        "", fmt::format("{} is not a finite number; give {}", quote(text), name_of(dimension)));
  }
  const auto [value, digits] = *number;
  const std::string_view unit = trimmed(std::string_view(plain_text).substr(digits));
  if (unit.empty()) return {value, false};
  const KnownUnit* found = find_unit(unit, dimension);
  if (found == nullptr || unit.starts_with('.')) reject_unit(text, unit, dimension);
  // Dividing by a power of ten keeps "3.5 ‰" the same number as 0.0035.
  const double inverse = std::round(1 / found->size);
  return {inverse * found->size == 1 ? value / inverse : value * found->size, true};
}

}  // namespace flexura::detail
