#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "host/files.hpp"
#include "io/text/encoding.hpp"
#include "study.hpp"

namespace flexura::validation {

Page::Page(std::string root, std::filesystem::path data)
    : root_(std::move(root)), data_(std::move(data)) {
  if (!data_.empty() && !is_directory(data_))
    throw std::invalid_argument(data_.string() + " is not a folder");
}

void Page::table(const std::vector<std::vector<std::string>>& rows) {
  for (const auto& row : rows) {
    for (const std::string& cell : row) text_.append("| ").append(cell).append(" ");
    text_ += "|\n";
    if (&row != &rows.front()) continue;
    for (std::size_t i = 0; i < row.size(); ++i) text_ += "|---";
    text_ += "|\n";
  }
  text_ += '\n';
}

void Page::compare(const std::vector<Comparison>& rows) {
  const bool tested =
      std::any_of(rows.begin(), rows.end(), [](const Comparison& c) { return !c.tests.empty(); });
  const auto value = [](std::optional<double> v) { return v ? fmt::format("{:.7g}", *v) : ""; };
  std::vector<std::vector<std::string>> cells{
      {"Quantity", "Ours", "Printed", "Difference", "Recomputed", "Difference"}};
  if (tested) cells[0].emplace_back("Tests");
  for (const Comparison& row : rows) {
    const auto difference = [&](std::optional<double> v) {
      return v ? fmt::format("{:+.3f} %", std::round(1e5 * (row.ours / *v - 1)) / 1e3 + 0.0) : "";
    };
    cells.push_back({row.quantity, fmt::format("{:.6g}", row.ours), value(row.printed),
                     difference(row.printed), value(row.recomputed), difference(row.recomputed)});
    if (tested) cells.back().push_back(row.tests);
    if (row.recomputed && !(std::abs(row.ours / *row.recomputed - 1) <= row.tolerance)) {
      misses_.push_back(fmt::format("{}: {} for {}", row.quantity, row.ours, *row.recomputed));
    }
  }
  table(cells);
}

std::vector<Specimen> Page::begin_with(const std::string& heading, const std::string& table) {
  if (data_.empty() || !exists(data_ / table)) {
    keep(heading);
    return {};
  }
  write(heading);
  return specimens(table);
}

void Page::keep(const std::string& heading) {
  const std::string before = detail::read_file(root_ + "/docs/validation.md", 1);
  const std::size_t start = before.find(heading);
  if (start == std::string::npos) return;
  text_.append(before, start, before.find("\n## ", start) - start).append("\n");
}

void Page::figure(const std::string& name, std::string_view caption, std::string svg) {
  write(fmt::format("![{}](img/{}.svg)", caption, name));
  figures_.emplace_back(name, std::move(svg));
}

Case Page::reference(const std::string& name) const {
  return load_case(fmt::format("{}/tests/cases/{}.toml", root_, name));
}

void Page::save() const {
  for (const auto& [name, svg] : figures_) {
    detail::write_file(fmt::format("{}/docs/img/{}.svg", root_, name), svg);
  }
  detail::write_file(root_ + "/docs/validation.md",
                     std::string_view(text_).substr(0, text_.size() - 1));
}

}  // namespace flexura::validation
