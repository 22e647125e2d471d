
#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iterator>

#include "flexura/error.hpp"
#include "host/files.hpp"
#include "io/text/encoding.hpp"
#include "support/fingerprint.hpp"

namespace flexura::detail {
namespace {

using Bytes = std::istreambuf_iterator<char>;

// Empty if an input is a pipe, whose content cannot be known.
std::string fingerprint(std::string_view settings, const std::vector<std::string>& inputs) {
  Fingerprint hash;
  hash.add(settings);
  for (const std::string& input : inputs) {
    if (!std::filesystem::is_regular_file(input)) return "";
    std::ifstream file(input, std::ios::binary);
    std::for_each(Bytes(file), Bytes(), [&](char byte) { hash.add(byte); });
  }
  return fmt::format("{:016x}\n", hash.value());
}

}  // namespace

ResumableFile::ResumableFile(const std::string& path, std::string_view settings,
                             const std::vector<std::string>& inputs)
    : path_(std::filesystem::weakly_canonical(path)) {
  if (standard_stream(path) ||
      (std::filesystem::exists(path_) && !std::filesystem::is_regular_file(path_))) {
    throw InputError(
        "", path + " is not a plain file; leave the output on the standard output instead");
  }
  descriptor_ = open(draft().c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  if (descriptor_ < 0) fail_to("write", path);
  if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw InputError("", "another run is writing " + path + "; give each its own file");
  }
  const std::string stamp = fingerprint(settings, inputs);
  off_t whole = 0;
  if (!stamp.empty() && std::filesystem::exists(draft() + ".id") &&
      read_file(draft() + ".id", 1) == stamp) {
    std::ifstream file(draft(), std::ios::binary);
    off_t size = 0;
    bool quoted = false;
    // A crash of the machine can leave zeros where data never reached the disk.
    for (Bytes byte(file); byte != Bytes() && *byte != 0; ++byte) {
      ++size;
      quoted = quoted != (*byte == '"');
      if (*byte != '\n' || quoted) continue;
      ++rows_;
      whole = size;
    }
  }
  if (ftruncate(descriptor_, whole) != 0) fail_to("write", path);
  write_file(draft() + ".id", stamp);
}

ResumableFile::~ResumableFile() { close(descriptor_); }

void ResumableFile::append(std::string_view text) const { write_all(descriptor_, text, path_); }

void ResumableFile::finish() const {
  if (fsync(descriptor_) != 0 || rename(draft().c_str(), path_.c_str()) != 0)
    fail_to("write", path_);
  unlink((draft() + ".id").c_str());
}

}  // namespace flexura::detail
