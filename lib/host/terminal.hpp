// The standard streams of a program. Results go to its output, and all else to its error stream.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace flexura::detail {

/// Makes a closed pipe and a file too large into errors that can be reported, not signals.
void survive_failed_writes();

/// Throws InputError if the standard output does not take it all.
void print(std::string_view text);
/// One line on the error stream.
void tell(const std::string& line);

bool is_standard_output(const std::string& path);

/// One line that counts rows and is rewritten as they come, if a person is there to see it.
class ProgressLine {
 public:
  /// `already` were done by an earlier run. Rows that are `printed` on the terminal need no count.
  ProgressLine(std::size_t already, bool printed, std::string_view name = "rows");
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  /// A total of zero is one that is not known.
  void show(std::size_t done, std::optional<std::size_t> total);
  void clear() const;

 private:
  bool wanted_;
  std::size_t already_;
  std::string name_;  // Of what is counted.
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double shown_at_ = 0;  // In seconds from the start.
};

}  // namespace flexura::detail
