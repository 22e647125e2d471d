#include "front/studies/requirement.hpp"

#include <fmt/core.h>

#include "analysis/inverse/distributions.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

constexpr std::size_t longest_relation = 2000;

bool starts_as_a_number(std::string_view text) {
  const std::size_t start = text.find_first_not_of("+-");
  return start != std::string_view::npos &&
         (std::isdigit(static_cast<unsigned char>(text[start])) != 0 || text[start] == '.');
}

// A hyphen may be part of a name or a unit, so a minus has a space on each side. The sign of an
// exponent, or of the first term, divides nothing.
bool divides_terms(const std::string& text, std::size_t i) {
  if (i == 0 || i + 1 == text.size()) return false;
  if (text[i] == '-') return text[i - 1] == ' ' && text[i + 1] == ' ';
  const bool in_exponent = i > 1 && (text[i - 1] == 'e' || text[i - 1] == 'E') &&
                           starts_as_a_number(text.substr(i - 2, 1));
  return text[i] == '+' && !in_exponent;
}

// Of force and of length.
std::array<int, 2> powers_of(Dimension dimension) {
  // clang-format off
  switch (dimension) {
    case Dimension::length: case Dimension::span: return {0, 1};
    case Dimension::area: return {0, 2};
    case Dimension::section_modulus: return {0, 3};
    case Dimension::second_moment: return {0, 4};
    case Dimension::curvature: return {0, -1};
    case Dimension::force: return {1, 0};
    case Dimension::stress: return {1, -2};
    case Dimension::stiffness: return {1, -1};
    case Dimension::moment: return {1, 1};
    case Dimension::rigidity: return {1, 2};
    default: return {0, 0};
  }
  // clang-format on
}

}  // namespace

Relation split_relation(const std::string& typed, std::string_view key) {
  const std::string text = with_plain_minus(replaced(replaced(typed, "≥", ">="), "≤", "<="));
  const std::size_t first = text.find_first_of("<>=");
  const std::size_t last = text.find_last_of("<>=");
  const bool one_sign =
      first != std::string::npos && (last == first || (last == first + 1 && text[last] == '='));
  if (one_sign && text.size() <= longest_relation) {
    Relation relation{std::string(trimmed(text.substr(0, first))), Target::Sense::equal,
                      std::string(trimmed(text.substr(last + 1)))};
    if (text[first] == '>') relation.sense = Target::Sense::at_least;
    if (text[first] == '<') relation.sense = Target::Sense::at_most;
    if (!relation.left.empty() && !relation.right.empty()) return relation;
  }
  throw InputError(
      std::string(key),
      fmt::format("{} must compare a figure with a value, as in \"peak_moment>=900 kNm\"; "
                  "a shell needs the quotes",
                  quote(typed)));
}

Requirement::Requirement(const std::string& text, const Study& study,
                         const std::vector<RandomVariable>& variables)
    : study_(study), variables_(variables) {
  const Relation relation = split_relation(text, "require");
  if (relation.sense == Target::Sense::equal)
    throw InputError("require", quote(text) + " needs >= or <=, to say which side is safe");
  const bool left_is_greater = relation.sense == Target::Sense::at_least;
  add_side(relation.left, left_is_greater ? 0 : 1);
  add_side(relation.right, left_is_greater ? 1 : 0);
  const auto with_figure =
      std::ranges::find_if(terms_, [](const Term& term) { return !term.figures.empty(); });
  if (with_figure == terms_.end())
    throw InputError("require", quote(text) + " names no figure of the analysis");
  dimension_ = study.figures()[with_figure->figures.front()].dimension;
  for (Term& term : terms_) read_numbers(term);
  powers_ = with_figure->powers;
  for (const Term& term : terms_) {
    if (term.powers == powers_ || term.has_bare_factor) continue;
    throw InputError(
        "require",
        fmt::format(
            "the requirement compares unlike quantities, {} and {}; give each length its unit",
            name_of(*with_figure), name_of(term)));
  }
}

void Requirement::add_side(const std::string& text, std::size_t side) {
  Term term{side};
  std::size_t from = 0;
  for (std::size_t i = 0; i <= text.size(); ++i) {
    const bool ends_term = i == text.size() || divides_terms(text, i);
    if (!ends_term && text[i] != '*') continue;
    std::string factor(trimmed(text.substr(from, i - from)));
    if (factor.starts_with('-') && !starts_as_a_number(factor)) {
      term.factor = -term.factor;
      factor = trimmed(factor.substr(1));
    }
    add_factor(term, factor);
    from = i + 1;
    if (!ends_term) continue;
    terms_.push_back(term);
    term = {side, i < text.size() && text[i] == '-' ? -1.0 : 1.0};
  }
}

