// Laws, and the section of a beam element.
#include <nanobind/stl/array.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "flexura/fibre_section.hpp"
#include "flexura/torsion.hpp"
#include "front/bindings/python/convert.hpp"
#include "io/case/readers.hpp"
#include "jobs/element.hpp"
#include "model/material/law.hpp"

namespace flexura::python {
namespace {

using namespace detail;
using State = nb::ndarray<double, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
template <class Value>
using Rows = nb::ndarray<Value, nb::c_contig, nb::device::cpu>;

template <class Value>
std::span<Value> all_of(const Rows<Value>& values) {
  return {values.data(), values.size()};
}

std::span<const double> span_of(const Input& values) { return {values.data(), values.size()}; }

using Planes = std::map<std::string, std::array<double, 3>>;

// The names are those of `planes`, which must outlive the list.
std::vector<ImposedStrain> list_of(const Planes& planes) {
  std::vector<ImposedStrain> list;
  for (const auto& [name, plane] : planes) list.push_back({name, {plane[0], plane[1], plane[2]}});
  return list;
}

Node limit_node(const std::optional<LimitReached>& limit) {
  if (!limit) return {};
  return Node::table({{"material", limit->material},
                      {"side", to_string(limit->side)},
                      {"at", limit->at},
                      {"strain", limit->strain}});
}

template <class Item, class Value>
Array column(const std::vector<Item>& items, Value value) {
  std::vector<double> values;
  values.reserve(items.size());
  for (const Item& item : items) values.push_back(std::invoke(value, item));
  return array_of(std::move(values));
}

// Fibres may be in any units, so doubts about units are dropped.
FibreSection from_fibres(const nb::dict& laws, const std::vector<std::string>& material,
                         const Input& x, const Input& y, const Input& area, const Input& initial,
                         std::optional<std::array<double, 2>> reference, bool plane, double angle) {
  std::map<std::string, Material> materials;
  for (const auto& [key, keys] : laws) {
    Source doubts;
    const auto name = nb::cast<std::string>(key);
    materials.emplace(name, read_material(node_of(keys), name, doubts));
  }
  for (const Input* values : {&x, &y, &area, &initial}) {
    if (values->size() != material.size()) throw InputError("fibres", "the arrays differ in size");
  }
  std::vector<Fibre> fibres;
  for (std::size_t i = 0; i < material.size(); ++i) {
    const auto found = materials.find(material[i]);
    if (found == materials.end())
      throw InputError("material", "no material is named \"" + material[i] + "\"");
    fibres.push_back({found->second, {x(i), y(i)}, area(i), initial(i)});
  }
  FibreOptions options{.plane = plane, .angle = angle};
  if (reference) options.reference = Point{(*reference)[0], (*reference)[1]};
  return FibreSection(fibres, options);
}

nb::dict layout(const FibreSection& section) {
  std::vector<Fibre> fibres;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < section.fibres(); ++i)
    names.push_back(fibres.emplace_back(section.fibre(i)).material.law().full_name());
  nb::dict columns;
  columns["material"] = names;
  columns["x"] = column(fibres, [](const Fibre& fibre) { return fibre.at.x; });
  columns["y"] = column(fibres, [](const Fibre& fibre) { return fibre.at.y; });
  columns["area"] = column(fibres, &Fibre::area);
  columns["initial_strain"] = column(fibres, &Fibre::initial_strain);
  return columns;
}

nb::dict trial(const FibreSection& section, const Input& state, double strain, double kx, double ky,
               const Planes& imposed) {
  const Response r = [&] {
    const nb::gil_scoped_release released;
    return section.trial(span_of(state), {strain, kx, ky}, list_of(imposed));
  }();
  nb::dict result = nb::borrow<nb::dict>(object_of(Node::table(
      {{"axial", r.axial}, {"mx", r.mx}, {"my", r.my}, {"limit", limit_node(r.limit)}})));
  result["tangent"] = r.tangent;
  result["flexibility"] = r.flexibility();
  return result;
}

void trial_many(const FibreSection& section, const Rows<const double>& states,
                const Rows<const double>& strains, const Rows<double>& forces,
                const Rows<double>& tangents, const Rows<int>& at_limit) {
  const nb::gil_scoped_release released;
  section.trial_many(all_of(states), all_of(strains), all_of(forces), all_of(tangents),
                     all_of(at_limit));
}

void commit_many(const FibreSection& section, const Rows<double>& states,
                 const Rows<const double>& strains) {
  const nb::gil_scoped_release released;
  section.commit_many(all_of(states), all_of(strains));
}

nb::tuple fibre_states(const FibreSection& section, const Input& state, double strain, double kx,
                       double ky, const Planes& imposed) {
  const auto states = section.fibre_states(span_of(state), {strain, kx, ky}, list_of(imposed));
  return nb::make_tuple(column(states, &FibreState::strain), column(states, &FibreState::stress),
                        column(states, &FibreState::tangent), column(states, &FibreState::lost));
}

nb::tuple energy(const FibreSection& section, const Input& state, double strain, double kx,
                 double ky, const Planes& imposed, const Planes& committed) {
  const Energy step =
      section.energy(span_of(state), {strain, kx, ky}, list_of(imposed), list_of(committed));
  return nb::make_tuple(step.stored, step.work, step.dissipated);
}

nb::object torsion_of(const FibreSection& section) {
  const TorsionAndShear found = [&] {
    const nb::gil_scoped_release released;
    return torsion_and_shear(section.section());
  }();
  return object_of(Node::table({{"GJ", found.GJ}, {"GAx", found.GAx}, {"GAy", found.GAy}}));
}

}  // namespace

