// The deformations that the copies of one section have been through. At any time, OpenSees' own
// materials can be taken through them, and so be given the history that they would have had.
//
// Memory holds only the latest steps. The rest are in a scratch file that all journals share.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <vector>

#include "host/scratch_file.hpp"

namespace flexura::opensees {

class Journal {
 public:
  enum class Event : std::uint32_t { trial, commit, revert, reset };
  struct Entry {
    std::uint32_t copy;
    Event event;
    double strain;
    double kz;
    double ky;
  };

  /// Makes room for the steps of this many copies.
  void expect(std::size_t copies);
  /// False if it is now full: the file is at its limit, or cannot be written. It must then be
  /// played.
  [[nodiscard]] bool add(const Entry& entry) {
    latest_[filled_] = entry;
    return ++filled_ < latest_.size() || write_page();
  }
  /// Gives each page of entries in turn, and forgets them.
  void play(const std::function<void(std::span<Entry>)>& take);

 private:
  struct Page {
    std::shared_ptr<detail::ScratchFile> file;
    std::size_t offset;
    std::size_t entries;
  };
  bool write_page();

  std::vector<Entry> latest_;
  std::size_t filled_ = 0;
  std::deque<Page> pages_;
};

}  // namespace flexura::opensees
