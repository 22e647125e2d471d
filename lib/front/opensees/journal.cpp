#include "front/opensees/journal.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace flexura::opensees {
namespace {

constexpr std::size_t largest_file = std::size_t{1} << 30;  // In bytes.

// It closes once no journal has a page in it.
std::shared_ptr<detail::ScratchFile> shared_file() {
  static auto& latest = *new std::weak_ptr<detail::ScratchFile>;  // Still in use at exit.
  std::shared_ptr<detail::ScratchFile> file = latest.lock();
  if (!file || !file->is_ours()) latest = file = std::make_shared<detail::ScratchFile>();
  return file;
}

}  // namespace

// A larger page takes fewer writes, until it no longer fits in the processor's cache.
void Journal::expect(std::size_t copies) {
  constexpr std::size_t steps = 64;
  latest_.resize(std::clamp<std::size_t>(steps * copies, 512, 4096));
}

bool Journal::write_page() {
  const std::shared_ptr<detail::ScratchFile> file = shared_file();
  const std::size_t offset = file->size();
  if (offset >= largest_file || !file->append(std::as_bytes(std::span(latest_)))) return false;
  pages_.push_back({file, offset, latest_.size()});
  filled_ = 0;
  return true;
}

void Journal::play(const std::function<void(std::span<Entry>)>& take) {
  std::vector<Entry> entries;
  for (; !pages_.empty(); pages_.pop_front()) {
    const Page& page = pages_.front();
    entries.resize(page.entries);
    if (!page.file->read(page.offset, std::as_writable_bytes(std::span(entries))))
      throw std::runtime_error("the scratch file of a section's history cannot be read");
    take(entries);
  }
  take(std::span(latest_).first(std::exchange(filled_, 0)));
}

}  // namespace flexura::opensees
