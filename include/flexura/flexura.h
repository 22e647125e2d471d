/* The C interface, from flexura::c. docs/finite-elements.md is the guide.
 *
 * Units are N and mm. A section of order 3 takes (strain, kx, ky) and gives (axial, mx, my). One of
 * order 2 takes (strain, curvature) and gives (axial, moment), at the angle of its case.
 * A section is immutable, and threads may share it. Each integration point owns a state. */
#ifndef FLEXURA_H
#define FLEXURA_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

typedef struct flexura_section flexura_section;

/* A negative status is an error, whose message flexura_error gives. A trial's status is otherwise
 * the sum of the flags that apply. */
enum {
  FLEXURA_OK = 0,
  FLEXURA_AT_LIMIT = 1, /* Some point is past a strain limit; the forces are still valid. */
  FLEXURA_SINGULAR = 2, /* The flexibility was asked for and does not exist; it is set to zero. */
  FLEXURA_BAD_INPUT = -1,
  FLEXURA_NO_SOLUTION = -2,
  FLEXURA_FAULT = -3 /* Such as a lack of memory. */
};

/* The last error on this thread. It lasts until the next. */
const char* flexura_error(void);

/* From a case file, or its text, which also give the reference point and the count of fibres. */
int flexura_load(const char* path, int order, flexura_section** section);
int flexura_parse(const char* text, int order, flexura_section** section);
void flexura_free(flexura_section* section);

/* A law of your own moves a run of fibres in one step from their old state to a new strain;
 * docs/laws.md is the guide. Value j of the state of fibre i is at [j * count + i]. */
typedef struct flexura_run {
  size_t count;
  const double* strain;
  const double* old_state; /* All zeros in a fibre that has never been strained. */
  double* new_state;       /* Starts as a copy of the old, and is kept only on a commit. */
  double* stress;          /* To be set. */
  double* tangent;         /* To be set, by a law with history. */
  const double* parameters;
} flexura_run;

typedef struct flexura_law {
  const char* name; /* As in law = "name". */
  /* Returns zero, or else the call fails with FLEXURA_BAD_INPUT. Any thread may call it. */
  int (*update)(const flexura_run* run, void* context);
  size_t state_size;      /* Doubles of history for each fibre. */
  const char* parameters; /* The keys that each material gives, such as "fy E"; or NULL. */
  void* context;          /* Must last as long as the section. */
} flexura_law;

/* As flexura_load and flexura_parse, for a case whose materials may name these laws. */
int flexura_load_with(const char* path, int order, const flexura_law* laws, size_t count,
                      flexura_section** section);
int flexura_parse_with(const char* text, int order, const flexura_law* laws, size_t count,
                       flexura_section** section);

/* A builder makes a section with no case text: from polygons and bars, or from fibres alone, which
 * may be in any consistent units. It copies what it is given, and a call that fails adds nothing.
 * `laws` are your own, and may be NULL. Sections outlive their builder. */
typedef struct flexura_builder flexura_builder;
int flexura_new_builder(const flexura_law* laws, size_t count, flexura_builder** builder);
void flexura_free_builder(flexura_builder* builder);

/* `keys` are those of a case file, such as "fy E limit_tension at_limit=lost". Each that has no
 * text takes the next of `values`, and "points" takes all the rest, as strain and stress in turn.
 */
int flexura_add_material(flexura_builder* builder, const char* name, const char* law,
                         const char* keys, const double* values, size_t count);
/* It replaces what lies under it, or cuts a hole if `material` is NULL or "". */
int flexura_add_polygon(flexura_builder* builder, const char* material, const double* x,
                        const double* y, size_t count, double initial_strain);
/* Equal bars, which displace the polygon around them. */
int flexura_add_bars(flexura_builder* builder, const char* material, const double* x,
                     const double* y, size_t count, double area, double initial_strain);
