// The validation page: published figures, independent recomputations, and ours.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "flexura/capacity.hpp"
#include "flexura/case.hpp"
#include "specimens.hpp"

namespace flexura::validation {

struct Comparison {
  std::string quantity;
  std::optional<double> printed;
  std::optional<double> recomputed;  // By a separate calculation; ours must agree with it.
  double ours;
  double tolerance = 1e-4;
  std::string tests = {};
};

class Page {
 public:
  /// `data` is the folder of the tables of tests, or empty.
  Page(std::string root, std::filesystem::path data);

  void write(std::string_view markdown) { text_.append(markdown).append("\n\n"); }
  void table(const std::vector<std::vector<std::string>>& rows);
  void compare(const std::vector<Comparison>& rows);
  /// Starts a section that needs a table of tests, and gives the table's rows. If the table is not
  /// at hand, it copies the section from the page as it was last saved, and gives none.
  std::vector<Specimen> begin_with(const std::string& heading, const std::string& table);
  /// The rows of another table that such a section needs.
  [[nodiscard]] std::vector<Specimen> specimens(const std::string& table) const {
    return read_specimens(data_ / table);
  }
  /// Shows docs/img/NAME.svg, which save() writes.
  void figure(const std::string& name, std::string_view caption, std::string svg);

  /// One of tests/cases.
  [[nodiscard]] Case reference(const std::string& name) const;
  [[nodiscard]] const std::string& root() const { return root_; }
  /// Comparisons outside their tolerance.
  [[nodiscard]] const std::vector<std::string>& misses() const { return misses_; }
  void save() const;

 private:
  void keep(const std::string& heading);

  std::string root_;
  std::filesystem::path data_;
  std::string text_;
  std::vector<std::pair<std::string, std::string>> figures_;
  std::vector<std::string> misses_;
};

void gardner(Page& page);
void finite_strips(Page& page);
void mohd_yassin(Page& page);
void fourier_series(Page& page);
void ipe(Page& page);
void lechman(Page& page);
void convergence(Page& page);
void beams_with_slip(Page& page);
void parametric_study(Page& page);
void filled_beam_tests(Page& page);
void design_guide(Page& page);
void collapse_tests(Page& page);
void bolted_beam_tests(Page& page);
void filled_tube_tests(Page& page);
void reinforced_column_tests(Page& page);
void reinforced_column_cycles(Page& page);
void calibrated_columns(Page& page);
void cyclic_coupon(Page& page);

}  // namespace flexura::validation
