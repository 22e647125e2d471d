// Paths in which * stands for any letters of one name, and ? for one letter.
#pragma once

#include <string>
#include <vector>

namespace flexura::detail {

struct PathMatch {
  std::string path;       // From the folder, like the pattern.
  std::string wild = {};  // What lies from the first wildcard to the last.
};

/// The files that match, in the order of their bytes, so that every machine has one order. Capitals
/// do not matter in a name that has a wildcard, and hidden files are left out. A pattern with none
/// gives itself, whether or not there is such a file. Throws InputError after 100,000 names.
std::vector<PathMatch> matching_paths(const std::string& pattern, const std::string& folder);

}  // namespace flexura::detail
