import { CholeskyDecomposition, covariance, Matrix } from 'ml-matrix';
import type { Random } from './random.js';

/** Few enough that its tails are heavier than those of most targets. */
const FREEDOM = 4;

export interface Envelope {
  draw(random: Random): number[];
  /** Less a constant. */
  logDensity(x: readonly number[]): number;
}

/** A multivariate Student t with the centre and the correlations of `points`; undefined if they lie in a subspace. */
export function fitStudentT(points: number[][]): Envelope | undefined {
  const matrix = new Matrix(points);
  const centre = matrix.mean('column');
  const spread = covariance(matrix);
  const factor = new CholeskyDecomposition(spread.clone().add(spread.transpose()).mul(0.4));
  if (!factor.isPositiveDefinite()) return undefined;
  const root = factor.lowerTriangularMatrix.to2DArray();
  const d = centre.length;
  const z = new Float64Array(d);
  return {
    draw(random) {
      // A chi-squared of four degrees is the sum of two exponentials.
      const scale = Math.sqrt(FREEDOM / (-2 * Math.log(random.uniform() * random.uniform())));
      const x = [...centre];
      for (let i = 0; i < d; i++) {
        z[i] = scale * random.normal();
        for (let j = 0; j <= i; j++) x[i] += root[i][j] * z[j];
      }
      return x;
    },
    logDensity(x) {
      let squares = 0;
      for (let i = 0; i < d; i++) {
        z[i] = x[i] - centre[i];
        for (let j = 0; j < i; j++) z[i] -= root[i][j] * z[j];
        z[i] /= root[i][i];
        squares += z[i] * z[i];
      }
      return (-(FREEDOM + d) / 2) * Math.log1p(squares / FREEDOM);
    },
  };
}
