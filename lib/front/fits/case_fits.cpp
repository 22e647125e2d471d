// Fits the values at some paths of a case to tests of its section, or of a column made of it.
#include <fmt/core.h>

#include "analysis/analyses.hpp"
#include "analysis/calibration/joint_fit.hpp"
#include "analysis/calibration/loops.hpp"
#include "front/commands/table.hpp"
#include "front/fits/fits.hpp"
#include "front/fits/measurements.hpp"
#include "front/studies/varied.hpp"
#include "io/case/paths.hpp"
#include "support/words.hpp"

namespace flexura::detail {
namespace {

// A test has no partial factor. The first model is a curve that rises steadily to the section's own
// limit, and the others follow the measured history, past any limit.
const Scope fitted_scope{held_curve_settings.without({Setting::design}), {Setting::design}};
const Scope cycled_scope{whole_curve_settings.without({Setting::design, Setting::fixed}),
                         {Setting::design, Setting::history, Setting::steps}};

Case resolved(const Resolver& resolver, const Scope& scope) {
  return resolver.under(within(scope.obeys, resolver.written().curve));
}

struct CaseMeasurands {
  Measurand curvature{"curvature", {"curvature", "kappa", "phi", "k", "κ"}, Dimension::curvature};
  Measurand moment{"moment", {"moment", "m"}, Dimension::moment};
  Measurand displacement{
      "displacement", {"disp", "defl", "drift", "delta", "δ", "Δ"}, Dimension::length};
  Measurand force{"force", {"force", "shear", "load", "v", "h", "f"}, Dimension::force};
  std::optional<bool> cyclic;

  explicit CaseMeasurands(Fields& options) : cyclic(options.boolean("cyclic")) {
    curvature.column = options.text("curvature_column");
    moment.column = options.text("moment_column");
    displacement.column = options.text("displacement_column");
    force.column = options.text("force_column");
    displacement.not_words = force.not_words = {"axial", "vertical", "moment"};
  }
};

// One test, and its case with a place for each value that is fitted to it.
class CaseTest {
 public:
  CaseTest(const TableSource& data, CaseFile file, const CaseMeasurands& measured, Source& source)
      : data_(data), file_(std::move(file)), first_(resolver_for(file_)) {
    add_messages(source.warnings, resolved(*first_, fitted_scope).messages);
    const auto read = [&](const Measurand& x, const Measurand& y) {
      points_ = read_measurements(data, x, y, source).points;
      axes = {title_of(data),
              {std::string(x.name), x.dimension},
              {std::string(y.name), y.dimension},
              points_.size()};
    };
    // A pipe can be read only once, so only a flag can tell that it is of a column.
    const auto has = [&](const Measurand& one) {
      return data.can_be_read_twice() ? is_named_in(data, one) : one.column.has_value();
    };
    of_column_ = measured.displacement.column || measured.force.column;
    if (!of_column_ && !measured.curvature.column && has(measured.displacement)) {
      of_column_ = !has(measured.curvature);
      // With both, it is the column's if it is cyclic and the case has a column.
      if (!of_column_ && first_->written().pushover) {
        read(measured.curvature, measured.moment);
        of_column_ = has_loops(points_);
      }
    }
    if (of_column_) {
      const bool by_moment =
          !measured.force.column &&
          (measured.moment.column || (!has(measured.force) && has(measured.moment)));
      read(measured.displacement, by_moment ? measured.moment : measured.force);
    } else {
      read(measured.curvature, measured.moment);
    }
    axes.cyclic = of_column_ || measured.cyclic.value_or(has_loops(points_));
    if (of_column_ && !first_->written().pushover) {
      throw InputError(
          "case",
          fmt::format("{}: a column's test needs its length; add a [pushover] table with one",
                      file_.name));
    }
  }

  // Gives the value that the case has there, if it has one.
  std::optional<NumberRead> add_path(const std::string& path, std::size_t parameter,
                                     Fields& options) {
    Route route;
    try {
      route = route_to(file_.tree, path, optional_tables(command_tables()));
    } catch (const InputError& error) {
      throw InputError(error.field(), placed(Place{file_.name}, error.reason()));
    }
    if (std::ranges::count(places_, route, &Slot::route) > 0)
      options.fail("vary", quote(path) + " is given twice; remove one");
    if (scope().ignores(path))
      options.warn("vary",
                   warning("no-effect", "{} has no effect on the fitted curve", quote(path)));
    places_.push_back({route, parameter});
    return read_at(route, {});
  }

