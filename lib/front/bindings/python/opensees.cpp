// What flexura.opensees needs of the hook.
#include <nanobind/stl/array.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/set.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <utility>

#include "front/bindings/python/convert.hpp"
#include "front/opensees/hook.hpp"
#include "io/case/readers.hpp"
#include "io/text/units.hpp"

namespace flexura::python {
namespace {

using namespace opensees;
using Types = std::map<int, std::string>;

// A model has units of its own, so doubts about units are dropped.
Material material_of(nb::handle keys, const std::string& name) {
  detail::Source doubts;
  return detail::read_material(node_of(keys), name, doubts);
}

// `torsion` is GJ, or the keys of a material.
void replace_native(int tag, const nb::dict& laws, Types types, bool centred, nb::handle torsion) {
  std::map<int, Material> materials;
  for (const auto& [number, keys] : laws)
    materials.emplace(nb::cast<int>(number), material_of(keys, nb::str(number).c_str()));
  NativeSection native = read_section(tag);
  std::vector<Fibre> fibres;
  Point moment;
  double area = 0;
  for (const ModelFibre& fibre : native.fibres) {
    fibres.push_back({materials.at(fibre.material), {fibre.z, fibre.y}, fibre.area});
    moment = {moment.x + fibre.area * fibre.z, moment.y + fibre.area * fibre.y};
    area += fibre.area;
  }
  const Point axis = centred ? Point{moment.x / area, moment.y / area} : Point{};
  Blueprint blueprint{tag,
                      FibreSection(fibres, {.reference = axis, .plane = !native.spatial}),
                      std::move(native.fibres),
                      std::move(types),
                      native.spatial,
                      centred};
  if (nb::isinstance<nb::dict>(torsion)) {
    const std::vector<Fibre> spring{{material_of(torsion, "torsion"), {}, 1}};
    blueprint.torsion = FibreSection(spring, {.plane = true});
  } else {
    blueprint.GJ = nb::cast<double>(torsion);
  }
  replace_if_same(std::move(blueprint));
}

// The native section is the exported form of `fibres`, so it has the same ones about the same axis.
void replace_exported(int tag, const FibreSection& fibres, Types types, double GJ, double length,
                      double force) {
  NativeSection native = read_section(tag);
  if (native.fibres.size() != fibres.fibres())
    throw InputError("tag", "the section has other fibres");
  replace(std::make_shared<const Blueprint>(Blueprint{tag,
                                                      fibres,
                                                      std::move(native.fibres),
                                                      std::move(types),
                                                      native.spatial,
                                                      false,
                                                      GJ,
                                                      {},
                                                      length,
                                                      force}));
}

nb::list fibres_of(int tag) {
  nb::list rows;
  for (const ModelFibre& fibre : read_section(tag).fibres)
    rows.append(nb::make_tuple(fibre.y, fibre.z, fibre.area, fibre.material));
  return rows;
}

double size_of_unit(const std::string& key, const std::string& unit) {
  const auto dimension = key == "force" ? Dimension::force : Dimension::length;
  if (const auto size = detail::unit_size(unit, dimension)) return *size;
  throw InputError(key, "\"" + unit + "\" is not a unit of " + key);
}

}  // namespace

void bind_opensees(nb::module_& module) {
  module.def("hook_connect", [](const std::string& path) {
    connect(path);
    test_hook();
  });
  module.def("hook_fibres", fibres_of);
  module.def("hook_replace_native", replace_native);
  module.def("hook_replace_exported", replace_exported);
  module.def("hook_restore", [](int tag) { restore(tag); });
  module.def("hook_time", [](int tag, const std::vector<Values>& history, std::size_t points,
                             const nb::callable& clock) {
    return time_section(tag, history, points, [&] { return nb::cast<double>(clock()); });
  });
  module.def("hook_copies", [] { return report().copies; });
  module.def("hook_has_news", [] {
    return !report().unserved.empty() || report().error || !report().notices.empty();
  });
  module.def("hook_take_unserved", [] { return std::exchange(report().unserved, {}); });
  module.def("hook_take_notices", [] { return std::exchange(report().notices, {}); });
  module.def("hook_raise_error", [] {
    if (report().error) std::rethrow_exception(std::exchange(report().error, {}));
  });
  module.def("unit_size", size_of_unit);
}

}  // namespace flexura::python
