#include <flexura/flexura.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void check(int holds, const char* what) {
  if (holds) return;
  fprintf(stderr, "failed: %s; %s\n", what, flexura_error());
  exit(1);
}

static int near(double value, double expected) {
  return value / expected > 1 - 1e-6 && value / expected < 1 + 1e-6;
}

int main(int argc, char** argv) {
  const double yield = 355 * 50 * 200 * 200 / 6.0;
  const double bent[2] = {0, 2 * 355 / 210e3 / 100};
  const double straight[2] = {0, 1e-12};
  const double broken[2] = {0, 3e-4};
  double force[2], tangent[4], flexibility[4], place[3];
  const char* material = NULL;
  flexura_section* section = NULL;
  check(flexura_parse("format = 2", 2, &section) == FLEXURA_BAD_INPUT, "bad input");
  check(strstr(flexura_error(), "format") != NULL, "its message");
  check(argc == 2 && flexura_load(argv[1], 2, &section) == FLEXURA_OK, "load");

  double* state = calloc(flexura_state_size(section), sizeof(double));
  double* saved = calloc(flexura_saved_size(section), sizeof(double));
  check(flexura_trial(section, state, bent, force, tangent, flexibility) == FLEXURA_OK, "trial");
  check(near(force[1], 1.375 * yield) && near(tangent[3] * flexibility[3], 1), "loading");
  check(flexura_commit(section, state, bent) == FLEXURA_OK, "commit");
  check(flexura_save(section, state, saved) == FLEXURA_OK, "save");
  check(flexura_reset(section, state) == FLEXURA_OK, "reset");
  check(flexura_restore(section, saved, flexura_saved_size(section), state) == FLEXURA_OK,
        "restore");
  check(flexura_trial(section, state, straight, force, NULL, NULL) == FLEXURA_OK, "trial");
  check(near(force[1], -0.625 * yield), "unloading");
  check(flexura_trial(section, state, broken, force, NULL, NULL) == FLEXURA_AT_LIMIT, "limit");
  check(flexura_limit(section, broken, &material, place) == FLEXURA_AT_LIMIT, "its place");
  check(strcmp(material, "steel") == 0 && near(place[2], 0.03), "its material");
  check(flexura_trial(section, NULL, bent, force, NULL, NULL) == FLEXURA_BAD_INPUT, "no state");
  check(flexura_peak(section, 1e9, 0, force, tangent) == FLEXURA_NO_SOLUTION, "overload");
  free(state);
  free(saved);
  flexura_free(section);
  return 0;
}
