import { expect, test } from 'vitest';
import { explore } from '../../dist/index.js';
import { polygonDensity } from '../../dist/models/polygon.js';
import { range } from '../../dist/numerics/sequences.js';
import { mean } from '../../dist/numerics/statistics.js';
import { expectNear } from '../support/helpers.js';

const GROUND = { type: 'polygon', width: 10, height: 6, D: 0.8, F: 0.15, inflow: [40, 90, 10] };
const UNEVEN = [
  [40, 10],
  [20, 5],
];
const CELL = 0.125;
const [xs, ys] = [10, 6].map((length) => range(length / CELL).map((i) => (i + 0.5) * CELL));

/** Explicit finite volumes, which share nothing with the cosine series. */
function solveOnGrid({ D, F, inflow }, until) {
  const dt = 0.002;
  let cells = ys.map((y) => xs.map((x) => UNEVEN[Math.floor(y / 3)][Math.floor(x / 5)]));
  for (let step = 0; step < Math.round(until / dt); step++) {
    const throughEdge = inflow[Math.min(Math.floor((step + 0.5) * dt), 2)] / 32 / CELL;
    const flux = (here, there) => (there === undefined ? throughEdge : (D * (there - here)) / CELL ** 2);
    const old = cells;
    cells = old.map((row, j) =>
      row.map(
        (N, i) =>
          N +
          dt *
            (flux(N, row[i - 1]) + flux(N, row[i + 1]) + flux(N, old[j - 1]?.[i]) + flux(N, old[j + 1]?.[i]) - F * N),
      ),
    );
  }
  return cells;
}

test.each([0.5, 1.5, 3.5])('the series agrees with a grid solver everywhere at time %s', (time) => {
  expectNear(polygonDensity(GROUND, UNEVEN, xs, ys, [time])[0], solveOnGrid(GROUND, time), 0.004);
});

test('summed over the ground it is the open stock', async () => {
  const { series } = await explore({
    model: { type: 'open-stock', F: 0.15, inflow: GROUND.inflow },
    start: 60 * mean(UNEVEN.flat()),
    seasons: 4,
  });
  const totals = polygonDensity(GROUND, UNEVEN, xs, ys, range(5)).map((rows) => 60 * mean(rows.flat()));
  expectNear(totals, series.stock, 2e-4);
});

test('an open stock follows its closed form, and its catch balances', async () => {
  const { series } = await explore({ model: { type: 'open-stock', F: 0.12, inflow: 30 }, start: 1000, seasons: 20 });
  const stock = 1000 * Math.exp(-2.4) + 250 * (1 - Math.exp(-2.4));
  expectNear([series.stock[20], series.catch[20]], [stock, 1000 - stock + 600]);
});

test('probes match values computed with SciPy', async () => {
  const { probes } = await explore({
    model: {
      ...GROUND,
      inflow: 40,
      probes: [
        [5, 3],
        [1, 1],
      ],
    },
    start: 1200,
    seasons: 8,
  });
  expect(probes[0].density[0]).toBe(20);
  expectNear(
    probes.flatMap(({ density }) => [density[1], density[8]]),
    [17.23493177, 7.677474014, 18.09954636, 10.08574616],
    2e-4,
  );
});
