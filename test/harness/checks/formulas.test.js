import { describe, expect, test } from "vitest";
import * as decomposition from "../../../harness/checks/decomposition.ts";
import * as eigenvalues from "../../../harness/checks/eigenvalues.ts";
import { finiteness, outsideSupports } from "../../../harness/checks/outputs.ts";
import { outcomeOf } from "../../../harness/checks/ratio.ts";
import { sturmEigenvalues } from "../../../harness/checks/sturm.ts";
import { reflectorProduct } from "../../../harness/kinds/standard/checks/reflector-product.ts";
import { PRECISIONS } from "../../../src/core/precision.ts";
import {
  banded,
  build,
  eye,
  farthest,
  minus,
  norm,
  oneTwoOne,
  product,
  randomRows,
  star,
  times,
  toMatrix,
  toRows,
  tridiagonal,
} from "../../support/naive.js";

const { d: D, s: S } = PRECISIONS;
const ulp = 2 ** -52;
const list = (...values) => Float64Array.from(values);
const expectNear = (value, expected) => expect(value / expected).toBeCloseTo(1, 5);

describe.each([false, true])("against the formulas in textbook loops, complex: %s", (complex) => {
  const n = 7;
  /** A unitary matrix, spoilt at the level of 10⁻⁹. */
  const spoilt = (seed) => {
    const v = randomRows(n, 1, complex, "v");
    const length = product(star(v), v)[0][0][0];
    const reflector = minus(eye(n), product(v, [[[2 / length, 0]]], star(v)));
    return minus(reflector, product(randomRows(n, n, complex, seed), banded(Array(n).fill(1e-9))));
  };
  const [u, v] = [spoilt("u"), spoilt("w")];
  const [d, e] = [
    [3, -1, 4, 1, -5, 9, 2],
    [1, 2, -3, 1, 0.5, 2],
  ];

  test.each([1, 2 ** 1000, 2 ** -1000])("the residuals, at scale %d", (scale) => {
    const by = (x) => x.map((value) => value * scale);
    const scaled = (a) => toMatrix(a.map((row) => row.map(by)));
    const a = product(u, banded(d, e), star(u));
    expectNear(
      decomposition.reductionResidual(scaled(a), toMatrix(v), tridiagonal(by(d), by(e)), D),
      norm(minus(a, product(v, banded(d, e), star(v)))) / (norm(a) * n * ulp),
    );
    const b = product(u, banded(d), star(u));
    expectNear(
      decomposition.residual(scaled(b), { values: list(...by(d)), vectors: toMatrix(v) }, D),
      norm(minus(b, product(v, banded(d), star(v)))) / (norm(b) * n * ulp),
    );
    const z = v.map((row) => row.slice(0, 3));
    expectNear(
      decomposition.subsetResidual(
        tridiagonal(by(d), by(e)),
        { values: list(...by([1, 2, 3])), vectors: toMatrix(z) },
        D,
      ),
      norm(minus(product(star(z), banded(d, e), z), banded([1, 2, 3]))) / ((norm(banded(d, e)) * 3 * ulp) / 2),
    );
    expectNear(
      decomposition.subsetResidual(scaled(a), { values: list(...by([1, 2, 3])), vectors: toMatrix(z) }, D),
      norm(minus(product(star(z), a, z), banded([1, 2, 3]))) / (norm(a) * 3 * ulp),
    );
    const defects = star(minus(product(a, z), product(z, banded([1, 2, 3])))).map((column) =>
      Math.hypot(...column.flat()),
    );
    expectNear(
      decomposition.pairResidual(scaled(a), { values: list(...by([1, 2, 3])), vectors: toMatrix(z) }, D),
      Math.max(...defects) / (norm(a) * n * ulp),
    );
  });

  test("the orthogonality checks", () => {
    expectNear(
      decomposition.unitaryAgreement(toMatrix(u), toMatrix(v), D),
      norm(minus(eye(n), product(u, star(v)))) / (n * ulp),
    );
    expectNear(decomposition.orthogonality(toMatrix(v), D), norm(minus(eye(n), product(v, star(v)))) / (n * ulp));
    const z = v.map((row) => row.slice(0, 3));
    expectNear(
      decomposition.subsetOrthogonality(tridiagonal([], []), toMatrix(z), D),
      norm(minus(eye(3), product(star(z), z))) / ((3 * ulp) / 2),
    );
  });

  test.each(["lower", "upper"])("the product of the reflectors in the %s triangle", (triangle) => {
    const [stored, tau] = [randomRows(n, n, complex, "a"), randomRows(n - 1, 1, complex, "tau")];
    const factors = tau.map(([factor], j) => {
      const element = (i) => {
        if (triangle === "lower") return i === j + 1 ? [1, 0] : i > j ? stored[i][j] : [0, 0];
        return i === j ? [1, 0] : i < j ? stored[i][j + 1] : [0, 0];
      };
      const y = build(n, 1, element);
      return minus(
        eye(n),
        product(
          y.map(([x]) => [times(factor, x)]),
          star(y),
        ),
      );
    });
    const { re, im } = toMatrix(tau);
    const ours = toRows(reflectorProduct({ matrix: toMatrix(stored), tau: { re, im } }, triangle));
    expect(norm(minus(ours, product(...(triangle === "lower" ? factors : factors.reverse()))))).toBeLessThan(1e-14);
  });
});

