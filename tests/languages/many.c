/* Many points in one call. many.f90 takes the same steps. */
#include <flexura/flexura.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void check(int holds, const char* what) {
  if (holds) return;
  fprintf(stderr, "failed: %s; %s\n", what, flexura_error());
  exit(1);
}

static int near(double value, double expected) {
  return value > expected - 1e-3 && value < expected + 1e-3;
}

/* Two flanges of 500 mm2, 200 mm apart: one point is elastic, one bent past yield, one torn. */
int main(void) {
  const double steel[] = {400, 2e5, 0.01}, x[] = {0, 0}, y[] = {100, -100}, area[] = {500, 500};
  const double strains[3][2] = {{1e-3, 0}, {0, 5e-5}, {0.02, 0}};
  const double unloaded[2][2] = {{0, 0}, {0, 3e-5}}, bad[2][2] = {{5e-3, 0}, {NAN, 0}};
  double forces[3][2], tangents[3][2][2];
  int at_limit[3];
  flexura_builder* builder = NULL;
  flexura_section* section = NULL;
  flexura_new_builder(NULL, 0, &builder);
  flexura_add_material(builder, "steel", "elastic-plastic", "fy E limit_tension", steel, 3);
  flexura_add_fibres(builder, "steel", x, y, area, NULL, 2);
  check(flexura_build(builder, 2, 0, 0, NULL, &section) == FLEXURA_OK, "build");
  flexura_free_builder(builder);
  const size_t size = flexura_state_size(section);
  double* states = calloc(3 * size, sizeof(double));

  check(flexura_trial_many(section, 3, states, (const double*)strains, (double*)forces,
                           (double*)tangents, at_limit) == FLEXURA_AT_LIMIT,
        "a trial");
  check(near(forces[0][0], 2e5) && near(forces[1][1], 4e7) && near(forces[2][0], 4e5), "forces");
  check(near(tangents[0][0][0], 2e8) && near(tangents[0][1][1], 2e12), "the elastic tangent");
  check(near(tangents[1][1][1], 0), "the plastic tangent");
  check(!at_limit[0] && !at_limit[1] && at_limit[2], "limits");

  check(flexura_commit_many(section, 2, states, (const double*)bad) == FLEXURA_BAD_INPUT, "NaN");
  check(states[0] == 0, "a commit that fails changes nothing");
  check(flexura_commit_many(section, (size_t)-1, states, (const double*)strains) < 0, "the count");
  check(flexura_commit_many(section, 3, NULL, (const double*)strains) < 0, "no states");
  check(flexura_commit_many(section, 0, NULL, NULL) == FLEXURA_OK, "no points");

  check(flexura_commit_many(section, 3, states, (const double*)strains) == FLEXURA_OK, "commit");
  check(flexura_trial_many(section, 2, states, (const double*)unloaded, (double*)forces, NULL,
                           NULL) == FLEXURA_OK,
        "unloading");
  check(near(forces[0][0], 0) && near(forces[1][1], 0), "the lasting curvature");
  check(flexura_trial(section, states + size, unloaded[0], forces[0], NULL, NULL) == FLEXURA_OK &&
            near(forces[0][1], -4e7),
        "a row is an ordinary state");
  free(states);
  flexura_free(section);
  return 0;
}
