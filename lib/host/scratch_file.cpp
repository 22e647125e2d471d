#include "host/scratch_file.hpp"

#ifdef __linux__
#include <fcntl.h>
#include <unistd.h>

#include <filesystem>
#endif

namespace flexura::detail {

#ifdef __linux__
ScratchFile::ScratchFile() : process_(getpid()) {
  std::error_code error;
  const std::filesystem::path folder = std::filesystem::temp_directory_path(error);
  if (error) return;
  std::string name = (folder / "flexura-XXXXXX").string();
  descriptor_ = mkostemp(name.data(), O_CLOEXEC);
  if (descriptor_ >= 0) unlink(name.c_str());
}

ScratchFile::~ScratchFile() {
  if (descriptor_ >= 0) close(descriptor_);
}

bool ScratchFile::is_ours() const { return process_ == getpid(); }

bool ScratchFile::append(std::span<const std::byte> bytes) {
  const auto written = pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(size_));
  if (written != std::ssize(bytes)) return false;
  size_ += bytes.size();
  return true;
}

bool ScratchFile::read(std::size_t offset, std::span<std::byte> bytes) const {
  const auto count = pread(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
  return count == std::ssize(bytes);
}
#else
ScratchFile::ScratchFile() = default;
ScratchFile::~ScratchFile() = default;
bool ScratchFile::is_ours() const { return true; }
bool ScratchFile::append(std::span<const std::byte> /*bytes*/) { return false; }
bool ScratchFile::read(std::size_t /*offset*/, std::span<std::byte> /*bytes*/) const {
  return false;
}
#endif

}  // namespace flexura::detail
