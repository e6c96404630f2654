/* The scoring loop of scoring.js in plain C. Prints millions of replicate-seasons a second, and the mean catch. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { REPLICATES = 1000, SEASONS = 50, RULES = 200, REPEATS = 3 };

static double process[SEASONS][REPLICATES], observation[SEASONS][REPLICATES], implementation[SEASONS][REPLICATES];
static double rules[RULES][3];

static double score(int ricker, const double *rule, int *worst) {
  double stock[REPLICATES], total = 0, fraction = rule[0], lowest = rule[2], slope = 1 / (rule[1] - rule[2]);
  for (int i = 0; i < REPLICATES; i++) stock[i] = 450;
  for (int t = 0; t < SEASONS; t++) {
    int below = 0;
    for (int i = 0; i < REPLICATES; i++) {
      double seen = stock[i] * observation[t][i], level = (seen - lowest) * slope;
      level = level < 0 ? 0 : level;
      level = level > 1 ? 1 : level;
      double wanted = fraction * seen * level * implementation[t][i], most = 0.95 * stock[i];
      double caught = wanted < most ? wanted : most, left = stock[i] - caught;
      double next = ricker ? 2 * left * exp(-0.0007 * left) : left + 0.4 * stock[i] * (1 - stock[i] / 1000);
      stock[i] = next > 0 ? next * process[t][i] : 0;
      total += caught;
      below += stock[i] < 250;
    }
    if (below > *worst) *worst = below;
  }
  return total / REPLICATES / SEASONS;
}

int main(int count, char **arguments) {
  FILE *inputs = count == 3 ? fopen(arguments[1], "rb") : NULL;
  if (!inputs || !fread(process, sizeof process, 1, inputs) || !fread(observation, sizeof observation, 1, inputs) ||
      !fread(implementation, sizeof implementation, 1, inputs) || !fread(rules, sizeof rules, 1, inputs))
    return 1;
  double best = INFINITY, mean = 0;
  int worst = 0;
  for (int repeat = 0; repeat < REPEATS; repeat++) {
    struct timespec from, to;
    clock_gettime(CLOCK_MONOTONIC, &from);
    mean = 0;
    for (int k = 0; k < RULES; k++) mean += score(strcmp(arguments[2], "ricker") == 0, rules[k], &worst) / RULES;
    clock_gettime(CLOCK_MONOTONIC, &to);
    best = fmin(best, to.tv_sec - from.tv_sec + 1e-9 * (to.tv_nsec - from.tv_nsec));
  }
  printf("%f %.12g %d\n", 1e-6 * REPLICATES * SEASONS * RULES / best, mean, worst);
  return 0;
}