  // What the case's reader takes this value for, at the path that was last added.
  [[nodiscard]] std::optional<NumberRead> read_last(const Node& value) const {
    return read_at(places_.back().route, value);
  }

  [[nodiscard]] FitTest ready(const std::vector<NumberRead>& starts) {
    starts_ = starts;
    return naming_the_data(data_, [&] {
      if (of_column_) return column_test();
      if (axes.cyclic) return section_test();
      const auto model = [this](const Values& values) {
        const Case input = resolved(*resolver_at(values), fitted_scope);
        return CurveModel{input.section, input.curve};
      };
      return curve_test(model, points_, places_.size());
    });
  }

  [[nodiscard]] Messages notes_on_scope() const {
    if (of_column_) return {};  // The pushover gives its own.
    return left_out(scope(), first_->written(), first_->written().curve);
  }

  // The materials that hold a fitted value.
  void add_materials(std::vector<Material>& materials, const Values& values) const {
    CaseFile file = file_at(values);
    for (const Slot& place : places_) {
      if (!same_name(file.tree.items[place.route[0]].key, "materials") || place.route.size() < 3)
        continue;
      const Node& table = node_at(file.tree, {place.route[0], place.route[1]});
      if (std::ranges::count(materials, table.key, &Material::name) > 0) continue;
      Source source;
      materials.push_back(read_material(table, table.key, source));
    }
  }

  TestAxes axes;

 private:
  struct Slot {
    Route route;
    std::size_t parameter;
  };

  [[nodiscard]] const Scope& scope() const {
    if (of_column_) return pushover_scope;
    return axes.cyclic ? cycled_scope : fitted_scope;
  }

  [[nodiscard]] std::optional<NumberRead> read_at(const Route& route, const Node& value) const {
    CaseFile file = file_;
    Node& node = node_at(file.tree, route);
    if (value.type != Node::Type::null) assign(node, value);
    std::optional<NumberRead> seen;
    node.read_as = &seen;
    try {
      resolver_for(file);
    } catch (const InputError& error) {
      if (error.reason().id == "unknown-key") throw;
    }
    return seen;
  }

  [[nodiscard]] CaseFile file_at(const Values& values) const {
    CaseFile file = file_;
    for (const auto& [route, parameter] : places_)
      assign(node_at(file.tree, route), value_like(starts_[parameter], values[parameter]));
    return file;
  }

  [[nodiscard]] std::shared_ptr<const Resolver> resolver_at(const Values& values) const {
    return resolver_for(file_at(values));
  }

  [[nodiscard]] VisitedMoments bent(const Values& values, const Values& curvatures) const {
    const Case input = resolved(*resolver_at(values), cycled_scope);
    return moments_through(input.section, input.curve, curvatures);
  }

  [[nodiscard]] FitTest section_test() const {
    const auto moments = [this](const Values& values, const Values& path) {
      return bent(values, path).moments;
    };
    FitTest test = history_test({points_, moments, Dimension::moment}, most_points_of_a_member);
    test.finish = [this](const Values& values, FittedTest& result, Messages& messages) {
      add_messages(messages, bent(values, path_of(result)).messages);
    };
    return test;
  }

  [[nodiscard]] PushoverResponse pushed(const Values& values, const Values& displacements,
                                        PushFor wanted) const {
    const auto resolver = resolver_at(values);
    Case input = with_origin(resolver->written(), resolver);
    input.pushover.value().history = displacements;
    PushoverResponse response = pushover_for(wanted, input);
    if (response.failure) throw InputError("data", response.failure->reason);
    return response;
  }

  [[nodiscard]] FitTest column_test() const {
    const auto member =
        axes.y.dimension == Dimension::force ? &PushoverPoint::force : &PushoverPoint::moment;
    const auto model = [this, member](const Values& values, const Values& path) {
      Values found;
      for (const PushoverPoint& visit : pushed(values, path, PushFor::visits).visits)
        found.push_back(visit.*member);
      return found;
    };
    FitTest test = history_test({points_, model, axes.y.dimension}, most_points_of_a_member);
    test.finish = [this](const Values& values, FittedTest& result, Messages& messages) {
      add_note(messages, "fitted-on-element",
               "the column is the beam element, as under any history; hinge = \"element\" gives "
               "its pushover");
      add_messages(messages, pushed(values, path_of(result), PushFor::all).messages);
    };
    return test;
  }

