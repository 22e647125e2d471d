// What the compiler does with a C++ class, by the Itanium C++ ABI that GCC and Clang follow on
// Linux. Nothing here knows OpenSees.
//
// An object starts with a pointer to the table of its virtual methods (section 2.5 of the ABI). A
// method is a function whose first argument is the object, and references pass as pointers. So we
// can call an object's methods with no header, and can change them by pointing it at another table.
#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

namespace flexura::opensees::abi {

/// The place of a method in its table.
using Slot = std::size_t;

/// The classes that we enter have two bases. The second starts this many words into the object,
/// with a pointer to a second table, which follows the first.
inline constexpr std::ptrdiff_t second_base = 2;
/// Before the methods of a table come the offset of its base, and the identity of its class.
inline constexpr std::size_t table_head = 2;

/// Throws std::runtime_error.
[[noreturn]] void refuse(const std::string& why);

/// A shared library that this process has already loaded.
class Library {
 public:
  /// Becomes a pointer to whatever function it is assigned to.
  struct Function {
    void* address;
    template <class Signature>
    operator Signature*() const {  // NOLINT(google-explicit-constructor)
      return reinterpret_cast<Signature*>(address);
    }
  };

  explicit Library(const std::string& path);
  bool operator==(const Library&) const = default;

  /// Refuses a name that is not exported.
  [[nodiscard]] Function need(const std::string& mangled) const;
  /// Null unless this very class exports the method. `method` is the end of its mangled name.
  [[nodiscard]] void* method_of(const std::string& type, const std::string& method) const;
  /// Both tables of a class, with their heads.
  [[nodiscard]] std::span<void* const> tables_of(const std::string& type) const;

 private:
  void* handle_;
};

inline void** words_of(void* object) { return static_cast<void**>(object); }

template <class Result, class... Arguments>
Result call_at(void* method, void* object, Arguments... arguments) {
  return reinterpret_cast<Result (*)(void*, Arguments...)>(method)(object, arguments...);
}

/// Calls a virtual method.
template <class Result, class... Arguments>
Result call(void* object, Slot slot, Arguments... arguments) {
  return call_at<Result>(words_of(*words_of(object))[slot], object, arguments...);
}

/// For the second table. It calls this method of the whole object.
template <Slot Method, class Result, class... Arguments>
Result from_second_base(void** base, Arguments... arguments) {
  return call<Result>(static_cast<void*>(base - second_base), Method, arguments...);
}

/// The name of the object's own class, such as "Steel02".
std::string class_of(void* object);

/// Room in which to construct an object. The last word stays null, unless the object is too big.
template <std::size_t Words>
struct alignas(16) Room {
  std::array<void*, Words> words = {};

  void check() const {
    if (words.back() != nullptr) refuse("one of its objects is larger than was allowed for");
  }
};

/// A copy of both tables of a class, in which we may put methods of our own.
class Table {
 public:
  explicit Table(std::span<void* const> native);

  /// How many methods the first table has, and how many the second.
  [[nodiscard]] std::array<std::size_t, 2> sizes() const;
  [[nodiscard]] void* native(Slot slot) const { return native_[table_head + slot]; }
  template <class Signature>
  void put(Slot slot, Signature* ours) {
    words_.at(table_head + slot) = reinterpret_cast<void*>(ours);
  }
  template <class Signature>
  void put_second(Slot slot, Signature* ours) {
    put(second_ + slot, ours);
  }

  /// Whether the object is of the class that was copied, whatever table it now has.
  [[nodiscard]] bool describes(void* object) const;
  /// The object uses these tables from now on,
  void adopt(void* object);
  /// or only the first of them.
  void adopt_first(void* object) { *words_of(object) = &words_[table_head]; }

 private:
  friend class Label;
  std::span<void* const> native_;
  std::vector<void*> words_;
  std::size_t second_;  // Where the head of the second table starts.
};

/// Ties data of ours to an object that has no room for any. The object gets a second table of its
/// own, which lies at the start of the data. So its pointer to that table also finds the data.
class Label {
 public:
  Label() = default;
  Label(const Label&) = delete;
  Label& operator=(const Label&) = delete;

  /// The object uses these tables from now on, and leads to this label.
  void attach(void* object, Table& table);
  static Label* of(void* object) {
    return reinterpret_cast<Label*>(words_of(words_of(object)[second_base]) - table_head);
  }

 private:
  std::array<void*, 12> second_table_ = {};
};

}  // namespace flexura::opensees::abi
