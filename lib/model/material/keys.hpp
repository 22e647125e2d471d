// How a law reads its keys, without knowing whether they come from a file or from a caller.
#pragma once

#include <fmt/core.h>

#include <cmath>
#include <exception>
#include <span>
#include <vector>

#include "flexura/error.hpp"
#include "flexura/shapes.hpp"
#include "support/measure.hpp"
#include "support/require.hpp"

namespace flexura::detail {

/// Read every key first, and then call build(). A missing key is reported only then, after any
/// unknown key, which is often its misspelling. The name of a key must outlive the reader.
class Keys {
 public:
  virtual ~Keys() = default;

  /// In N, mm and MPa.
  virtual std::optional<double> number(std::string_view key, const Measure& measure) = 0;
  /// Zero where the key is missing.
  virtual double required(std::string_view key, const Measure& measure) = 0;
  std::optional<int> integer(std::string_view key) {
    const auto value = number(key, measure::plain);
    if (!value) return std::nullopt;
    if (*value != std::round(*value) || std::abs(*value) > 2e9) {
      fail(key, fmt::format("{} = {:g}: must be a whole number within its limit", key, *value));
    }
    return static_cast<int>(*value);
  }
  virtual std::optional<std::string> text(std::string_view key) = 0;
  /// The index of the name given.
  virtual std::optional<std::size_t> choice(std::string_view key,
                                            std::span<const std::string_view> names) = 0;
  /// A list of pairs, which is required.
  virtual std::vector<Point> pairs(std::string_view key, const Measure& x, const Measure& y) = 0;

  /// From now on, capitals tell apart the keys that spell this one, which is in lower case.
  virtual void mind_capitals(std::string_view /*key*/) {}

  /// Whether the material will only follow the cycles of a model of OpenSees. A law may then take
  /// values that OpenSees runs with, but that our analyses of a section cannot.
  [[nodiscard]] virtual bool only_for_cycles() const { return false; }

  virtual void warn(std::string_view key, const Message& message) = 0;
  /// Throws InputError, with the place of the key.
  [[noreturn]] virtual void fail(std::string_view key, const Message& why) const = 0;
  [[noreturn]] void fail(std::string_view key, std::string_view why) const {
    fail(key, bad_input("{}", why));
    std::terminate();  // Never reached, but compilers ignore [[noreturn]] on a virtual call.
  }
  /// Fails if a key is unknown or missing.
  virtual void done() const = 0;

  /// Calls done(), then `make`, whose InputError gains the place of the key that it names.
  template <class Make>
  auto build(Make&& make) const {
    done();
    try {
      return make();
    } catch (const PlacedError&) {
      throw;  // Its key is in another table.
    } catch (const InputError& error) {
      fail(error.field(), error.reason());
      throw;  // Never reached.
    }
  }
};

}  // namespace flexura::detail
