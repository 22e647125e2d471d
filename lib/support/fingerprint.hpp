// Tells one set of inputs from another, by the FNV-1a hash. It is no guard against forgery.
#pragma once

#include <cstdint>
#include <string_view>

namespace flexura::detail {

class Fingerprint {
 public:
  void add(char byte) { value_ = (value_ ^ static_cast<unsigned char>(byte)) * 0x100000001B3; }
  void add(std::string_view bytes) {
    for (const char byte : bytes) add(byte);
  }
  [[nodiscard]] std::uint64_t value() const { return value_; }

 private:
  std::uint64_t value_ = 0xCBF29CE484222325;
};

}  // namespace flexura::detail