/* Areas may be negative or zero. `initial_strain` may be NULL. */
int flexura_add_fibres(flexura_builder* builder, const char* material, const double* x,
                       const double* y, const double* area, const double* initial_strain,
                       size_t count);
/* `fibres` is the count for polygons, or 0 for the usual one. `angle` is for order 2. `reference`
 * is x and y, or NULL for the centroid. */
int flexura_build(const flexura_builder* builder, int order, int fibres, double angle,
                  const double* reference, flexura_section** section);

/* The case's warnings, one to a line; empty if there are none. */
const char* flexura_warnings(const flexura_section* section);
int flexura_reference(const flexura_section* section, double point[2]);
/* The peak of the monotonic curve. */
int flexura_peak(const flexura_section* section, double axial, double angle, double* moment,
                 double* curvature);

/* With every fibre at the first slope of its law; order x order. */
int flexura_initial_tangent(const flexura_section* section, double* tangent);
/* For each unit of length; in t/mm, unless the densities are in other units. */
int flexura_mass(const flexura_section* section, double* mass);
/* GJ, GAx and GAy, which need an outline. Each call solves for them anew. */
int flexura_torsion_and_shear(const flexura_section* section, double stiffness[3]);

/* In doubles. A state starts with the committed strains, and all zeros is the unstrained state. */
size_t flexura_state_size(const flexura_section* section);
int flexura_reset(const flexura_section* section, double* state);

/* Changes nothing, so a trial is reverted by forgetting it. The matrices are order x order and
 * symmetric, and either may be NULL. */
int flexura_trial(const flexura_section* section, const double* state, const double* strain,
                  double* force, double* tangent, double* flexibility);
int flexura_commit(const flexura_section* section, double* state, const double* strain);

/* For `count` points, whose states, strains, forces and tangents each lie end to end. Returns
 * FLEXURA_AT_LIMIT if any is past a limit, and `at_limit` gets 1 or 0 for each. That and `tangents`
 * may be NULL. A commit that fails changes no state. */
int flexura_trial_many(const flexura_section* section, size_t count, const double* states,
                       const double* strains, double* forces, double* tangents, int* at_limit);
int flexura_commit_many(const flexura_section* section, size_t count, double* states,
                        const double* strains);

/* Returns FLEXURA_AT_LIMIT if this strain passes a limit, and then gives the material, which lasts
 * as long as the section, and `place`: x, y and the signed strain there. */
int flexura_limit(const flexura_section* section, const double* strain, const char** material,
                  double place[3]);

/* The same for the first limit that a commit passed, whatever has happened since. */
int flexura_limit_passed(const flexura_section* section, const double* state, const char** material,
                         double place[3]);

/* Strain that causes no stress in one material, such as that of heating. A state does not hold it,
 * so each call is given the whole of it, as `count` of these; `imposed` may be NULL for none. */
typedef struct flexura_imposed {
  const char* material;
  double strain[3]; /* As many as the order, like a trial strain. */
} flexura_imposed;

int flexura_trial_with(const flexura_section* section, const double* state, const double* strain,
                       const flexura_imposed* imposed, size_t count, double* force, double* tangent,
                       double* flexibility);
int flexura_commit_with(const flexura_section* section, double* state, const double* strain,
                        const flexura_imposed* imposed, size_t count);
int flexura_limit_with(const flexura_section* section, const double* strain,
                       const flexura_imposed* imposed, size_t count, const char** material,
                       double place[3]);

/* The energy stored at `strain`, and the work done and the energy dissipated in the step to it from
 * the state. `committed` is the imposed strain with which the state was committed. */
int flexura_energy(const flexura_section* section, const double* state, const double* strain,
                   const flexura_imposed* imposed, size_t count, const flexura_imposed* committed,
                   size_t committed_count, double energy[3]);

/* Fibres are numbered from 0. Each array of results has one value for each, and may be NULL. */
size_t flexura_fibre_count(const flexura_section* section);
int flexura_fibres(const flexura_section* section, double* x, double* y, double* area,
                   double* initial_strain);
