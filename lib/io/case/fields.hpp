// Reads the keys of one table, with errors that name the file, the line, the key and the remedy.
#pragma once

#include <initializer_list>
#include <span>

#include "io/text/node.hpp"
#include "io/text/units.hpp"
#include "model/material/keys.hpp"

namespace flexura::detail {

struct Source {
  std::string name;
  Messages warnings = {};
  std::string first_bare = {};   // The first size, strength or force that came with no unit.
  bool bare_length = false;      // Whether any length has come with none,
  bool bare_stress = false;      // and any stress.
  bool only_for_cycles = false;  // As Keys has it.
};

/// A missing key is reported by done(), after any unknown key, which is often its misspelling.
class Fields final : public Keys {
 public:
  /// `place` is how a message names the table. A null node is an empty table.
  Fields(const Node& table, std::string place, Source& source);

  /// Null where the key is absent.
  const Node* find(std::string_view key);
  /// A null node where the key is absent.
  const Node& table(std::string_view key);
  /// The tables of `[[key]]`.
  std::span<const Node> tables(std::string_view key);

  std::optional<double> number(std::string_view key, const Measure& measure) override;
  double required(std::string_view key, const Measure& measure) override;
  [[nodiscard]] bool only_for_cycles() const override { return source_.only_for_cycles; }
  std::optional<bool> boolean(std::string_view key);
  std::optional<std::string> text(std::string_view key) override;
  std::vector<Point> pairs(std::string_view key, const Measure& x, const Measure& y) override {
    return pairs_of(need(key), key, x, y);
  }
  std::optional<Point> point(std::string_view key);
  /// A list, or text with commas between the values. Empty where the key is absent.
  std::vector<double> numbers(std::string_view key, const Measure& measure);
  /// The index of the name given.
  std::optional<std::size_t> choice(std::string_view key,
                                    std::span<const std::string_view> names) override;
  std::optional<std::size_t> choice(std::string_view key,
                                    std::initializer_list<std::string_view> names) {
    return choice(key, std::span(names));
  }
  /// For the key that decides which others the table has.
  std::size_t selector(std::string_view key, std::span<const std::string_view> names);
  /// Marks a key as missing unless it is there.
  const Node& need(std::string_view key);

  double number_of(const Node& value, std::string_view key, const Measure& measure);
  Point pair_of(const Node& value, std::string_view key, const Measure& x, const Measure& y);
  std::vector<Point> pairs_of(const Node& list, std::string_view key,
                              const Measure& x = measure::length,
                              const Measure& y = measure::length);

  void mind_capitals(std::string_view key) override { exact_ = key; }
  void done() const override;

  using Keys::fail;
  [[noreturn]] void fail(std::string_view key, const Message& why) const override {
    fail(key, why, nullptr);
  }
  /// Names the line of `at`, and not that of the key.
  [[noreturn]] void fail(std::string_view key, std::string_view why, const Node* at) const {
    fail(key, bad_input("{}", why), at);
  }
  [[noreturn]] void fail(std::string_view key, const Message& why, const Node* at) const;
  void warn(std::string_view key, const Message& message) override;
  /// Warns, if the key is there, that it has no effect under this condition.
  void warn_unused(std::string_view key, std::string_view condition);
  /// Whether any number so far came with a unit.
  [[nodiscard]] bool saw_unit() const { return saw_unit_; }
  [[nodiscard]] bool saw_bare_stress() const { return saw_bare_stress_; }
  [[nodiscard]] Source& source() const { return source_; }
  [[nodiscard]] Place locate(std::string_view key, const Node* at = nullptr) const;

 private:
  const Node& table_;
  std::string place_;
  Source& source_;
  std::vector<std::string> folded_;  // The table's keys.
  std::vector<bool> read_;
  std::vector<std::string_view> known_;
  std::string_view missing_;
  std::string_view exact_;  // The key whose capitals matter, in lower case.
  bool saw_unit_ = false;
  bool saw_bare_stress_ = false;
};

}  // namespace flexura::detail