void Requirement::add_factor(Term& term, const std::string& text) const {
  const auto named = [&](const RandomVariable& one) { return same_name(one.name, text); };
  auto variable = std::ranges::find(variables_, text, &RandomVariable::name);
  if (variable == variables_.end()) variable = std::ranges::find_if(variables_, named);
  if (variable != variables_.end()) {
    term.variables.push_back(static_cast<std::size_t>(variable - variables_.begin()));
  } else if (starts_as_a_number(text) && !study_.find_figure(text)) {
    term.numbers.push_back(text);
  } else if (text.empty() ||
             (text.find_first_of("()/^-") != std::string::npos && !study_.find_figure(text))) {
    throw InputError("require", quote(text) +
                                    ": a requirement takes only +, - and *, with no brackets, and "
                                    "a space on each side of a minus");
  } else {
    term.figures.push_back(study_.figure_named(text));
  }
}

void Requirement::read_numbers(Term& term) const {
  const auto multiply = [&](Dimension dimension, bool may_be_bare) {
    const std::array<int, 2> powers = powers_of(dimension);
    term.powers = {term.powers[0] + powers[0], term.powers[1] + powers[1]};
    term.has_bare_factor = term.has_bare_factor || may_be_bare;
  };
  for (const std::string& number : term.numbers) {
    const auto digits = number_at_start(number);
    const std::string_view unit =
        trimmed(std::string_view(number).substr(digits ? digits->second : 0));
    const NumberRead typed =
        Named("require").number(number, dimension_of_unit(unit).value_or(dimension_));
    term.factor *= typed.quantity.value;
    multiply(typed.has_unit ? typed.quantity.dimension : Dimension::plain, !typed.has_unit);
  }
  for (const std::size_t i : term.figures) multiply(study_.figures()[i].dimension, false);
  for (const std::size_t j : term.variables)
    multiply(variables_[j].dimension, variables_[j].dimension == Dimension::plain);
}

std::string Requirement::name_of(const Term& term) const {
  if (!term.variables.empty()) return quote(variables_[term.variables.back()].name);
  return quote(term.figures.empty() ? term.numbers.back()
                                    : study_.figures()[term.figures.back()].name);
}

// A load in kNm that has lost its unit would add next to nothing, and the index would be too high.
void Requirement::check_bare_terms(const Values& figures) const {
  constexpr double negligible = 0.005;
  Values sizes;
  for (const Term& term : terms_) {
    double& size = sizes.emplace_back(std::abs(term.factor));
    for (const std::size_t i : term.figures) size *= std::abs(figures[i]);
    for (const std::size_t j : term.variables)
      size *= std::abs(mean_of(variables_[j])) + deviation_of(variables_[j]);
  }
  for (std::size_t k = 0; k < terms_.size(); ++k) {
    if (terms_[k].powers == powers_ || sizes[k] == 0 ||
        sizes[k] > negligible * std::ranges::max(sizes))
      continue;
    throw InputError(
        "require",
        fmt::format("the term with {} is next to nothing, as bare numbers are N, mm and MPa; "
                    "give it a unit, as in \"80 kNm\", \"1.5 m\" or \"live (kNm)=...\"",
                    name_of(terms_[k])));
  }
}

void Requirement::doubt_bare_terms(Messages& messages, bool in_us_units) const {
  for (const Term& term : terms_) {
    const bool has_some_unit = term.powers != std::array{0, 0};
    if (term.powers == powers_ || !(in_us_units || has_some_unit)) continue;
    add_warning(messages, "doubtful-unit",
                "the term with {} lacks a unit, so its bare numbers are read as N, mm and MPa; "
                "give it one, as in \"60 in\" or \"live (kip)=...\"",
                name_of(term));
  }
}

std::array<double, 2> Requirement::sides(const Values& figures, const Values& variables) const {
  std::array<double, 2> sums{};
  for (const Term& term : terms_) {
    double product = term.factor;
    for (const std::size_t j : term.variables) product *= variables[j];
    for (const std::size_t i : term.figures) {
      if (std::isnan(figures[i]))
        throw InputError("require",
                         bad_input("the analysis gives no {}", study_.figures()[i].name));
      product *= figures[i];
    }
    sums.at(term.side) += product;
  }
  return sums;
}

bool Requirement::names_variable(std::size_t index) const {
  return std::ranges::any_of(
      terms_, [&](const Term& term) { return std::ranges::count(term.variables, index) > 0; });
}

}  // namespace flexura::detail
