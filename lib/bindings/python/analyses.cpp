// Cases and their analyses. Options pass through the same readers as the program's flags.
#include <nanobind/stl/function.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <cmath>
#include <map>

#include "bindings/python/convert.hpp"
#include "io/case/paths.hpp"
#include "io/plot/section_view.hpp"
#include "io/report/report.hpp"
#include "io/results/curve_forms.hpp"
#include "io/text/files.hpp"
#include "studies/fit_outcome.hpp"
#include "studies/sweep.hpp"

namespace flexura::python {
namespace {

using namespace detail;
using Texts = std::vector<std::string>;

struct Model {
  Node tree;
  std::string name;
  Case input;

  Model(Node read, std::string source)
      : tree(std::move(read)), name(std::move(source)), input(read_case(tree, name)) {}
};

struct Solved {
  Outcome outcome;
  Texts warnings;
};

template <class Analyse>
Solved solve(nb::handle options, Analyse analyse) {
  const Node node = node_of(options);
  const nb::gil_scoped_release released;
  Source source;
  Fields fields(node, "", source);
  Outcome outcome = analyse(fields);
  return {std::move(outcome), std::move(source.warnings)};
}

Solved run(const Model& model, const std::string& analysis, nb::handle options) {
  static const std::map<std::string, Outcome (*)(Case, Fields&)> analyses{
      {"curve", curve_outcome},       {"properties", properties_outcome},
      {"capacity", capacity_outcome}, {"buckling", buckling_outcome},
      {"state", state_outcome},       {"interaction", interaction_outcome},
      {"beam", beam_outcome}};
  return solve(options, [&](Fields& fields) {
    return analysis == "report" ? report_outcome(model.input, model.tree, fields)
                                : analyses.at(analysis)(model.input, fields);
  });
}

Model changed(const Model& model, nb::handle changes) {
  Node tree = model.tree;
  for (const Node& change : node_of(changes).items)
    assign(node_at(tree, route_to(tree, change.key)), change);
  return {std::move(tree), model.name};
}

// The figures of a curve that are asked for most, without the cost of all its data.
nb::object curve_part(const Solved& solved, const std::string& key) {
  static const std::map<std::string, double CurvePoint::*> columns{
      {"curvature", &CurvePoint::curvature},
      {"moment", &CurvePoint::moment},
      {"mx", &CurvePoint::mx},
      {"my", &CurvePoint::my},
      {"strain", &CurvePoint::strain},
      {"kx", &CurvePoint::kx},
      {"ky", &CurvePoint::ky}};
  const Curve* curve = solved.outcome.curve.get();
  if (curve == nullptr) return nb::none();
  if (key == "peak") return object_of(point_data(curve->peak));
  if (key == "ultimate") return object_of(ultimate_data(curve->ultimate));
  const auto column = columns.find(key);
  if (column == columns.end()) return nb::none();
  std::vector<double> values;
  values.reserve(curve->points.size());
  for (const CurvePoint& point : curve->points) values.push_back(point.*column->second);
  return nb::cast(array_of(std::move(values)));
}

nb::tuple sweep(const Model& model, const std::string& table, nb::handle options) {
  std::string text;
  const Solved solved = solve(options, [&](Fields& fields) {
    Sweep rows(model.tree, model.name, table, fields);
    text = rows.header();
    // Those of the case were given when it was read.
    std::erase_if(fields.source().warnings, [&](const std::string& warning) {
      return std::count(model.input.warnings.begin(), model.input.warnings.end(), warning) > 0;
    });
    rows.run({[&](std::string_view more) { text += more; },
              [&](const std::string& warning) { fields.source().warnings.push_back(warning); },
              [](const SweepProgress&) {
                const nb::gil_scoped_acquire held;
                if (PyErr_CheckSignals() != 0) throw nb::python_error();
              }});
    return Outcome{};
  });
  return nb::make_tuple(text, solved.warnings);
}

Solved fit(const std::string& path, const std::vector<double>& x, const std::vector<double>& y,
           const Model* model, nb::handle options) {
  if (x.size() != y.size()) throw InputError("data", "the two columns differ in length");
  Measured data{path};
  for (std::size_t i = 0; i < x.size(); ++i) data.points.push_back({x[i], y[i]});
  return solve(options, [&](Fields& fields) {
    return model != nullptr ? fit_outcome(data, model->tree, model->name, fields)
                            : fit_outcome(data, std::nullopt, "", fields);
  });
}

nb::object outlines_of(const Model& model) {
  const Section& section = model.input.section;
  const Swatches swatches(section.data().body);
  Node shapes = Node::list();
  for (Zone zone : section.data().body.zones) {
    move_vertices(zone.rings, [&](Point p) { return p + section.centroid(); });
    shapes.items.push_back(Node::table({{"material", zone.material.name()},
                                        {"colour", swatches.colour_of(zone.material)},
                                        {"rings", zone.rings}}));
  }
  for (const BarSet& set : section.data().body.bar_sets) {
    for (const Bar& bar : set.bars) {
      if (set.displaced) break;
      shapes.items.push_back(Node::table({{"material", set.material.name()},
                                          {"colour", swatches.colour_of(set.material)},
                                          {"at", bar.at + section.centroid()},
                                          {"area", bar.area}}));
    }
  }
  return object_of(shapes);
}

}  // namespace

void bind_analyses(nb::module_& module) {
  const auto text_of = [](std::function<std::string()> Outcome::*form) {
    return [form](const Solved& solved) {
      const nb::gil_scoped_release released;
      return solved.outcome.*form ? (solved.outcome.*form)() : std::string();
    };
  };
  nb::class_<Solved>(module, "Solved")
      .def_ro("warnings", &Solved::warnings)
      .def("failure",
           [](const Solved& s) -> nb::object {
             const auto& failure = s.outcome.failure;
             return failure ? nb::object(nb::make_tuple(failure->message, failure->capacity))
                            : nb::none();
           })
      .def("data", [](const Solved& s) { return object_of(s.outcome.data()); })
      .def("curve_part", curve_part)
      .def("summary", text_of(&Outcome::summary))
      .def("csv", text_of(&Outcome::csv))
      .def("svg", text_of(&Outcome::svg))
      .def("html", text_of(&Outcome::html));

  nb::class_<Case>(module, "Case");
  nb::class_<Model>(module, "Model")
      .def_ro("name", &Model::name)
      .def_ro("case", &Model::input)
      .def("tree", [](const Model& m) { return object_of(m.tree); })
      .def("warnings", [](const Model& m) { return m.input.warnings; })
      .def("svg", [](const Model& m) { return section_svg(m.input.section, m.input.title); })
      .def("outlines", outlines_of)
      .def("changed", changed)
      .def("run", run)
      .def("sweep", sweep);
  module.def("load", [](const std::string& path) { return Model(load_tree(path), path); });
  module.def("parse",
             [](const std::string& text) { return Model(case_tree(text, "case"), "case"); });
  module.def("build",
             [](nb::handle tree, const std::string& name) { return Model(node_of(tree), name); });
  module.def("fit", fit, nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), nb::arg());
  module.def("write_file",
             [](const std::string& path, const std::string& text) { write_file(path, text); });
}

}  // namespace flexura::python
