#include "front/opensees/abi.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>
#include <typeinfo>

#include "host/symbols.hpp"

namespace flexura::opensees::abi {
namespace {

// A name is mangled as its length and then its letters.
std::string mangled(const std::string& name) { return std::to_string(name.size()) + name; }

const std::type_info& identity_of(void* object) {
  return *static_cast<const std::type_info*>(words_of(*words_of(object))[-1]);
}

}  // namespace

void refuse(const std::string& why) {
  throw std::runtime_error("this build of OpenSees is not recognised: " + why);
}

Library::Library(const std::string& path) : handle_(detail::loaded_library(path)) {
  if (handle_ == nullptr) refuse("Flexura can enter only its Python module for Linux");
}

Library::Function Library::need(const std::string& mangled) const {
  void* const address = detail::exported_symbol(handle_, mangled);
  if (address == nullptr) refuse("it does not export " + mangled);
  return {address};
}

void* Library::method_of(const std::string& type, const std::string& method) const {
  const std::string name = mangled(type) + method;
  void* const changing = detail::exported_symbol(handle_, "_ZN" + name);
  return changing != nullptr ? changing : detail::exported_symbol(handle_, "_ZNK" + name);
}

std::span<void* const> Library::tables_of(const std::string& type) const {
  void* const start = need("_ZTV" + mangled(type)).address;
  return {words_of(start), detail::symbol_size(start) / sizeof(void*)};
}

std::string class_of(void* object) {
  const std::string name = identity_of(object).name();
  return name.substr(std::min(name.find_first_not_of("0123456789"), name.size()));
}

Table::Table(std::span<void* const> native)
    : native_(native), words_(native.begin(), native.end()) {
  // The head of the second table starts with minus the offset of its base, in bytes.
  void* const offset = std::bit_cast<void*>(-second_base * std::ptrdiff_t{sizeof(void*)});
  if (std::ranges::count(words_, offset) != 1) refuse("its classes have other bases");
  second_ = static_cast<std::size_t>(std::ranges::find(words_, offset) - words_.begin());
}

std::array<std::size_t, 2> Table::sizes() const {
  return {second_ - table_head, words_.size() - second_ - table_head};
}

bool Table::describes(void* object) const { return &identity_of(object) == native_[1]; }

void Table::adopt(void* object) {
  adopt_first(object);
  words_of(object)[second_base] = &words_[second_ + table_head];
}

void Label::attach(void* object, Table& table) {
  const auto second = std::span(table.words_).subspan(table.second_);
  if (second.size() > second_table_.size()) refuse("its classes have other methods");
  std::ranges::copy(second, second_table_.begin());
  table.adopt_first(object);
  words_of(object)[second_base] = &second_table_[table_head];
}

}  // namespace flexura::opensees::abi
