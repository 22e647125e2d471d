// A file with no name in the temporary folder, which vanishes when it is closed or the process
// ends.
#pragma once

#include <cstddef>
#include <span>

namespace flexura::detail {

/// It only grows, so a forked process may go on reading what was written before the fork.
class ScratchFile {
 public:
  /// If the file cannot be made, nothing can be appended.
  ScratchFile();
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile();

  [[nodiscard]] std::size_t size() const { return size_; }
  /// False in a forked process, which must append to a file of its own.
  [[nodiscard]] bool is_ours() const;
  /// False, with the size unchanged, if the bytes could not all be written.
  [[nodiscard]] bool append(std::span<const std::byte> bytes);
  [[nodiscard]] bool read(std::size_t offset, std::span<std::byte> bytes) const;

 private:
  int descriptor_ = -1;
  long process_ = 0;
  std::size_t size_ = 0;
};

}  // namespace flexura::detail
