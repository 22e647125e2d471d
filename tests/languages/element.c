/* The beam element against closed forms. element.f90 takes some of the same steps. */
#include <flexura/flexura.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define L 3000.0
#define EA 2e8
#define EI 2e12
#define PLASTIC_MOMENT 4e7

static const double origin[3] = {0, 0, 0}, along_x[3] = {L, 0, 0}, at_rest[12] = {0};
static const double elastic[3] = {EA, EI, EI / 4};

static void check(int holds, const char* what) {
  if (holds) return;
  fprintf(stderr, "failed: %s; %s\n", what, flexura_error());
  exit(1);
}

static void ok(int status, const char* what) { check(status == FLEXURA_OK, what); }

static void refused(int status, const char* cause) {
  check(status == FLEXURA_BAD_INPUT && strstr(flexura_error(), cause) != NULL, cause);
}

static void agree(double value, double expected, const char* what) {
  const double error = value / expected - 1;
  if (error > -1e-8 && error < 1e-8) return;
  fprintf(stderr, "failed: %s is %.12g, and not %.12g\n", what, value, expected);
  exit(1);
}

/* Four bars of 250 mm2, 200 mm apart in y and 100 mm in x. They have the stiffnesses `elastic`. */
static flexura_section* four_bars(int order) {
  const double steel[] = {400, 2e5, 0.01}, area[] = {250, 250, 250, 250};
  const double x[] = {-50, 50, -50, 50}, y[] = {100, 100, -100, -100};
  flexura_builder* builder = NULL;
  flexura_section* section = NULL;
  flexura_new_builder(NULL, 0, &builder);
  flexura_add_material(builder, "steel", "elastic-plastic", "fy E limit_tension", steel, 3);
  flexura_add_fibres(builder, "steel", x, y, area, NULL, 4);
  ok(flexura_build(builder, order, 0, 0, NULL, &section), "build");
  flexura_free_builder(builder);
  return section;
}

/* Along x. It outlives its section. */
static flexura_element* beam(int order, int has_fibres, const flexura_element_options* options) {
  flexura_element* element = NULL;
  if (has_fibres) {
    flexura_section* section = four_bars(order);
    ok(flexura_new_element(section, origin, along_x, options, &element), "an element of fibres");
    flexura_free(section);
  } else {
    ok(flexura_new_elastic_element(order, elastic, origin, along_x, options, &element), "elastic");
  }
  return element;
}

static void plane_stiffness_and_load(int has_fibres) {
  flexura_element* element = beam(2, has_fibres, NULL);
  double forces[6], k[6][6], cut[6];
  ok(flexura_element_trial(element, at_rest, (double[]){4, -10}, forces, (double*)k), "a load");
  agree(k[0][0], EA / L, "the axial stiffness");
  agree(k[1][4], -12 * EI / (L * L * L), "the stiffness in sway");
  agree(k[5][2], 2 * EI / L, "the carry-over");
  agree(forces[0], -4 * L / 2, "the reaction along");
  agree(forces[4], 10 * L / 2, "the reaction across");
  agree(forces[2], 10 * L * L / 12, "the fixed-end moment");
  ok(flexura_element_forces_at(element, 0.25, cut), "a cut");
  agree(cut[0], 4 * L / 4, "its axial force");
  agree(cut[1], 10 * L / 4, "its shear");
  agree(cut[4], 10 * L * L / 96, "its moment");
  check(flexura_element_point_count(element) == (has_fibres ? 5 : 0), "the points");
  flexura_free_element(element);
}

/* The top is along z, so EIx resists movement along z. */
static void spatial_stiffness_and_load(int has_fibres) {
  const flexura_element_options options = {.GAy = 4e7, .GAx = 1e8, .GJ = 3e11, .top = {0, 0, 1}};
  flexura_element* element = beam(3, has_fibres, &options);
  const double twisted[12] = {[9] = 0.01};
  double forces[12], k[12][12], cut[6];
  ok(flexura_element_trial(element, twisted, (double[]){0, 2, -10}, forces, (double*)k), "space");
  agree(1 / k[8][8], L * L * L / (12 * EI) + L / 4e7, "the flexibility along z");
  agree(1 / k[7][7], L * L * L / (3 * EI) + L / 1e8, "the flexibility along y");
  agree(forces[9], 3e11 * 0.01 / L, "the torque");
  agree(forces[8], 10 * L / 2, "the reaction along z");
  ok(flexura_element_forces_at(element, 0, cut), "a cut");
  agree(cut[1], 10 * L / 2, "vy");
  agree(cut[2], 2 * L / 2, "vx");
  agree(cut[3], 3e11 * 0.01 / L, "its torque");
  agree(cut[4], -10 * L * L / 12, "mx");
  agree(cut[5], -2 * L * L / 12, "my");
  flexura_free_element(element);
}

static void ends(void) {
  const flexura_element_options options = {
      .points = 3, .slip_lengths = {150, 0}, .end_flexibility = {2e-11, 0}, .pinned = {0, 1}};
  flexura_element* element = beam(2, 1, &options);
  double forces[6], k[6][6];
  ok(flexura_element_trial(element, at_rest, NULL, forces, (double*)k), "a pin");
  agree(1 / k[2][2], (L / 3 + 150) / EI + 2e-11, "the rotation with slip and a joint");
  check(k[5][5] == 0 && flexura_element_point_count(element) == 3, "a pin and three points");
  flexura_free_element(element);
}