  [[nodiscard]] static Values path_of(const FittedTest& result) {
    Values path(result.fitted.size());
    std::ranges::transform(result.fitted, path.begin(), &Point::x);
    return path;
  }

  const TableSource& data_;
  CaseFile file_;
  std::shared_ptr<const Resolver> first_;
  std::vector<Point> points_;
  bool of_column_ = false;
  std::vector<Slot> places_;
  std::vector<NumberRead> starts_;  // Of every parameter of the fit.
};

// The tests to which a parameter belongs, and its path. "2:" before a path keeps it to test 2.
std::pair<std::span<CaseTest>, std::string> owners_of(const std::string& name,
                                                      std::vector<CaseTest>& tests) {
  const std::size_t colon = name.find(':');
  const auto number =
      colon != std::string::npos ? whole_number(trimmed(name.substr(0, colon))) : std::nullopt;
  if (!number) return {tests, name};
  if (*number != std::round(*number) || *number < 1 || *number > static_cast<double>(tests.size()))
    throw InputError("vary", fmt::format("{} is for no test; they are counted from 1 to {}",
                                         quote(name), tests.size()));
  return {std::span(tests).subspan(static_cast<std::size_t>(*number) - 1, 1),
          std::string(trimmed(name.substr(colon + 1)))};
}

// Gives the parameter a place in each of its cases, and finds its start.
NumberRead add_parameter(const Named& named, std::size_t index, std::vector<CaseTest>& tests,
                         Fields& options, Messages& messages) {
  const auto [owners, path] = owners_of(named.column.name, tests);
  std::optional<NumberRead> start;
  for (CaseTest& test : owners) {
    const std::optional<NumberRead> own = test.add_path(path, index, options);
    if (start && own && own->quantity.value != start->quantity.value) {
      add_warning(messages, "shared-value",
                  "the cases differ in {}, but the fit gives all of them one value; write 1:{} and "
                  "so on for one each",
                  path, path);
    }
    if (!start) start = own;
  }
  if (named.rest) {
    if (!start) start = owners[0].read_last(1.0);
    if (start) return named.number(*named.rest, start->quantity.dimension);
  }
  if (start) return *start;
  throw InputError(
      "vary",
      fmt::format("{} needs a number in the case to start from; give it there, or here as {}=VALUE",
                  quote(path), printable(path)));
}

}  // namespace

FitReport fit_cases(const std::vector<TableSource>& data, Request& request) {
  Fields& options = request.options;
  options.need("vary");
  const std::vector<std::string> items = read_items(options, "vary");
  const CaseMeasurands measured(options);
  const Loop loop = request.search_loop(request.read_threads());
  options.done();
  const std::vector<CaseFile>& more = request.more_files;
  if (!more.empty() && more.size() + 1 != data.size()) {
    throw InputError(
        "case",
        fmt::format("there are {} tests and {} cases; give one case for all, or one for each",
                    data.size(), more.size() + 1));
  }
  if (data.size() > most_tests || items.size() > most_tests)
    throw InputError("data", "a fit takes at most 100 tests and 100 parameters");
  std::vector<CaseTest> tests;
  tests.reserve(data.size());
  for (std::size_t i = 0; i < data.size(); ++i)
    tests.emplace_back(data[i], i == 0 || more.empty() ? *request.file : more[i - 1], measured,
                       options.source());

  Messages messages;
  std::vector<NumberRead> starts;
  std::vector<Parameter> parameters;
  for (const std::string& item : items) {
    const Named named(item);
    const Quantity start =
        starts.emplace_back(add_parameter(named, starts.size(), tests, options, messages)).quantity;
    parameters.push_back({named.column.name, start.value, {}, start.dimension});
  }
  FitReport report;
  std::vector<FitTest> ready;
  for (CaseTest& test : tests) {
    ready.push_back(test.ready(starts));
    report.tests.push_back(test.axes);
  }
  const auto fit = [&] { return back_analyse_by(loop, ready, parameters); };
  report.fit = data.size() == 1 ? naming_the_data(data[0], fit) : fit();

  add_messages(report.fit.messages, messages);
  Values values;
  for (const Parameter& parameter : report.fit.parameters) values.push_back(parameter.value);
  for (const CaseTest& test : tests) {
    add_messages(report.fit.messages, test.notes_on_scope());
    test.add_materials(report.materials, values);
  }
  return report;
}

}  // namespace flexura::detail
