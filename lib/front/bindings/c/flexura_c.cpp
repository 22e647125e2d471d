// Sections from cases, and their trials, commits and saved states.
#include <array>
#include <cstdint>
#include <cstdio>

#include "front/bindings/c/section.hpp"
#include "front/commands/table.hpp"
#include "response/fibre/fibre_section_data.hpp"

using namespace flexura;
using detail::give_limit;
using detail::guarded;
using detail::report;

namespace {

// A fixed buffer, so that reporting an error cannot itself throw.
thread_local std::array<char, 2048> last_error = {};

int give_response(const flexura_section& section, const Response& response, double* force,
                  double* tangent, double* flexibility) {
  std::copy_n(std::array{response.axial, response.mx, response.my}.begin(), section.order, force);
  if (tangent != nullptr) section.copy(response.tangent, tangent);
  int status = response.limit ? FLEXURA_AT_LIMIT : FLEXURA_OK;
  if (flexibility != nullptr) {
    const auto inverse = response.flexibility();
    section.copy(inverse.value_or(Matrix3{}), flexibility);
    if (!inverse) status += FLEXURA_SINGULAR;
  }
  return status;
}

// The array of many points. Null gives an empty one.
template <class Value>
std::span<Value> rows_of(Value* values, std::size_t count, std::size_t each) {
  if (count > PTRDIFF_MAX / sizeof(Value) / each)
    throw InputError("count", "the count of points is negative, or more than any array holds");
  return {values, values != nullptr ? count * each : 0};
}

Curve peak_curve(const flexura_section& section, double axial, double angle) {
  if (section.resolver) return element_peak(*section.resolver, axial, angle);
  CurveOptions loading{.axial = axial, .angle = angle};
  loading.reference = section.fibres.reference();
  loading.steps = 1;
  return moment_curvature(section.fibres.section(), loading);
}

template <class Read>
int create(const char* source, int order, flexura_section** section, Read read) noexcept {
  if (section != nullptr) *section = nullptr;
  return guarded({source, section}, [&] {
    const std::size_t checked = detail::checked_order(order);
    auto resolver = resolver_for(read());
    const detail::Element element = resolve_element(*resolver, order == 2);
    std::string warnings;
    for (const Message& doubt : element.warnings) warnings += doubt.text() + "\n";
    for (const Message& doubt : element.left_out) warnings += doubt.text() + "\n";
    *section = std::make_unique<flexura_section>(
                   flexura_section{std::move(resolver), element.fibres, checked, warnings})
                   .release();
    return FLEXURA_OK;
  });
}

}  // namespace

int detail::report(int status, const char* message) noexcept {
  std::snprintf(last_error.data(), last_error.size(), "%s", message);
  return status;
}

const char* flexura_error() { return last_error.data(); }

int flexura_load_with(const char* path, int order, const flexura_law* laws, size_t count,
                      flexura_section** section) {
  return create(path, order, section, [&] {
    return with_laws(detail::load_case_file(path), detail::laws_from_c(laws, count));
  });
}

int flexura_parse_with(const char* text, int order, const flexura_law* laws, size_t count,
                       flexura_section** section) {
  return create(text, order, section, [&] {
    return with_laws(detail::parse_case_file(text, "case"), detail::laws_from_c(laws, count));
  });
}

int flexura_load(const char* path, int order, flexura_section** section) {
  return flexura_load_with(path, order, nullptr, 0, section);
}

int flexura_parse(const char* text, int order, flexura_section** section) {
  return flexura_parse_with(text, order, nullptr, 0, section);
}

void flexura_free(flexura_section* section) { delete section; }

const char* flexura_warnings(const flexura_section* section) {
  return section != nullptr ? section->warnings.c_str() : "";
}

int flexura_reference(const flexura_section* section, double* point) {
  return guarded({section, point}, [&] {
    point[0] = section->fibres.reference().x;
    point[1] = section->fibres.reference().y;
    return FLEXURA_OK;
  });
}

int flexura_peak(const flexura_section* section, double axial, double angle, double* moment,
                 double* curvature) {
  return guarded({section, moment, curvature}, [&]() -> int {
    const Curve curve = peak_curve(*section, axial, angle);
    if (curve.failure) return report(FLEXURA_NO_SOLUTION, curve.failure->message.c_str());
    *moment = curve.peak.moment;
    *curvature = curve.peak.curvature;
    return FLEXURA_OK;
  });
}

