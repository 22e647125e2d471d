#include "specimens.hpp"

#include <cmath>
#include <sstream>

#include "io/text/table.hpp"

namespace flexura::validation {

const std::string& Specimen::text(const std::string& heading) const {
  const auto cell = cells.find(heading);
  if (cell == cells.end()) throw std::invalid_argument("the table has no column " + heading);
  return cell->second;
}

std::vector<Point> Specimen::pairs(const std::string& heading) const {
  std::vector<Point> all;
  std::istringstream cell(text(heading));
  for (Point p; cell >> p.x >> p.y; cell.ignore()) all.push_back(p);
  return all;
}

std::vector<Specimen> read_specimens(const std::filesystem::path& table) {
  const auto is_known = [](std::string_view heading) {
    return heading == "id" || heading == "test" || heading == "test_id" || heading == "specimen" ||
           heading == "e_true";
  };
  detail::Table rows({table.string()}, {is_known});
  std::vector<Specimen> specimens;
  for (detail::Record record; rows.next(record);) {
    Specimen& specimen = specimens.emplace_back();
    record.cells.resize(rows.columns().size());
    for (std::size_t i = 0; i < rows.columns().size(); ++i)
      specimen.cells[rows.columns()[i].heading] = record.cells[i];
  }
  return specimens;
}

Statistics statistics_of(const std::vector<double>& ratios) {
  const auto count = static_cast<double>(ratios.size());
  double mean = 0;
  double squares = 0;
  for (const double ratio : ratios) mean += ratio / count;
  for (const double ratio : ratios) squares += (ratio - mean) * (ratio - mean);
  return {mean, std::sqrt(squares / (count - 1)) / mean};
}

}  // namespace flexura::validation
