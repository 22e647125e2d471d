#include "host/terminal.hpp"

#include <unistd.h>

#include <csignal>
#include <cstdio>

#include "host/files.hpp"

namespace flexura::detail {
namespace {

constexpr double seconds_between_updates = 0.2;
constexpr const char* erase_line = "\r\033[K";

bool is_terminal(int stream) { return isatty(stream) != 0; }

}  // namespace

void survive_failed_writes() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

void print(std::string_view text) { write_all(STDOUT_FILENO, text, "the standard output"); }

void tell(const std::string& line) { std::fprintf(stderr, "%s\n", line.c_str()); }

bool is_standard_output(const std::string& path) { return standard_stream(path) == STDOUT_FILENO; }

ProgressLine::ProgressLine(std::size_t already, bool printed, std::string_view name)
    : wanted_(is_terminal(STDERR_FILENO) && !(printed && is_terminal(STDOUT_FILENO))),
      already_(already),
      name_(name) {}

void ProgressLine::show(std::size_t done, std::optional<std::size_t> total) {
  const double seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  if (!wanted_ || seconds < shown_at_ + seconds_between_updates) return;
  shown_at_ = seconds;
  std::fprintf(stderr, "%s%zu", erase_line, done);
  if (total == 0U) std::fprintf(stderr, " %s", name_.c_str());
  if (total.value_or(0) == 0) return;
  const double seconds_for_a_row = seconds / static_cast<double>(done - already_);
  const auto left = static_cast<long>(seconds_for_a_row * static_cast<double>(*total - done));
  std::fprintf(stderr, " of %zu %s, %ld:%02ld:%02ld left", *total, name_.c_str(), left / 3600,
               left / 60 % 60, left % 60);
}

void ProgressLine::clear() const {
  if (shown_at_ > 0) std::fputs(erase_line, stderr);
}

}  // namespace flexura::detail
