// OpenSees' own objects, as we call them. It ships no headers, but on Linux its Python module
// exports its C++ names. These classes have no data: a pointer to one points at OpenSees' object.
#pragma once

#include <memory>

#include "front/opensees/methods.hpp"

namespace flexura::opensees {

/// The arguments of a recorder or a parameter that have reached a section or a material.
using Words = std::span<const char*>;

struct Destroy {
  void operator()(void* object) const { abi::call<void>(object, of_section::destroy); }
};
template <class Object>
using Owned = std::unique_ptr<Object, Destroy>;

/// Finds its way around the loaded module at `path`. Throws std::runtime_error, with the reason,
/// for a build or a platform that it does not recognise. Nothing below may be used until it
/// returns.
void find_classes(const std::string& path);

/// A fresh copy of the tables of FiberSection2d or FiberSection3d,
abi::Table section_table(bool spatial);
/// and of ElasticMaterial.
abi::Table elastic_table();

/// A Vector or a Matrix, around doubles of ours. It has nothing to free.
struct Wrapper : abi::Room<8> {
  void wrap_vector(double* terms, std::size_t size);
  void wrap_matrix(double* terms, std::size_t order);
};
/// OpenSees reads a Vector only inline, so this is how one starts.
struct VectorStart {
  int size;
  double* terms;
};
inline double* terms_of(void* vector) { return static_cast<VectorStart*>(vector)->terms; }
void assign_matrix(void* to, const void* from);

class NativeMaterial {
 public:
  NativeMaterial() = delete;

  int tag();
  Owned<NativeMaterial> copy() {
    return Owned<NativeMaterial>(abi::call<NativeMaterial*>(this, of_material::getCopy));
  }
  /// These four give zero for success.
  int set_trial(double strain, double& stress, double& tangent) {
    return abi::call<int>(this, of_material::setTrial, strain, &stress, &tangent, 0.0);
  }
  int commit() { return abi::call<int>(this, of_material::commitState); }
  int revert() { return abi::call<int>(this, of_material::revertToLastCommit); }
  int reset() { return abi::call<int>(this, of_material::revertToStart); }

  double read(of_material::Method getter) { return abi::call<double>(this, getter); }
  bool has_failed() { return abi::call<bool>(this, of_material::hasFailed); }
  bool has_response(Words words);
};

/// An ElasticMaterial in memory of ours.
struct ElasticRoom : abi::Room<24> {
  ElasticRoom(int tag, double modulus);
  ElasticRoom(const ElasticRoom&) = delete;
  ElasticRoom& operator=(const ElasticRoom&) = delete;
  ~ElasticRoom();

  NativeMaterial* material() { return reinterpret_cast<NativeMaterial*>(words.data()); }
};

/// A FiberSection2d or a FiberSection3d.
class NativeSection {
 public:
  NativeSection() = delete;
  /// Null unless the model has a section of fibres with this tag.
  static NativeSection* find(int tag);

  int tag();
  bool spatial();
  /// 4 if it is spatial, for P, Mz, My and T, and otherwise 2.
  std::size_t order() { return spatial() ? 4 : 2; }
  /// One for each fibre. The section owns them.
  std::span<NativeMaterial*> materials();
  /// Of a spatial section, which owns it too.
  NativeMaterial*& torsion();

  /// The address of OpenSees' own method, whatever we have put in its place.
  void* native(of_section::Method method);
  template <class Result, class... Arguments>
  Result call_native(of_section::Method method, Arguments... arguments) {
    return abi::call_at<Result>(native(method), this, arguments...);
  }
  Owned<NativeSection> native_copy() {
    return Owned<NativeSection>(call_native<NativeSection*>(of_section::getCopy));
  }

  /// For each fibre its y, z, area, stress and strain.
  std::vector<double> fibre_data();
  /// Whether any part of it would answer to a parameter of these words.
  bool takes_parameter(Words words);
};

/// The next `wipe` destroys this object, which nothing else in OpenSees will look at.
void leave_for_wipe(NativeMaterial* object);

}  // namespace flexura::opensees
