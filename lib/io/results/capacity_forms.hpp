// The result of any capacity method, in one form.
#pragma once

#include <array>

#include "flexura/capacity.hpp"
#include "io/case/fields.hpp"
#include "io/results/layout.hpp"

namespace flexura::detail {

inline constexpr std::array<std::string_view, 5> method_names{"fibre", "plastic", "csm", "fourier",
                                                              "strain"};

struct MethodResult {
  std::string_view name;
  Capacity capacity;
  Node details = Node::table();  // What only this method gives,
  std::vector<Row> rows = {};    // and the same for people.
  std::string stresses = {};     // The rigid-plastic stresses that it used.
};

/// The case's options for a monotonic curve that runs to its end.
CurveOptions whole_curve(const Case& input);

CapacityOptions capacity_options(const Case& input);

/// The method, if one is chosen, and its options. Then checks for unknown ones.
std::pair<std::optional<std::size_t>, CapacityOptions> read_capacity_options(Fields& f,
                                                                             const Case& input);

MethodResult run_method(std::size_t method, const Case& input, const CapacityOptions& options);

/// The fibre result first. A method whose materials lack what it needs gives that as its reason.
std::vector<MethodResult> run_all_methods(const Case& input, const CapacityOptions& options);

}  // namespace flexura::detail
