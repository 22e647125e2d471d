// What a study asks of its figures: "peak_moment=900 kNm", or "model * moment >= dead + live".
#pragma once

#include "front/studies/study.hpp"

namespace flexura::detail {

struct Relation {
  std::string left;
  Target::Sense sense;
  std::string right;
};

/// At its =, >= or <=, for which > and < also serve. `key` is the flag's, for an error.
Relation split_relation(const std::string& text, std::string_view key);

/// An inequality of two sums of products. Each factor is a figure, a random variable or a number.
class Requirement {
 public:
  /// Throws InputError for text that is not such an inequality, or that names no figure.
  Requirement(const std::string& text, const Study& study,
              const std::vector<RandomVariable>& variables);

  /// The side that must be the greater, and then the other. Throws InputError if a figure that it
  /// needs is missing.
  [[nodiscard]] std::array<double, 2> sides(const Values& figures, const Values& variables) const;
  /// Throws InputError if a term that relies on bare numbers is negligible beside these figures.
  void check_bare_terms(const Values& figures) const;
  /// Warns of each term whose bare numbers are read as N or mm, where the user works in other
  /// units.
  void doubt_bare_terms(Messages& messages, bool in_us_units) const;
  [[nodiscard]] bool names_variable(std::size_t index) const;
  [[nodiscard]] Dimension dimension() const { return dimension_; }

 private:
  struct Term {
    std::size_t side = 0;
    double factor = 1;
    std::vector<std::size_t> figures = {};
    std::vector<std::size_t> variables = {};
    std::vector<std::string> numbers = {};  // As typed, until the dimension is known.
    std::array<int, 2> powers = {};         // Of force and of length, in the units that it has.
    bool has_bare_factor = false;
  };
  void add_side(const std::string& text, std::size_t side);
  void add_factor(Term& term, const std::string& text) const;
  void read_numbers(Term& term) const;
  [[nodiscard]] std::string name_of(const Term& term) const;

  const Study& study_;
  const std::vector<RandomVariable>& variables_;
  std::vector<Term> terms_;
  Dimension dimension_ = Dimension::plain;  // That of its first figure.
  std::array<int, 2> powers_ = {};          // Of the term that has that figure.
};

}  // namespace flexura::detail