size_t flexura_state_size(const flexura_section* section) {
  return section != nullptr ? section->fibres.state_size() : 0;
}

int flexura_reset(const flexura_section* section, double* state) {
  return guarded({section, state}, [&] {
    section->fibres.reset(section->state(state));
    return FLEXURA_OK;
  });
}

int flexura_trial(const flexura_section* section, const double* state, const double* strain,
                  double* force, double* tangent, double* flexibility) {
  return guarded({section, state, strain, force}, [&] {
    const Response response = section->fibres.trial(section->state(state), section->plane(strain));
    return give_response(*section, response, force, tangent, flexibility);
  });
}

int flexura_trial_with(const flexura_section* section, const double* state, const double* strain,
                       const flexura_imposed* imposed, size_t count, double* force, double* tangent,
                       double* flexibility) {
  return guarded({section, state, strain, force}, [&] {
    const detail::ImposedList list(*section, imposed, count);
    const Response response =
        section->fibres.trial(section->state(state), section->plane(strain), list.all());
    return give_response(*section, response, force, tangent, flexibility);
  });
}

int flexura_commit(const flexura_section* section, double* state, const double* strain) {
  return guarded({section, state, strain}, [&] {
    section->fibres.commit(section->state(state), section->plane(strain));
    return FLEXURA_OK;
  });
}

int flexura_commit_with(const flexura_section* section, double* state, const double* strain,
                        const flexura_imposed* imposed, size_t count) {
  return guarded({section, state, strain}, [&] {
    const detail::ImposedList list(*section, imposed, count);
    section->fibres.commit(section->state(state), section->plane(strain), list.all());
    return FLEXURA_OK;
  });
}

int flexura_trial_many(const flexura_section* section, size_t count, const double* states,
                       const double* strains, double* forces, double* tangents, int* at_limit) {
  if (section != nullptr && count == 0) return FLEXURA_OK;
  return guarded({section, states, strains, forces}, [&] {
    const std::size_t order = section->order;
    const std::size_t limited = section->fibres.trial_many(
        rows_of(states, count, section->fibres.state_size()), rows_of(strains, count, order),
        rows_of(forces, count, order), rows_of(tangents, count, order * order),
        rows_of(at_limit, count, 1));
    return limited > 0 ? FLEXURA_AT_LIMIT : FLEXURA_OK;
  });
}

int flexura_commit_many(const flexura_section* section, size_t count, double* states,
                        const double* strains) {
  if (section != nullptr && count == 0) return FLEXURA_OK;
  return guarded({section, states, strains}, [&] {
    section->fibres.commit_many(rows_of(states, count, section->fibres.state_size()),
                                rows_of(strains, count, section->order));
    return FLEXURA_OK;
  });
}

int flexura_limit(const flexura_section* section, const double* strain, const char** material,
                  double* place) {
  return flexura_limit_with(section, strain, nullptr, 0, material, place);
}

int flexura_limit_with(const flexura_section* section, const double* strain,
                       const flexura_imposed* imposed, size_t count, const char** material,
                       double* place) {
  return guarded({section, strain, material, place}, [&] {
    const detail::ImposedList list(*section, imposed, count);
    const auto limit =
        detail::limit_under(section->fibres.data(), section->plane(strain), list.all());
    return give_limit(limit, material, place);
  });
}

int flexura_limit_passed(const flexura_section* section, const double* state, const char** material,
                         double* place) {
  return guarded({section, state, material, place}, [&] {
    return give_limit(section->fibres.limit_passed(section->state(state)), material, place);
  });
}

size_t flexura_saved_size(const flexura_section* section) {
  return section != nullptr ? detail::saved_size(section->fibres) : 0;
}

int flexura_save(const flexura_section* section, const double* state, double* saved) {
  return guarded({section, state, saved}, [&] {
    const std::vector<double> values = section->fibres.save(section->state(state));
    std::copy(values.begin(), values.end(), saved);
    return FLEXURA_OK;
  });
}

int flexura_restore(const flexura_section* section, const double* saved, size_t size,
                    double* state) {
  return guarded({section, saved, state}, [&] {
    section->fibres.restore({saved, size}, section->state(state));
    return FLEXURA_OK;
  });
}

// Lets the Fortran module report what it alone can check. It is no part of the C interface.
extern "C" [[gnu::visibility("default")]] int flexura_refuse_(const char* message) {
  return report(FLEXURA_BAD_INPUT, message);
}
