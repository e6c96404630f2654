import jStat from 'jstat';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { dot, range } from './sequences.js';
import { sum } from './statistics.js';

export interface Regression {
  coefficients: number[];
  covariance: number[][];
  residuals: number[];
  squares: number;
  /** Residual degrees of freedom. */
  freedom: number;
}

/** Columns scaled to unit length that are nearer to dependence than this cannot be told apart. */
const LARGEST_CONDITION = 1e9;

/** Ordinary least squares of `y` on the `rows` of a design matrix; undefined where its columns are dependent. */
export function regress(rows: readonly number[][], y: readonly number[]): Regression | undefined {
  const lengths = rows[0].map((_, j) => Math.sqrt(sum(rows.map((row) => row[j] ** 2))));
  const freedom = rows.length - lengths.length;
  if (freedom < 1 || lengths.includes(0)) return undefined;
  const svd = new SingularValueDecomposition(new Matrix(rows.map((row) => row.map((x, j) => x / lengths[j]))));
  if (!(svd.condition < LARGEST_CONDITION)) return undefined;

  const coefficients = svd
    .solve(Matrix.columnVector([...y]))
    .to1DArray()
    .map((value, j) => value / lengths[j]);
  const residuals = rows.map((row, i) => y[i] - dot(row, coefficients));
  const squares = dot(residuals, residuals);
  const root = range(lengths.length).map((j) =>
    svd.diagonal.map((singular, k) => svd.rightSingularVectors.get(j, k) / singular / lengths[j]),
  );
  const covariance = root.map((a) => root.map((b) => (dot(a, b) * squares) / freedom));
  return { coefficients, covariance, residuals, squares, freedom };
}

/** The multiple of a standard error that makes a 95% interval, or with one side only a 95% bound. */
export function studentT95(freedom: number, sides: 1 | 2 = 2): number {
  return jStat.studentt.inv(1 - 0.05 / sides, freedom);
}

/** The negative log-likelihood of normal residuals whose variance is their own mean square. */
export function normalNegativeLogLikelihood(squares: number, count: number): number {
  // An exact fit would give minus infinity; rounding is the least error that data can have.
  return (count / 2) * (Math.log(2 * Math.PI * Math.max(squares / count, 1e-30)) + 1);
}

/** The usual least difference in AICc that counts as support. */
export const CLEAR_AICC = 2;

/** Akaike's criterion corrected for small samples. `parameters` leaves out the variance. Null with too few data. */
export function aicc(squares: number, count: number, parameters: number): number | null {
  const k = parameters + 1;
  if (count <= k + 1) return null;
  return 2 * normalNegativeLogLikelihood(squares, count) + 2 * k + (2 * k * (k + 1)) / (count - k - 1);
}

/** The chance of so few runs of like sign in independent residuals (Wald and Wolfowitz), by the normal approximation. */
export function runsProbability(residuals: readonly number[]): number {
  const n = residuals.length;
  const above = residuals.filter((value) => value > 0).length;
  if (above === 0 || above === n) return 2 ** (1 - n);
  const runs = 1 + residuals.filter((value, i) => i > 0 && value > 0 !== residuals[i - 1] > 0).length;
  const expected = 1 + (2 * above * (n - above)) / n;
  const spread = Math.sqrt(((expected - 1) * (expected - 2)) / (n - 1));
  return spread > 0 ? jStat.normal.cdf(runs + 0.5, expected, spread) : 1;
}