void bind_elements(nb::module_& module) {
  module.def("law", [](nb::handle keys, const Input& strains, bool tangent) {
    Source source;
    const Material material = read_material(node_of(keys), "material", source);
    std::vector<double> values;
    for (const double strain : span_of(strains)) {
      if (!std::isfinite(strain)) throw InputError("strain", "a strain must be finite");
      values.push_back(tangent ? material.tangent(strain) : material.stress(strain));
    }
    return nb::make_tuple(array_of(std::move(values)),
                          object_of(texts_of(source.warnings, Severity::warning)));
  });
  nb::class_<FibreSection>(module, "Fibres")
      .def(
          "__init__",
          [](FibreSection* self, const Resolver& resolver, std::optional<int> fibres, bool plane) {
            const Element element = resolve_element(resolver, plane, fibres);
            constexpr int callers_frame = 4;
            nb::module_::import_("flexura._errors")
                .attr("warn")(object_of(texts_of(element.left_out, Severity::warning)),
                              callers_frame);
            new (self) FibreSection(element.fibres);
          },
          nb::arg(), nb::arg().none(), nb::arg())
      .def_static("from_fibres", from_fibres, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg(),
                  nb::arg(), nb::arg().none(), nb::arg(), nb::arg())
      .def("layout", layout)
      .def("initial_tangent", &FibreSection::initial_tangent)
      .def("mass", [](const FibreSection& s) { return mass_per_length(s.section()); })
      .def("torsion_and_shear", torsion_of)
      .def("fibre_states", fibre_states)
      .def("energy", energy)
      .def("limit_passed",
           [](const FibreSection& s, const Input& state) {
             return object_of(limit_node(s.limit_passed(span_of(state))));
           })
      .def("count", &FibreSection::fibres)
      .def("reference", [](const FibreSection& s) { return object_of(s.reference()); })
      .def("state_size", &FibreSection::state_size)
      .def("trial", trial)
      .def(
          "commit",
          [](const FibreSection& s, const State& state, double strain, double kx, double ky,
             const Planes& imposed) {
            s.commit({state.data(), state.size()}, {strain, kx, ky}, list_of(imposed));
          },
          nb::arg().noconvert(), nb::arg(), nb::arg(), nb::arg(), nb::arg())
      .def("trial_many", trial_many, nb::arg(), nb::arg(), nb::arg().noconvert(),
           nb::arg().noconvert(), nb::arg().noconvert())
      .def("commit_many", commit_many, nb::arg().noconvert(), nb::arg())
      .def("save", [](const FibreSection& s,
                      const Input& state) { return array_of(s.save(span_of(state))); })
      .def("restore", [](const FibreSection& s, const Input& saved) {
        std::vector<double> state(s.state_size());
        s.restore(span_of(saved), state);
        return array_of(std::move(state));
      });
}

}  // namespace flexura::python