/* The name lasts as long as the section. */
int flexura_fibre_material(const flexura_section* section, size_t fibre, const char** material);
int flexura_fibre_states(const flexura_section* section, const double* state, const double* strain,
                         const flexura_imposed* imposed, size_t count, double* strains,
                         double* stresses, double* tangents, int* lost);
/* Of one fibre: its strain, stress and tangent. `lost` may be NULL. */
int flexura_fibre_state(const flexura_section* section, const double* state, const double* strain,
                        const flexura_imposed* imposed, size_t count, size_t fibre,
                        double values[3], int* lost);

/* A saved state has a format version, and is refused by any other section. */
size_t flexura_saved_size(const flexura_section* section);
int flexura_save(const flexura_section* section, const double* state, double* saved);
int flexura_restore(const flexura_section* section, const double* saved, size_t size,
                    double* state);

/* A force-based beam-column, which keeps its own state; docs/element.md is the guide. One of order
 * 2 is plane: a position has 2 values, and its two ends have 6 freedoms. One of order 3 is spatial,
 * with 3 and 12. */
typedef struct flexura_element flexura_element;

enum { FLEXURA_LINEAR = 0, FLEXURA_P_DELTA = 1, FLEXURA_COROTATIONAL = 2 };

/* Zero gives the default of each. A pair is for the first end and the second. */
typedef struct flexura_element_options {
  int geometry;
  int points;                /* Of Gauss-Lobatto, from 3 to 20; by default 5. */
  double hinge_lengths[2];   /* What each end section stands for, in place of `points`. */
  double slip_lengths[2];    /* What it also stands for, beyond the element. */
  double end_flexibility[2]; /* The rotation of a joint for each unit of moment. */
  int pinned[2];
  double GAy, GAx; /* By default there is no shear strain. */
  double GJ;       /* A spatial element needs this, */
  double top[3];   /* and the direction of its section's top. */
} flexura_element_options;

/* It has the order of the section, and may outlive it. `options` may be NULL. */
int flexura_new_element(const flexura_section* section, const double* from, const double* to,
                        const flexura_element_options* options, flexura_element** element);
/* `stiffness` is EA, EIx and, for order 3, EIy. */
int flexura_new_elastic_element(int order, const double* stiffness, const double* from,
                                const double* to, const flexura_element_options* options,
                                flexura_element** element);
int flexura_copy_element(const flexura_element* element, flexura_element** copy);
void flexura_free_element(flexura_element* element);

/* Moves from the last commit to these total displacements, under a uniform load for each unit of
 * length, in global axes. Gives the forces that the nodes must apply, and the symmetric tangent.
 * `load` and `stiffness` may be NULL. Returns FLEXURA_NO_SOLUTION if it finds no equilibrium, and
 * after any error the element is at its last commit. */
int flexura_element_trial(flexura_element* element, const double* displacements, const double* load,
                          double* forces, double* stiffness);
int flexura_element_commit(flexura_element* element);
int flexura_element_revert(flexura_element* element);

/* On a cut at any place from 0 to 1, in the section's axes: axial, vy, vx, torque, mx and my. */
int flexura_element_forces_at(const flexura_element* element, double place, double forces[6]);
/* Points with fibres are numbered from 0, and each result may be NULL. `yielded` tells whether any
 * steel has, at a commit. */
size_t flexura_element_point_count(const flexura_element* element);
int flexura_element_point(const flexura_element* element, size_t point, double* place,
                          double* weight, double* strain, int* yielded);
/* As flexura_limit_passed, at one point. The material lasts as long as the element. */
int flexura_element_limit(const flexura_element* element, size_t point, const char** material,
                          double place[3]);
/* The committed state of a point, from which its section can give the state of each fibre. */
int flexura_element_state(const flexura_element* element, size_t point, double* state);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
