// What has happened inside OpenSees, where nothing can be thrown. Python reads it after a command.
#pragma once

#include <exception>
#include <map>
#include <set>
#include <string>

namespace flexura::opensees {

struct Report {
  /// The sections that have gone back to OpenSees, by tag, each with the request that sent it.
  std::map<int, std::string> handed_back;
  std::set<std::string> notices;
  std::exception_ptr error;  ///< From a user's law, for one.
  bool wiped = false;
  bool chose = false;      ///< Whether Python has been asked to choose, and may have more to say.
  std::size_t copies = 0;  ///< The sections of ours that OpenSees holds.

  [[nodiscard]] bool has_news() const {
    return wiped || chose || error || !handed_back.empty() || !notices.empty();
  }
};

inline Report& report() {
  static Report& kept = *new Report;  // Never freed, as OpenSees deletes sections at exit.
  return kept;
}

/// No exception may pass through OpenSees. It is kept, to be thrown once Python has control.
template <class Result, class Action>
Result guarded(Result failure, Action action) noexcept {
  try {
    return action();
  } catch (...) {
    report().error = std::current_exception();
    return failure;
  }
}

}  // namespace flexura::opensees
