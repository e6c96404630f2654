// Writes the simulated tables in examples/. Run it after a build; the seeds make it repeatable.
import { writeFileSync } from 'node:fs';
import { randomStream } from '../dist/numerics/random.js';

function write(name, header, rows) {
  const lines = rows.map((row) => row.map((value, i) => (i === 0 ? value : Number(value.toPrecision(3)))).join(','));
  writeFileSync(
    new URL(`../examples/${name}`, import.meta.url),
    [`Simulated data: no real fishery`, header, ...lines, ''].join('\n'),
  );
}

const factor = (random, sd) => Math.exp(sd * random.normal() - sd ** 2 / 2);

// A Schaefer stock (r 0.4, K 12,000 t) that is fished down and then partly rebuilt.
{
  const random = randomStream(1, 'bank');
  let stock = 12_000;
  const rows = Array.from({ length: 25 }, (_, t) => {
    const fraction = t < 13 ? 0.04 + 0.027 * t : Math.max(0.13, 0.36 - 0.05 * (t - 12));
    const row = [2002 + t, fraction * stock * factor(random, 0.08), 0.02 * stock * factor(random, 0.1)];
    stock = (stock + 0.4 * stock * (1 - stock / 12_000) - row[1]) * factor(random, 0.05);
    return row;
  });
  write('bank.csv', 'Year,Catch (t),CPUE (kg/h)', rows);
}

// Ricker broods (alpha 6) that return after three years, with a beta that is 2.5 times as high every second year.
{
  const random = randomStream(1, 'river');
  const runs = [900, 1500, 1200];
  const rows = Array.from({ length: 36 }, (_, t) => {
    const spawners = runs[t] * (0.12 + 0.7 * random.uniform());
    runs.push(6 * spawners * Math.exp(-(t % 2 ? 0.002 : 0.0008) * spawners + 0.25 * random.normal()));
    return [1988 + t, spawners, runs[t + 3]];
  });
  write('river.csv', 'Year,Spawners (thousand),Recruits (thousand)', rows);
}

// A ground with 5,000 t at the start and 90 t coming in each day, fished hard at first and again later.
{
  const random = randomStream(1, 'ground');
  let stock = 5000;
  const rows = [60, 75, 80, 70, 65, 20, 10, 8, 12, 10, 15, 55, 70, 60, 20, 15].map((effort, t) => {
    const caught = 0.0012 * effort * stock * factor(random, 0.03);
    stock += 90 - caught;
    return [t + 1, caught, effort];
  });
  write('ground.csv', 'Day,Catch (t),Effort (hauls)', rows);
}

// What an assessment at age would give for a stock that is overfished and then managed. Recruits fall below 9,000 t.
{
  const random = randomStream(1, 'shelf');
  const ages = [1, 2, 3, 4, 5, 6, 7, 8];
  const weightAt = (age) => 5 * (1 - Math.exp(-0.28 * age)) ** 3;
  const logistic = (age, half) => 1 / (1 + Math.exp(2 * (half - age)));
  let numbers = ages.map((age) => 12_000 * Math.exp(-0.38 * (age - 1)));
  const rows = Array.from({ length: 34 }, (_, t) => {
    const full = (t < 18 ? 0.25 + 0.04 * t : Math.max(0.36, 0.93 - 0.06 * (t - 17))) * factor(random, 0.08);
    const F = ages.map((age) => full * logistic(age, 2.5));
    const growth = factor(random, 0.04);
    const year = ages.map((age, a) => [
      1993 + t,
      age,
      numbers[a],
      F[a],
      0.2,
      logistic(age, 3.5),
      growth * weightAt(age),
      growth * weightAt(age + 0.5),
    ]);
    const stock = year.reduce((total, row) => total + row[2] * row[5] * row[6], 0);
    const left = numbers.map((number, a) => number * Math.exp(-0.2 - F[a]));
    numbers = [12_000 * Math.min(1, stock / 9000) * factor(random, 0.35), ...left.slice(0, 6), left[6] + left[7]];
    return year;
  });
  write('shelf.csv', 'Year,Age,Numbers (thousands),F,M,Maturity,Stock weight (kg),Catch weight (kg)', rows.flat());
}

// A slow-growing fish with six years of survey, and lengths as at a steady total mortality. Linf is 80 cm, and k is 0.15.
{
  const random = randomStream(1, 'ray');
  const years = [2020, 2021, 2022, 2023, 2024, 2025];
  const rows = years.map((year, t) => [
    year,
    420 * factor(random, 0.08),
    3 * 0.95 ** t * factor(random, 0.2) * (t === 0 ? 0.5 : 1),
  ]);
  write('ray.csv', 'Year,Catch (t),Survey', rows);
  const measured = Array.from({ length: 28 }, (_, k) => {
    const length = 22 + 2 * k;
    const caught = (80 - length) ** (0.55 / 0.15 - 1) / (1 + Math.exp((36 - length) / 2));
    return [length, ...years.map(() => Math.round((caught / 150) * factor(random, 0.2)))];
  });
  write('ray-lengths.csv', `Length (cm),${years}`, measured);
}
