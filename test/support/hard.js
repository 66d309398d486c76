// Tridiagonal matrices of the kinds that break eigensolvers, and the ratios of an answer on one.
import fc from "fast-check";
import seedrandom from "seedrandom";
import { residual, subsetOrthogonality, subsetResidual } from "../../harness/checks/decomposition.ts";
import { sturmDistance } from "../../harness/checks/eigenvalues.ts";
import { spectrumOf } from "../../harness/checks/sturm.ts";
import { PRECISIONS } from "../../src/core/precision.ts";
import { toFull } from "../../src/core/tridiagonal.ts";
import { tridiagonal } from "./naive.js";

const ULP = Number.EPSILON;

/** Each gives the diagonal entry of row i and the one beside it. `small` is a power of ten, and `r` is in (−1, 1). */
export const KINDS = {
  random: ({ r }) => [r(), r()],
  "graded down": ({ r, i, n, small }) => [r() * small ** ((2 * i) / n), r() * small ** ((2 * i + 1) / n)],
  "graded up": ({ r, i, n, small }) => [r() * small ** (2 - (2 * i) / n), r() * small ** (2 - (2 * i + 1) / n)],
  "clustered within a few ulp": ({ r }) => [1 + Math.round(4 * r()) * ULP, 8 * r() * ULP],
  "one large and a cluster at zero": ({ r, i, small }) => (i === 0 ? [1, small] : [r() * ULP, r() * ULP]),
  "glued Wilkinson": ({ i, small }) => [Math.abs((i % 7) - 3), i % 7 === 6 ? small : 1],
  "glued 1-2-1": ({ i, small }) => [2, i % 5 === 4 ? small : 1],
  "split, with ties": ({ r, small }) => [Math.round(r()), [0, 1, small][Math.floor(3 * Math.abs(r()))]],
  "zero diagonal": ({ r, small }) => [0, small ** Math.abs(r())],
  "every size at once": ({ r }) => [r() * 1e-300 ** Math.abs(r()), 1e-300 ** Math.abs(r())],
};

export function hardMatrix(kind) {
  const parts = [fc.integer({ min: 1, max: 48 }), fc.nat(17), fc.constantFrom(1, 1, 1e300, 1e-300), fc.nat()];
  return fc.tuple(...parts).map(([n, digits, scale, seed]) => {
    const random = seedrandom(`${seed}`);
    const rows = Array.from({ length: n }, (_, i) =>
      KINDS[kind]({ i, n, small: 10 ** -digits, r: () => 2 * random() - 1 }),
    );
    return tridiagonal(
      rows.map(([d]) => d * scale),
      rows.slice(0, -1).map(([, e]) => e * scale),
    );
  });
}

/** The API's list of vectors as one matrix. */
export function asMatrix(vectors, rows) {
  const part = (of) => {
    const joined = new Float64Array(rows * vectors.length);
    for (const [k, vector] of vectors.entries()) joined.set(of(vector), k * rows);
    return joined;
  };
  return { rows, columns: vectors.length, re: part((x) => x.re ?? x), im: vectors[0]?.im ? part((x) => x.im) : null };
}

/** The worst of the judge's ratios on eigenpairs `start` onwards. */
export function worstRatio(t, { values, vectors }, start = 0, spectrum = spectrumOf(t)) {
  const n = t.diagonal.length;
  const pairs = { values, vectors: asMatrix(vectors, n) };
  return Math.max(
    sturmDistance(values, spectrum.exact.subarray(start, start + values.length), spectrum, PRECISIONS.d),
    subsetResidual(t, pairs, PRECISIONS.d),
    subsetOrthogonality(t, pairs.vectors, PRECISIONS.d),
    // Above that order the dense form is slow, and the two ratios before it bound it.
    values.length === n && n <= 1000 ? residual(toFull(t), pairs, PRECISIONS.d) : 0,
  );
}
