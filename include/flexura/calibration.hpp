// Parameters from measurements, from flexura::calibration. docs/calibration.md has the method.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "flexura/curve.hpp"
#include "flexura/user_law.hpp"

namespace flexura {

struct Parameter {
  std::string name;  ///< As in the case file.
  double value = 0;
  std::optional<double> standard_error = {};  ///< None where the data do not determine it.
  Dimension dimension = Dimension::plain;  ///< Set by fit_law; back_analyse keeps what it is given.
  bool held = false;                       ///< It was not fitted.
  std::map<std::string, double> correlations = {};  ///< With each other that was fitted.
};

/// Points are as in a Fit. Those of a cyclic test keep their signs and their order.
struct FittedTest {
  std::vector<Point> used = {};
  std::vector<Point> fitted = {};
  double rms = 0;
  double start_rms = 0;  ///< At the starting values of a case.
};

struct Fit {
  std::optional<Failure> failure = {};
  std::vector<Parameter> parameters = {};
  double rms = 0;  ///< Of the residuals at the points used, in the measured quantity.
  /// Each is (strain, stress), as magnitudes in engineering terms, or (curvature, moment).
  std::vector<Point> used = {};
  std::vector<Point> left_out = {};
  std::vector<Point> fitted = {};
  std::vector<std::string> warnings = {};
  std::vector<std::string> notes = {};
  std::vector<Message> messages = {};  ///< The notes and the warnings, as data.
  /// Of any fit but that of a law to one monotonic test. `used` and `fitted` are then the first's.
  std::vector<FittedTest> tests = {};
};

/// Those from `steel01` on are fitted to cycles.
enum class FitLaw {
  quad_linear,
  elastic_plastic,
  ec2,
  carreira_chu,
  rebar,
  ramberg_osgood,
  steel01,
  steel02,
  elasticpp,
  hardening,
  concrete01,
  concrete02,
  concrete04
};

struct FitOptions {
  FitLaw law = FitLaw::quad_linear;
  bool true_stress = false;  ///< The data are true stress and strain.
  /// For `ramberg_osgood`, whose limits and default eps_u depend on it.
  Metal metal = Metal::austenitic;
  // The rest are for cycles.
  std::shared_ptr<const UserLaw> own_law = {};  ///< In place of `law`.
  std::map<std::string, double> fix = {};       ///< Keys that keep these values.
  std::map<std::string, double> start = {};     ///< In place of the starts that the data suggest.
};

/// Fits one test to failure, of either sign, or one cyclic test. Throws InputError for data that is
/// too short or that never yields.
Fit fit_law(const std::vector<StressPoint>& measured, const FitOptions& options = {});

/// Fits one cyclic law to several tests, each in the order in which it was run.
Fit fit_cycles(const std::vector<std::vector<StressPoint>>& tests, const FitOptions& options);

struct CurveModel {
  Section section;
  CurveOptions options = {};
};

/// Fits the parameters of `model`, from their starting values, to (curvature, moment) points. Each
/// keeps its sign, and stays within a factor of 20 of its start.
Fit back_analyse(const std::function<CurveModel(const std::vector<double>&)>& model,
                 std::vector<Parameter> start, const std::vector<Point>& measured);

/// A test in the order in which it was run, such as the displacement and the force of a column.
struct CyclicTest {
  std::vector<Point> measured;
  /// The y at each x of `path` in turn, for these values of the parameters.
  std::function<std::vector<double>(const std::vector<double>& values,
                                    const std::vector<double>& path)>
      model;
  Dimension dimension = Dimension::plain;  ///< Of y, for messages.
};

/// As back_analyse, for tests that share their parameters. Each test has the same weight.
Fit back_analyse_cycles(const std::vector<CyclicTest>& tests, std::vector<Parameter> start);

}  // namespace flexura
