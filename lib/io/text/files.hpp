// Whole files, in and out. Each throws InputError, naming the file and the cause.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace flexura::detail {

/// Throws InputError for the system call that has just failed.
[[noreturn]] void fail_to(std::string_view action, std::string_view path);

/// The bytes of a file of at most `most_megabytes`.
std::string read_file(const std::string& path, std::size_t most_megabytes);

/// The descriptor of standard output or error, if the path leads to it. Replacing that file would
/// lose what else is printed there.
std::optional<int> standard_stream(const std::string& path);

/// Replaces the file only once all of `content` is safely on the disk.
void write_file(const std::string& path, std::string_view content);

/// Writes all of `content` to an open file, such as standard output.
void write_all(int descriptor, std::string_view content, std::string_view name);

}  // namespace flexura::detail
