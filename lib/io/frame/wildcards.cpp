#include "io/frame/wildcards.hpp"

#include <algorithm>
#include <filesystem>

#include "flexura/error.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_names_tried = 100'000;
constexpr std::string_view wildcards = "*?";

char small_letter(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

// After a mismatch, the last star takes one more letter.
bool name_matches(std::string_view pattern, std::string_view name) {
  std::size_t at = 0;
  std::size_t star = std::string_view::npos;
  std::size_t taken = 0;
  for (std::size_t i = 0; i < name.size();) {
    const char wanted = at < pattern.size() ? pattern[at] : '\0';
    if (wanted == '*') {
      star = at++;
      taken = i;
    } else if (wanted == '?' || small_letter(wanted) == small_letter(name[i])) {
      ++at;
      ++i;
    } else if (star != std::string_view::npos) {
      at = star + 1;
      i = ++taken;
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*', at) == std::string_view::npos;
}

std::vector<std::string> names_in(const fs::path& folder, std::size_t& tried) {
  std::vector<std::string> names;
  std::error_code unread;
  for (fs::directory_iterator entry(folder, unread); !unread && entry != fs::directory_iterator();
       entry.increment(unread)) {
    if (++tried > most_names_tried)
      throw InputError("", "a wildcard may search at most 100,000 names; use a smaller folder");
    names.push_back(entry->path().filename().string());
  }
  // A folder that is there, but cannot be read, must not just lose its records.
  if (std::error_code absent; unread && fs::is_directory(folder, absent))
    throw InputError("", "cannot read " + folder.string() + ": " + unread.message());
  return names;
}

}  // namespace

std::vector<PathMatch> matching_paths(const std::string& pattern, const std::string& folder) {
  if (pattern.find_first_of(wildcards) == std::string::npos) return {{pattern}};
  const fs::path root = folder.empty() ? "." : folder;
  std::vector<fs::path> found{""};
  std::size_t tried = 0;
  for (const fs::path& part : fs::path(pattern)) {
    const std::string step = part.string();
    std::vector<fs::path> deeper;
    for (const fs::path& parent : found) {
      if (step.find_first_of(wildcards) == std::string::npos) {
        deeper.push_back(parent / part);
        continue;
      }
      for (const std::string& name : names_in(root / parent, tried)) {
        if (!name.starts_with('.') && name_matches(step, name)) deeper.push_back(parent / name);
      }
    }
    found = std::move(deeper);
  }

  const std::string plain = replaced(pattern, "//", "/");
  const std::size_t before = plain.find_first_of(wildcards);
  const std::size_t after = plain.size() - 1 - plain.find_last_of(wildcards);
  std::vector<PathMatch> matches;
  for (const fs::path& file : found) {
    if (std::error_code absent; !fs::is_regular_file(root / file, absent)) continue;
    const std::string path = file.generic_string();
    const bool fits = path.size() >= before + after;
    matches.push_back({path, fits ? path.substr(before, path.size() - before - after) : path});
  }
  std::ranges::sort(matches, {}, &PathMatch::path);
  return matches;
}

}  // namespace flexura::detail
