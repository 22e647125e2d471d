#include "io/text/cells.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "io/text/words.hpp"

namespace flexura::detail {

std::string_view leading_number(std::string_view cell) {
  for (const std::string_view sign : {"-", "+", "−", "–"}) {
    if (!cell.starts_with(sign)) continue;
    cell.remove_prefix(sign.size());
    break;
  }
  const std::string_view number = cell.substr(0, cell.find_first_not_of("0123456789.,"));
  return number.find_first_of("0123456789") == std::string_view::npos ? "" : number;
}

bool is_number(std::string_view cell) {
  if (leading_number(cell).empty()) return false;
  std::string text = replaced(with_plain_minus(cell), ",", ".");
  if (text.starts_with('+')) text.erase(0, 1);
  double value = 0;
  const char* end = text.data() + text.size();
  return std::from_chars(text.data(), end, value).ptr == end;
}

bool could_group(std::string_view number, char mark) {
  const std::size_t at = number.find(mark);
  return at >= 1 && at <= 3 && number[0] != '0' && number.size() == at + 4;
}

bool is_missing(std::string_view cell) {
  constexpr std::array<std::string_view, 8> marks{"", "_", "–", "—", "nan", "na", "n/a", "#n/a"};
  return cell.size() <= 4 && std::find(marks.begin(), marks.end(), folded(cell)) != marks.end();
}

}  // namespace flexura::detail
