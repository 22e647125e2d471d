#include "io/frame/motion_remarks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "io/text/encoding.hpp"
#include "io/text/table.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

using Choices = std::initializer_list<std::string_view>;

bool is_one_of(std::string_view word, Choices choices) {
  return std::ranges::find(choices, word) != choices.end();
}

// In small letters, with nothing but blanks between its words, and one name for each thing.
std::string plain_remark(std::string_view line) {
  std::string text = printable(line);
  for (char& c : text) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    if (std::string_view("=:#;()[]\"_").find(c) != std::string_view::npos) c = ' ';
  }
  const auto rename = [&](Choices names, std::string_view as) {
    for (const std::string_view name : names) text = replaced(std::move(text), name, as);
  };
  rename({"time step", "timestep", "time increment", "time interval", "sampling interval",
          "sample interval", "sampling period", "delta t", "equally spaced at", "equal spacing of"},
         "dt");
  rename({"sampling frequency", "sampling freq", "sampling rate", "sample rate"}, "sample-rate");
  rename({"number of data", "number of points", "number of samples"}, "ndata");
  // A comma between digits is a decimal mark, which must not cut 0,02 down to 0.
  const auto is_digit = [&](std::size_t i) { return text[i] >= '0' && text[i] <= '9'; };
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == ',') text[i] = i > 0 && is_digit(i - 1) && is_digit(i + 1) ? '.' : ' ';
  }
  return text;
}

// Past either end there are empty words, and no word has a full stop after it.
class RemarkWords {
 public:
  explicit RemarkWords(std::string_view line) {
    const std::string plain = plain_remark(line);
    for (const std::string_view word : tokens_of(plain, " "))
      words_.emplace_back(word.substr(0, word.find_last_not_of('.') + 1));
  }

  [[nodiscard]] std::size_t size() const { return words_.size(); }
  std::string_view operator[](std::size_t i) const {
    return i < words_.size() ? std::string_view(words_[i]) : std::string_view();
  }
  [[nodiscard]] bool has(Choices choices) const {
    return std::ranges::any_of(words_, [&](const auto& word) { return is_one_of(word, choices); });
  }

 private:
  std::vector<std::string> words_;
};

struct StatedValue {
  double number = 0;
  std::string_view unit;
};

// From the word `at`: ".0050 SEC", ".005SEC" or "(ms): 5".
std::optional<StatedValue> stated_value(const RemarkWords& words, std::size_t at) {
  if (const auto whole = fortran_number(words[at])) return {{*whole, words[at + 1]}};
  const bool unit_is_first = time_unit(words[at]) || words[at] == "hz";
  const std::string_view word = words[unit_is_first ? at + 1 : at];
  const auto number = number_at_start(word);
  if (!number) return std::nullopt;
  const std::string_view joined = word.substr(number->second);
  if (!joined.empty() && !time_unit(joined) && joined != "hz") return std::nullopt;
  return {{number->first, unit_is_first ? words[at] : joined}};
}

std::optional<double> stated_time_step(const RemarkWords& words, std::size_t at) {
  if (!is_one_of(words[at], {"dt", "sample-rate"})) return std::nullopt;
  const std::optional<StatedValue> value = stated_value(words, at + 1);
  if (!value) return std::nullopt;
  if (const auto seconds = time_unit(value->unit)) return value->number * *seconds;
  if (is_one_of(value->unit, {"hz", "sps", "samples/s", "samples/sec"})) return 1 / value->number;
  return words[at] == "dt" ? std::optional(value->number) : std::nullopt;
}

bool is_velocity_unit(std::string_view unit) {
  return acceleration_unit(std::string(unit) + "/s").has_value();
}

bool is_length_unit(std::string_view unit) { return is_velocity_unit(std::string(unit) + "/s"); }

bool names_other_motion(std::string_view word) {
  return is_one_of(word, {"velocity", "veloc", "displacement", "displ"});
}

// "ACCELERATION TIME SERIES IN UNITS OF G", which names the unit even if it is a wrong one.
std::string_view unit_of_peer(const RemarkWords& words) {
  for (std::size_t i = 2; i < words.size() && words[1] == "time"; ++i) {
    if (words[i] == "units" && words[i + 1] == "of") return words[i + 2];
  }
  return {};
}

// Such as "units: cm/s", "Velocity (cm/s)", or the "Scale Factor 2000(gal)/8388608" of K-NET.
std::string_view other_unit_in(const RemarkWords& words) {
  if (words[0] == "scale" && words[3] == "gal" && words[4].starts_with('/')) return "counts";
  std::size_t at = words[0] == "data" ? 1 : 0;
  const bool is_motion = names_other_motion(words[at]);
  if (!is_motion && !is_one_of(words[at], {"unit", "units"})) return {};
  for (++at; is_one_of(words[at], {"in", "units", "of", "are"});) ++at;
  // "units: m, s" may well mean m/s2.
  const bool is_length = is_length_unit(words[at]) && (is_motion || at + 1 == words.size());
  return is_length || is_velocity_unit(words[at]) || words[at] == "counts" ? words[at] : "";
}

