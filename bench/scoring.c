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

enum { AGES = 8, RULES_AT_AGE = 20 };
static const double M = 0.2, weight[] = {0.2, 0.6, 1.1, 1.6, 2, 2.3, 2.5, 2.7}, maturity[] = {0, 0.2, 0.7, 1, 1, 1, 1, 1},
                    selectivity[] = {0.1, 0.5, 0.9, 1, 1, 1, 1, 1}, first[] = {150, 110, 80, 55, 38, 26, 18, 30};

static double spawners(const double *numbers) {
  double stock = 0;
  for (int a = 0; a < AGES; a++) stock += numbers[a] * weight[a] * maturity[a];
  return stock;
}

/* Newton's method for Baranov's F, from last season's. */
static double mortality(const double *numbers, double caught, double F) {
  for (int turn = 0; turn < 50; turn++) {
    double rate = 0, slope = 0;
    for (int a = 0; a < AGES; a++) {
      double Z = M + F * selectivity[a], survival = exp(-Z), exposure = (1 - survival) / Z;
      double biomass = numbers[a] * weight[a] * selectivity[a];
      rate += biomass * exposure;
      slope += biomass * selectivity[a] * (survival - exposure) / Z;
    }
    double change = (caught - F * rate) / (rate + F * slope);
    F = fmin(fmax(F + change, 0), 5);
    if (fabs(change) < 1e-4) break;
  }
  return F;
}

static double score_at_age(const double *rule, int *worst) {
  static double numbers[REPLICATES][AGES], F[REPLICATES];
  double total = 0;
  for (int i = 0; i < REPLICATES; i++) memcpy(numbers[i], first, sizeof first), F[i] = 0;
  for (int t = 0; t < SEASONS; t++) {
    int below = 0;
    for (int i = 0; i < REPLICATES; i++) {
      double stock = spawners(numbers[i]), seen = stock * observation[t][i];
      double level = fmin(fmax((seen - rule[2]) / (rule[1] - rule[2]), 0), 1);
      double caught = fmin(rule[0] * seen * level * implementation[t][i], 0.95 * stock);
      double entering = process[t][i] * 200 * stock / (150 + stock);
      F[i] = caught > 0 ? mortality(numbers[i], caught, F[i]) : 0;
      for (int a = 0; a < AGES; a++) {
        double left = numbers[i][a] * exp(-M - F[i] * selectivity[a]);
        numbers[i][a] = entering;
        entering = left;
      }
      numbers[i][AGES - 1] += entering;
      total += caught;
      below += spawners(numbers[i]) < 250;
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
  int worst = 0, at_age = strcmp(arguments[2], "ages") == 0, scored = at_age ? RULES_AT_AGE : RULES;
  for (int repeat = 0; repeat < REPEATS; repeat++) {
    struct timespec from, to;
    clock_gettime(CLOCK_MONOTONIC, &from);
    mean = 0;
    for (int k = 0; k < scored; k++)
      mean += (at_age ? score_at_age(rules[k], &worst) : score(strcmp(arguments[2], "ricker") == 0, rules[k], &worst)) / scored;
    clock_gettime(CLOCK_MONOTONIC, &to);
    best = fmin(best, to.tv_sec - from.tv_sec + 1e-9 * (to.tv_nsec - from.tv_nsec));
  }
  printf("%f %.12g %d\n", 1e-6 * REPLICATES * SEASONS * scored / best, mean, worst);
  return 0;
}