static void geometries(void) {
  double forces[6];
  flexura_element_options options = {.geometry = FLEXURA_P_DELTA, .pinned = {1, 1}};
  flexura_element* element = beam(2, 0, &options);
  ok(flexura_element_trial(element, (double[]){0, 0, 0, -3, 30, 0}, NULL, forces, NULL), "sway");
  agree(forces[4], -3 * EA / L * 30 / L, "the shear of a leaning strut");
  flexura_free_element(element);

  /* It turns through a right angle, and stretches by 3 mm. */
  const double right_angle = 1.5707963267948966;
  const double turned[6] = {0, 0, right_angle, -L, L + 3, right_angle};
  options = (flexura_element_options){.geometry = FLEXURA_COROTATIONAL};
  element = beam(2, 1, &options);
  ok(flexura_element_trial(element, turned, NULL, forces, NULL), "a quarter turn");
  agree(forces[4], 3 * EA / L, "the tension, which is now along y");
  flexura_free_element(element);
}

/* All the rotation past first yield is in the hinge, whose bars pass their limit. */
static void hinge(void) {
  const flexura_element_options options = {.hinge_lengths = {300, 0}, .pinned = {0, 1}};
  const double at_yield = PLASTIC_MOMENT * L / (3 * EI);
  flexura_element *element = beam(2, 1, &options), *copy = NULL;
  double forces[6], place, weight, strain[2];
  int yielded;
  ok(flexura_element_trial(element, (double[6]){[2] = 0.05}, NULL, forces, NULL), "a hinge");
  agree(forces[2], PLASTIC_MOMENT, "the plastic moment");
  ok(flexura_element_point(element, 0, &place, &weight, strain, &yielded), "before the commit");
  check(place == 0 && !yielded, "the first point");
  agree(weight, 300 / L, "its weight");
  agree(-strain[1], PLASTIC_MOMENT / EI + (0.05 - at_yield) / 300, "its curvature");

  ok(flexura_element_commit(element), "commit");
  ok(flexura_element_point(element, 0, NULL, NULL, NULL, &yielded), "after the commit");
  check(yielded, "yield");
  const char* material;
  double at[3];
  ok(flexura_element_limit(element, 1, &material, at), "the second point is within its limits");
  check(flexura_element_limit(element, 0, &material, at) == FLEXURA_AT_LIMIT &&
            strcmp(material, "steel") == 0 && at[1] == 100,
        "the top bars tore");
  flexura_section* section = four_bars(2);
  double* state = malloc(flexura_state_size(section) * sizeof(double));
  ok(flexura_element_state(element, 0, state), "its state");
  flexura_trial(section, state, (double[]){strain[0], strain[1] + 1e-5}, forces, NULL, NULL);
  agree(forces[1], 1e-5 * EI - PLASTIC_MOMENT, "the moment as that state unloads");
  free(state);
  flexura_free(section);

  ok(flexura_copy_element(element, &copy), "a copy");
  flexura_free_element(element);
  ok(flexura_element_trial(copy, (double[6]){[2] = 0.04}, NULL, forces, NULL), "unloading");
  agree(forces[2], PLASTIC_MOMENT - 0.01 * 3 * EI / L, "the moment on unloading");
  ok(flexura_element_revert(copy), "revert");
  ok(flexura_element_forces_at(copy, 0, forces), "a cut");
  agree(forces[4], -PLASTIC_MOMENT, "the committed moment");
  flexura_free_element(copy);
}

static void collapse(void) {
  flexura_element* element = beam(2, 1, NULL);
  const double load = 16 * PLASTIC_MOMENT / (L * L);
  double forces[6];
  ok(flexura_element_trial(element, at_rest, (double[]){0, -0.99 * load}, forces, NULL), "below");
  check(flexura_element_trial(element, at_rest, (double[]){0, -1.01 * load}, forces, NULL) ==
            FLEXURA_NO_SOLUTION,
        "above the collapse load");
  flexura_free_element(element);
}

static void bad_input(void) {
  flexura_element *element = beam(2, 1, NULL), *none = element;
  double forces[6];
  ok(flexura_element_trial(element, (double[6]){[3] = 1}, NULL, forces, NULL), "a stretch");
  refused(flexura_element_trial(element, (double[6]){NAN}, NULL, forces, NULL), "displacements");
  ok(flexura_element_forces_at(element, 0, forces), "a cut");
  check(forces[0] == 0, "an error reverts");
  refused(flexura_element_trial(element, NULL, NULL, forces, NULL), "null");
  refused(flexura_element_commit(NULL), "null");
  refused(flexura_element_forces_at(element, 1.5, forces), "place");
  refused(flexura_element_point(element, 5, NULL, NULL, NULL, NULL), "point");
  refused(flexura_new_elastic_element(4, elastic, origin, along_x, NULL, &none), "order");
  check(none == NULL, "no element is made");
  refused(flexura_new_elastic_element(2, elastic, origin, origin, NULL, &none), "length");
  refused(flexura_new_elastic_element(3, elastic, origin, along_x, NULL, &none), "top");
  flexura_element_options options = {.top = {0, 1, 0}};
  refused(flexura_new_elastic_element(3, elastic, origin, along_x, &options, &none), "GJ");
  options.geometry = 3;
  refused(flexura_new_elastic_element(2, elastic, origin, along_x, &options, &none), "geometry");
  flexura_free_element(element);
  flexura_free_element(NULL);
}

int main(void) {
  for (int has_fibres = 0; has_fibres < 2; ++has_fibres) {
    plane_stiffness_and_load(has_fibres);
    spatial_stiffness_and_load(has_fibres);
  }
  ends();
  geometries();
  hinge();
  collapse();
  bad_input();
  return 0;
}