// PEER ends its second line with the component, or with that and then the station in brackets.
bool ends_in_vertical(std::string_view line) {
  const RemarkWords last(line.substr(line.substr(0, line.rfind('(')).rfind(',') + 1));
  return is_one_of(last[0], {"up", "dwn", "down", "ud", "v", "ver", "vert", "vrt"});
}

bool names_vertical(const RemarkWords& words) {
  if (words[0] == "stream") return words[1].size() == 3 && words[1].ends_with('z');
  return is_one_of(words[0], {"orientation", "component"}) &&
         is_one_of(words[1], {"up", "down", "ud", "v", "z", "vertical"});
}

class RemarkReader {
 public:
  explicit RemarkReader(MotionText& text) : text_(text) {}

  void read(const MotionRemark& remark) {
    const RemarkWords words(remark.text);
    refuse_other_quantity(remark.line, words);
    read_count(remark.line, words);
    for (std::size_t i = 0; i < words.size(); ++i) {
      const std::optional<double> step = stated_time_step(words, i);
      if (step && words.has({"npts"})) text_.time_step = step;
      if (step) steps_.push_back(*step);
    }
    read_units(words);
    text_.vertical = text_.vertical || names_vertical(words);
  }

  void finish() {
    if (!text_.time_step && !steps_.empty() &&
        std::ranges::all_of(steps_, [&](double step) { return same_step(step, steps_[0]); })) {
      text_.time_step = steps_[0];
    }
    if (!text_.unit && units_.size() == 1) text_.unit = units_.begin()->second;
    if (text_.unit || !units_.empty()) text_.other_unit.reset();
  }

 private:
  void refuse_other_quantity(std::size_t line, const RemarkWords& words) const {
    std::string_view held = words[1] == "time" ? words[0] : "";
    const bool is_type = words[0] == "data" && words[1] == "type";
    if (is_type || (words[1] == "points" && words[2] == "of")) held = words[is_type ? 2 : 3];
    if (is_type && words.has({"spectrum"})) text_.fail(line, not_a_spectrum);
    if (!names_other_motion(held)) return;
    text_.fail(line, fmt::format("this is a record of {}; give that of acceleration, which PEER "
                                 "keeps in a file that ends in .AT2",
                                 held.starts_with('v') ? "velocity" : "displacement"));
  }

  void read_count(std::size_t line, const RemarkWords& words) {
    if (words[2] == "npts" && words[3] == "dt" && fortran_number(words[0])) {
      text_.count = fortran_number(words[0]);
      text_.time_step = fortran_number(words[1]);
      return;
    }
    if (words[0] == "ndata" && !text_.count) text_.count = fortran_number(words[1]);
    for (std::size_t i = 0; i < words.size(); ++i) {
      if (words[i] != "npts") continue;
      text_.count = fortran_number(words[i + 1]);
      if (!text_.count) text_.fail(line, "NPTS needs a count, as in \"NPTS= 4000, DT= .01 SEC\"");
    }
  }

  void read_units(const RemarkWords& words) {
    if (const auto unit = unit_of_peer(words); !unit.empty()) text_.unit = unit;
    if (const auto unit = other_unit_in(words); !unit.empty()) text_.other_unit = unit;
    // A peak is often given in g, whatever the values are in.
    if (words.has({"peak", "pga", "max", "maximum"})) return;
    bool is_of_values = false;
    for (std::size_t i = 0; i < words.size(); ++i) {
      const std::optional<double> size = is_of_values ? acceleration_unit(words[i]) : std::nullopt;
      if (size && introduces_unit(words[i - 1])) units_.emplace(*size, words[i]);
      is_of_values = is_of_values || words[i].starts_with("acc") || words[i].starts_with("unit");
    }
  }

  // Neither the g of "0.3 g" nor one in the name of a station is the unit of the values.
  static bool introduces_unit(std::string_view word) {
    return word.starts_with("acc") ||
           is_one_of(word, {"unit", "units", "in", "of", "are", "is", "and", "to", "from"});
  }

  MotionText& text_;
  std::vector<double> steps_;
  std::map<double, std::string> units_;  // By their sizes.
};

}  // namespace

void read_remarks(MotionText& text, std::span<const MotionRemark> remarks) {
  RemarkReader reader(text);
  for (const MotionRemark& remark : remarks) reader.read(remark);
  reader.finish();
  const bool of_peer = remarks.size() == 4 && RemarkWords(remarks[3].text).has({"npts"});
  if (of_peer && ends_in_vertical(remarks[1].text)) text.vertical = true;
}

}  // namespace flexura::detail
