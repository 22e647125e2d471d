#include "front/studies/shard.hpp"

#include <charconv>

namespace flexura::detail {

Shard read_shard(Fields& f) {
  constexpr std::size_t most_shards = 1'000'000;
  const std::string text = f.text("shard").value_or("1/1");
  const char* end = text.data() + text.size();
  std::size_t index = 0;
  std::size_t count = 0;
  const char* slash = std::from_chars(text.data(), end, index).ptr;
  if (*slash != '/' || std::from_chars(slash + 1, end, count).ptr != end || index < 1 ||
      index > count || count > most_shards) {
    f.fail("shard", "shard must be I/N, with I from 1 to N, such as 3/16");
  }
  return {index, count};
}

}  // namespace flexura::detail