describe("the eigenvalue checks, on errors that are exact powers of two", () => {
  const [right, wrong] = [list(-8, 1, 2), list(-8, 1 + 2 ** -30, 2 - 2 ** -32)];
  const extent = { order: 3, radius: 8 };

  test("each gives the value worked out from its formula", () => {
    expect(eigenvalues.agreement(wrong, right, D)).toBe(2 ** 19);
    expect(eigenvalues.looseAgreement(wrong, right, D)).toBe(2 ** 19 / 100);
    expect(eigenvalues.sturmDistance(wrong, right, extent, D)).toBe(2 ** 19);
    expect(eigenvalues.setDistance(wrong, right, extent, D)).toBe(2 ** 20);
    expect(eigenvalues.setDistance(list(1), list(1, 1 + 2 ** -30), extent, D)).toBe(2 ** 19);
    expect(eigenvalues.relativeError(wrong, right, 3, D)).toBe(2 ** 22 / (96 * 5));
    expect(eigenvalues.identity(wrong, right, extent, D)).toBe(2 ** 19 / 3);
    expect([right, list(-8, 1 + 2 ** -30, 1)].map((values) => eigenvalues.disorder(values, D))).toEqual([0, 2 ** 19]);
  });

  test("single precision has its own ulp, and ratios stop at 1/ulp", () => {
    expect(eigenvalues.agreement(list(1, 0.5), list(1, 0.5 + 2 ** -20), S)).toBe(8);
    expect(eigenvalues.agreement(list(1), list(-1), S)).toBe(2 ** 23);
  });

  test("a missing eigenvalue is as bad as can be", () => {
    expect(eigenvalues.agreement(list(1), list(1, 1), D)).toBe(1 / ulp);
    expect(eigenvalues.setDistance(list(), list(1), extent, D)).toBe(1 / ulp);
  });

  test("the allowance starts above n = 132", () => {
    expect([132, 264].map((order) => eigenvalues.sturmDistance(wrong, right, { order, radius: 8 }, D))).toEqual([
      2 ** 19,
      2 ** 18,
    ]);
  });
});

test("a subset's allowance stops at n", () => {
  const stretched = (m) => toMatrix(build(264, m, (i, j) => [i === j ? 1 + 2 ** -40 : 0, 0]));
  expect([1, 200].map((m) => decomposition.subsetOrthogonality(tridiagonal([], []), stretched(m), D))).toEqual([
    2 ** 14 / 2,
    2 ** 14 / 264,
  ]);
});

describe.each([Number.NaN, Number.POSITIVE_INFINITY])("%d in an answer is gross", (bad) => {
  const zero = tridiagonal([0, 0], [0]);
  const [a, z] = [toMatrix(banded([0, 0])), toMatrix(eye(2))];
  const [badZ, badList, good] = [
    toMatrix([
      [1, 0],
      [bad, 1],
    ]),
    list(bad, 0),
    list(0, 0),
  ];
  const extent = { order: 2, radius: 0 };
  test.each(
    Object.entries({
      "reduction residual": () => decomposition.reductionResidual(a, z, tridiagonal([0, 0], [bad]), D),
      "unitary agreement": () => decomposition.unitaryAgreement(badZ, z, D),
      "residual, in a value": () => decomposition.residual(a, { values: badList, vectors: z }, D),
      "residual, in a vector": () => decomposition.residual(a, { values: good, vectors: badZ }, D),
      orthogonality: () => decomposition.orthogonality(badZ, D),
      "orthogonality, in an imaginary part": () => decomposition.orthogonality({ ...z, im: list(0, bad, 0, 0) }, D),
      "subset residual": () => decomposition.subsetResidual(zero, { values: badList, vectors: z }, D),
      "subset orthogonality": () => decomposition.subsetOrthogonality(tridiagonal([], []), badZ, D),
      agreement: () => eigenvalues.agreement(badList, badList, D),
      "loose agreement": () => eigenvalues.looseAgreement(badList, good, D),
      "pair residual": () => decomposition.pairResidual(zero, { values: good, vectors: badZ }, D),
      identity: () => eigenvalues.identity(badList, good, extent, D),
      finiteness: () => finiteness([z, badZ]),
      support: () =>
        outsideSupports(
          badZ,
          [
            [0, 1],
            [1, 2],
          ],
          D,
        ),
      "Sturm distance": () => eigenvalues.sturmDistance(badList, good, extent, D),
      "set distance": () => eigenvalues.setDistance(badList, good, extent, D),
      "relative error": () => eigenvalues.relativeError(badList, good, 2, D),
    }),
  )("for %s, whatever THRESH is", (_name, ratio) => {
    expect(outcomeOf(ratio(), 1e300, D)).toBe("gross");
  });
});

test("a support may be too wide, but not too narrow or outside the vector", () => {
  const z = toMatrix([[0], [1], [2 ** -40]]);
  expect(
    [
      [0, 3],
      [1, 3],
      [1, 2],
      [1, 4],
    ].map((support) => outsideSupports(z, [support], D)),
  ).toEqual([0, 0, 2 ** 12, 2 ** 52]);
});

test("outcomes change at THRESH and at 100 times THRESH", () => {
  expect([49.9, 50, 4999, 5000].map((ratio) => outcomeOf(ratio, 50, D))).toEqual([
    "pass",
    "marginal",
    "marginal",
    "gross",
  ]);
});

test.each([1, 1e-300, 1e300])("the judge's own eigenvalues match the closed form at scale %d", (scale) => {
  const { t, values } = oneTwoOne(60, scale);
  expect(farthest(sturmEigenvalues(t), values) / scale).toBeLessThan(8 * ulp);
});
