// What flexura.opensees needs of the hook.
#include <nanobind/stl/array.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/set.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <utility>

#include "front/bindings/python/convert.hpp"
#include "front/opensees/hook.hpp"
#include "front/opensees/planning.hpp"
#include "front/opensees/report.hpp"
#include "front/opensees/trials.hpp"
#include "io/case/readers.hpp"
#include "io/text/units.hpp"

namespace flexura::python {
namespace {

using namespace opensees;

// Python holds one of these only until the chooser has returned it.
struct Chosen {
  std::shared_ptr<Replacement> replacement;
};

NativeSection& fibre_section(int tag) {
  NativeSection* const section = NativeSection::find(tag);
  if (section == nullptr)
    throw InputError("tag", fmt::format("the model has no Fiber section {}", tag));
  return *section;
}

// The caller keeps `choose` alive.
void connect_python(const std::string& path, nb::handle choose) {
  connect(path, [choose](int tag) {
    const nb::gil_scoped_acquire lock;
    const nb::object chosen = choose(tag);
    return chosen.is_none() ? nullptr : nb::cast<Chosen&>(chosen).replacement;
  });
}

std::map<MaterialName, int> count_materials(int tag) {
  std::map<MaterialName, int> counts;
  for (NativeMaterial* material : fibre_section(tag).materials()) ++counts[name_of(*material)];
  return counts;
}

// A model has units of its own, so doubts about units are dropped.
void make_offer(Offer* self, nb::handle keys, int tag, double initial_strain, bool wrapped,
                std::pair<double, double> bounds) {
  detail::Source doubts{.only_for_cycles = true};
  new (self) Offer{detail::read_material(node_of(keys), std::to_string(tag), doubts),
                   initial_strain,
                   wrapped,
                   {bounds.first, bounds.second}};
}

std::pair<std::optional<Chosen>, std::vector<MaterialName>> plan(
    int tag, std::map<MaterialName, Offer> offers) {
  Plan made = plan_replacement(fibre_section(tag), std::move(offers));
  if (!made.replacement) return {std::nullopt, made.differing};
  return {Chosen{made.replacement}, made.differing};
}

// Each one's y, z, area and material.
nb::list fibres_of(int tag) {
  constexpr std::size_t columns = 5;
  NativeSection& section = fibre_section(tag);
  const std::vector<double> data = section.fibre_data();
  nb::list rows;
  for (std::size_t i = 0; i < section.materials().size(); ++i) {
    const double* const row = &data[i * columns];
    rows.append(nb::make_tuple(row[0], row[1], row[2], section.materials()[i]->tag()));
  }
  return rows;
}

// Whether there was a wipe, the sections that were handed back, and the notices.
std::tuple<bool, std::map<int, std::string>, std::set<std::string>> take_news() {
  Report& news = report();
  news.chose = false;
  return {std::exchange(news.wiped, false), std::exchange(news.handed_back, {}),
          std::exchange(news.notices, {})};
}

double size_of_unit(const std::string& key, const std::string& unit) {
  const auto dimension = key == "force" ? Dimension::force : Dimension::length;
  if (const auto size = detail::unit_size(unit, dimension)) return *size;
  throw InputError(key, "\"" + unit + "\" is not a unit of " + key);
}

}  // namespace

void bind_opensees(nb::module_& module) {
  [[maybe_unused]] const nb::class_<Chosen> chosen(module, "Replacement");
  nb::class_<Offer>(module, "Offer").def("__init__", make_offer);
  module.def("hook_connect", connect_python);
  module.def("hook_watch_for_wipe", watch_for_wipe);
  module.def("hook_watch_section", watch_section);
  module.def("hook_materials", count_materials);
  module.def("hook_fibres", fibres_of);
  module.def("hook_plan", plan);
  module.def("hook_replace_exported",
             [](int tag, const FibreSection& fibres, double length, double force) {
               return Chosen{replace_exported(fibre_section(tag), fibres, length, force)};
             });
  module.def("hook_time", [](int tag, const std::vector<Values>& history, std::size_t points,
                             const nb::callable& clock) {
    return time_section(fibre_section(tag), history, points,
                        [&] { return nb::cast<double>(clock()); });
  });
  module.def("hook_copies", [] { return report().copies; });
  module.def("hook_has_news", [] { return report().has_news(); });
  module.def("hook_take_news", take_news);
  module.def("hook_raise_error", [] {
    if (report().error) std::rethrow_exception(std::exchange(report().error, {}));
  });
  module.def("unit_size", size_of_unit);
}

}  // namespace flexura::python
