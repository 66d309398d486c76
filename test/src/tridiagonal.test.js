import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { identity } from "../../src/core/matrix.ts";
import { bisect } from "../../src/tridiagonal/bisection.ts";
import { qrEigenpairs, qrEigenvalues } from "../../src/tridiagonal/implicit-qr.ts";
import { rootFreeEigenvalues } from "../../src/tridiagonal/root-free-qr.ts";
import { referenceTarget } from "../support/bench.js";
import { farthest, oneTwoOne, tridiagonal } from "../support/naive.js";
import { testWith } from "../support/system.js";

const byBisection = (t, range = { kind: "all" }) =>
  Float64Array.from(bisect(t, range).eigenvalues, ({ value }) => value);

/** Zeros, ties and every size, which make for splits, clusters and grading. */
const entry = fc.oneof(
  fc.constantFrom(0, 1, -1),
  fc.tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: -20, max: 0 })).map(([m, e]) => m * 10 ** e),
);
const anyTridiagonal = fc.array(fc.tuple(entry, entry), { minLength: 1, maxLength: 12 }).map((rows) =>
  tridiagonal(
    rows.map(([d]) => d),
    rows.slice(1).map(([, e]) => e),
  ),
);

describe.each([
  ["implicit QR", qrEigenvalues],
  ["root-free QR", rootFreeEigenvalues],
  ["bisection", byBisection],
])("%s", (_name, eigenvalues) => {
  test.each([1, 1e-300, 1e300])("finds the 1-2-1 spectrum at scale %d", (scale) => {
    const { t, values } = oneTwoOne(50, scale);
    expect(farthest(eigenvalues(t), values) / scale).toBeLessThan(1e-14);
  });

  testWith("lapack", "blas")("agrees with the reference LAPACK", () => {
    fc.assert(
      fc.property(anyTridiagonal, (t) => {
        const { values } = referenceTarget().solve({
          routine: "stebz",
          precision: "d",
          order: t.diagonal.length,
          tridiagonal: t,
        });
        expect(farthest(eigenvalues(t), values)).toBeLessThanOrEqual(4e-15 * Math.max(...values.map(Math.abs)));
      }),
      { numRuns: 500 },
    );
  });
});

test("implicit QR finds the 1-2-1 eigenvectors, which are sines", () => {
  const n = 9;
  const { vectors } = qrEigenpairs(oneTwoOne(n).t, identity(n, false));
  for (let k = 0; k < n; k++) {
    const sines = Array.from(
      { length: n },
      (_, i) => Math.sqrt(2 / (n + 1)) * Math.sin(((i + 1) * (k + 1) * Math.PI) / (n + 1)),
    );
    const column = vectors.re.subarray(k * n, (k + 1) * n).map((x) => x * Math.sign(vectors.re[k * n]));
    expect(farthest(column, sines)).toBeLessThan(1e-14);
  }
});

test("an index range is that part of the whole spectrum, even through ties", () => {
  fc.assert(
    fc.property(anyTridiagonal, fc.nat(), fc.nat(), (t, a, b) => {
      const [start, end] = [a, b].map((x) => x % (t.diagonal.length + 1)).sort((x, y) => x - y);
      const all = byBisection(t);
      const part = byBisection(t, { kind: "index", start, end });
      expect(farthest(part, all.subarray(start, end))).toBeLessThanOrEqual(1e-15 * Math.max(...all.map(Math.abs)));
    }),
    { numRuns: 500 },
  );
});

test("a value range is open below and closed above", () => {
  expect([...byBisection(tridiagonal([3, 1, 2], [0, 0]), { kind: "value", lower: 1, upper: 3 })]).toEqual([2, 3]);
});
