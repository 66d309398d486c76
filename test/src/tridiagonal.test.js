import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { relativeError } from "../../harness/checks/eigenvalues.ts";
import { PRECISIONS } from "../../src/core/precision.ts";
import { normalized } from "../../src/core/tridiagonal.ts";
import { METHODS } from "../../src/drivers/tridiagonal.ts";
import { eighTridiagonal } from "../../src/index.ts";
import { definiteEigenpairs, definiteEigenvalues } from "../../src/tridiagonal/cholesky-qr.ts";
import { qrEigenvalues } from "../../src/tridiagonal/implicit-qr.ts";
import { hardMatrix, KINDS, worstRatio } from "../support/hard.js";
import { referenceTarget } from "../support/judge.js";
import { farthest, oneTwoOne, tridiagonal } from "../support/naive.js";
import { testWith } from "../support/system.js";

const solve = (t, options) => eighTridiagonal(t.diagonal, t.offDiagonal, options);
const anyHardMatrix = fc.oneof(...Object.keys(KINDS).map(hardMatrix));

describe.each(METHODS)("%s", (method) => {
  test.each([1, 1e-300, 1e300])("finds the 1-2-1 spectrum and its sines at scale %d", (scale) => {
    const n = 50;
    const { t, values } = oneTwoOne(n, scale);
    expect(farthest(solve(t, { method, vectors: false }).values, values) / scale).toBeLessThan(1e-14);
    for (const [k, vector] of solve(t, { method }).vectors.entries()) {
      const sines = vector.map((_, i) => Math.sign(vector[0]) * Math.sin(((i + 1) * (k + 1) * Math.PI) / (n + 1)));
      expect(
        farthest(
          vector,
          sines.map((x) => x * Math.sqrt(2 / (n + 1))),
        ),
      ).toBeLessThan(1e-13);
    }
  });

  test.each(Object.keys(KINDS))("passes at THRESH 50 on matrices that are %s", (kind) => {
    fc.assert(fc.property(hardMatrix(kind), (t) => worstRatio(t, solve(t, { method })) < 50));
  });

  test("returns exactly the pairs of an index range, even through ties", () => {
    fc.assert(
      fc.property(anyHardMatrix, fc.nat(), fc.nat(), (t, a, b) => {
        const [start, end] = [a, b].map((x) => x % (t.diagonal.length + 1)).sort((x, y) => x - y);
        const result = solve(t, { method, range: { start, end } });
        return result.values.length === end - start && worstRatio(t, result, start) < 50;
      }),
      { numRuns: 300 },
    );
  });

  test("takes a value range as open below and closed above", () => {
    const t = tridiagonal([3, 1, 2], [0, 0]);
    const within = (range) => [...solve(t, { method, range }).values];
    expect([{ lower: 1, upper: 3 }, { upper: 1 }, { lower: 2 }, { lower: 5, upper: 6 }].map(within)).toEqual([
      [2, 3],
      [1],
      [3],
      [],
    ]);
  });

  test("finds the zero matrix's eigenvalues in the narrowest range round them", () => {
    expect(solve(tridiagonal([0, 0], [0]), { method, range: { lower: -5e-324, upper: 0 } }).values).toHaveLength(2);
  });

  test("keeps its vectors orthogonal when the eigenvalues are subnormal", () => {
    const t = tridiagonal([0, 0, 0], [1e-322, 1e-322]);
    expect(worstRatio(t, solve(t, { method }))).toBeLessThan(50);
  });

  testWith("lapack", "blas")("agrees with the reference LAPACK's bisection", async () => {
    await fc.assert(
      fc.asyncProperty(anyHardMatrix, async (t) => {
        // The reference routine leaves scaling to its caller.
        const unit = normalized(t);
        const { values: theirs } = await referenceTarget.solve({
          kind: "standard",
          routine: "stebz",
          precision: "d",
          order: t.diagonal.length,
          tridiagonal: unit,
        });
        const ours = solve(t, { method, vectors: false }).values.map((value) => value * unit.scale);
        const allowed = 50 * Number.EPSILON * Math.max(...theirs.map(Math.abs), 2 ** -1022 * unit.scale);
        return farthest(ours, theirs) <= allowed;
      }),
      { numRuns: 300 },
    );
  });
});

test("implicit QR without vectors finds the 1-2-1 spectrum", () => {
  const { t, values } = oneTwoOne(50);
  expect(farthest(qrEigenvalues(t), values)).toBeLessThan(1e-14);
});

describe("on a dominant matrix graded over 60 orders of magnitude", () => {
  const n = 30;
  const d = Array.from({ length: n }, (_, i) => 10 ** (-2 * ((7 * i) % n)));
  const t = tridiagonal(
    d,
    d.slice(1).map((value, i) => 0.4 * Math.sqrt(value * d[i])),
  );
  /** The determinant by the three-term recurrence, which has no cancellation to speak of here. */
  const logDeterminant = d.reduce(
    ([sum, pivot], value, i) => {
      const next = value - (i > 0 ? t.offDiagonal[i - 1] ** 2 / pivot : 0);
      return [sum + Math.log(next), next];
    },
    [0, 1],
  )[0];

  test.each([
    ["Cholesky QR", () => definiteEigenvalues(t)],
    ["Cholesky QR with vectors", () => definiteEigenpairs(t).values],
    ["MRRR", () => solve(t, { method: "mrrr" }).values],
  ])("%s keeps every eigenvalue's digits, as bisection does", (_name, eigenvalues) => {
    const values = eigenvalues();
    expect(values.reduce((sum, value) => sum + Math.log(value), 0)).toBeCloseTo(logDeterminant, 10);
    expect(
      relativeError(values, solve(t, { method: "bisection", vectors: false }).values, n, PRECISIONS.d),
    ).toBeLessThan(0.1);
  });
});

test("Cholesky QR passes on hard matrices that are shifted to be definite, and refuses others", () => {
  fc.assert(
    fc.property(anyHardMatrix, fc.constantFrom(1, 1e-6, 1e-13), (hard, margin) => {
      const unit = normalized(hard);
      const shift = margin - solve(unit, { vectors: false }).values[0];
      const t = { diagonal: unit.diagonal.map((value) => value + shift), offDiagonal: unit.offDiagonal };
      const { values, vectors } = definiteEigenpairs(t);
      const columns = Array.from(values, (_, k) => vectors.re.subarray(k * vectors.rows, (k + 1) * vectors.rows));
      return worstRatio(t, { values, vectors: columns }) < 50;
    }),
    { numRuns: 300 },
  );
  expect(() => definiteEigenvalues(tridiagonal([1, 1], [2]))).toThrow("not positive definite");
});
