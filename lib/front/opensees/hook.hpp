// Puts Flexura's sections in the place of OpenSees' own, in its Python module. hook.cpp says how.
// Like OpenSees itself, it serves one thread.
#pragma once

#include <exception>
#include <functional>
#include <set>

#include "front/opensees/stand_in.hpp"

namespace flexura::opensees {

/// Finds its way around the loaded module at `path`. Throws std::runtime_error, with the reason,
/// for a build or a platform that it does not recognise. Nothing below may be called until it
/// returns.
void connect(const std::string& path);

struct NativeSection {
  std::vector<ModelFibre> fibres;
  bool spatial = false;
};
/// Throws InputError unless the model has a Fiber section with this tag.
NativeSection read_section(int tag);

/// Elements that take the section `blueprint->tag` from now on get a StandIn,
void replace(const std::shared_ptr<const Blueprint>& blueprint);
/// until this.
void restore(int tag);

/// What a copy of a section of the model gives after each of these deformations, which it commits.
/// It is asked through OpenSees' own interface, so it may be native or a StandIn.
struct Trials {
  std::vector<StandIn::State> states;
  Stiffness initial_tangent = {};
};
Trials try_section(int tag, std::span<const Values> history);

/// The time that this many copies take to follow `history`, which has a row for each copy in each
/// step. As in an analysis, a step is a trial of them all and then a commit of them all.
double time_section(int tag, std::span<const Values> history, std::size_t points,
                    const std::function<double()>& clock);

/// As try_section, for a section of these fibres outside the model, each elastic with this modulus:
/// first native, and then replaced by the blueprint.
std::array<Trials, 2> try_elastic(const std::shared_ptr<const Blueprint>& blueprint, double modulus,
                                  std::span<const Values> history);

/// What has happened inside OpenSees, where nothing can be thrown.
struct Report {
  /// A request that only a native section can meet. Until it is cleared, every trial fails.
  std::string unserved;
  std::exception_ptr error;  ///< From a user's law.
  std::set<std::string> notices;
  std::size_t copies = 0;  ///< The objects of ours that OpenSees holds.
};
Report& report();

/// Runs a small section of each class through the hook. Throws std::runtime_error if it goes wrong.
void test_hook();

/// Replaces the section, if the blueprint follows it through some cycles. Otherwise throws
/// InputError.
void replace_if_same(Blueprint blueprint);

}  // namespace flexura::opensees
