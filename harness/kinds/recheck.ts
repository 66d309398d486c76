/** What a kind tells a hunt, so that a failure can be judged again: with more bits, and by a program without eigencheck. */

import type { Matrix } from "../../src/core/matrix.js";
import type { Precision } from "../../src/core/precision.js";
import { toFull } from "../../src/core/tridiagonal.js";
import { norm1, realIfPossible } from "../checks/algebra.js";
import type { Subject } from "../checks/decomposition.js";
import { subsetScale } from "../checks/decomposition.js";
import type { Tick } from "../checks/fixed-point.js";
import type { Answer, KindName, Problem } from "./problem.js";

/** Entry (i, j) of a check's error: the product of `start`, less those of the `terms` summed over the inner counters. */
export interface ErrorMatrix {
  readonly rows: string;
  readonly columns: string;
  readonly inner: Readonly<Record<string, string>>;
  readonly start: readonly string[];
  readonly terms: readonly (readonly string[])[];
}

export const DELTA = "(i == j ? 1 : 0)";

export const ERRORS: Readonly<Record<string, ErrorMatrix>> = {
  orthogonality: { rows: "n", columns: "n", inner: { k: "m" }, start: [DELTA], terms: [["z(i, k)", "conj(z(j, k))"]] },
  "subset-orthogonality": {
    rows: "m",
    columns: "m",
    inner: { k: "n" },
    start: [DELTA],
    terms: [["conj(z(k, i))", "z(k, j)"]],
  },
  residual: {
    rows: "n",
    columns: "n",
    inner: { k: "m" },
    start: ["a(i, j)"],
    terms: [["z(i, k)", "w(k)", "conj(z(j, k))"]],
  },
  "subset-residual": {
    rows: "m",
    columns: "m",
    inner: { k: "n", l: "n" },
    start: [DELTA, "w(i)"],
    terms: [["conj(z(k, i))", "a(k, l)", "z(l, j)"]],
  },
  "pair-residual": {
    rows: "n",
    columns: "m",
    inner: { k: "n" },
    start: ["w(j)", "z(i, j)"],
    terms: [["a(i, k)", "z(k, j)"]],
  },
};

/** A check on the vectors. Its formulas are in the syntax that C and JavaScript share, and may use n, m, w(k) and z(i, j). */
export interface VectorCheck extends ErrorMatrix {
  /** The matrices that the formulas name, such as a(i, j). */
  readonly tables: Readonly<Record<string, Matrix>>;
  /** The ratio is the largest norm of a column, over both of these. */
  readonly norm: number;
  readonly allowed: number;
  /** What is taken off the norm of a column before it is set against `allowed`. */
  readonly slack?: number;
  /** The norm is the 2-norm and not the 1-norm, and may be divided by that of the vector. */
  readonly length?: "plain" | "relative";
}

export interface Due {
  /** The right eigenvalues, ascending, and the largest of the whole spectrum in size. */
  readonly due: Float64Array;
  readonly radius: number;
  /** What the error in each is measured against, where that differs between them. */
  readonly bounds?: Float64Array;
  /** The same for one more output of length n, and the check on it. Its name in capitals is its Fortran argument. */
  readonly other?: {
    readonly name: string;
    readonly check: string;
    readonly due: Float64Array;
    readonly bounds: Float64Array;
  };
}

export interface Recheck<Name extends KindName> {
  /** Undefined if the problem has no eigenvalues that are due. */
  due(problem: Problem<Name>, answer: Answer<Name> | undefined, tick: Tick): Due | undefined;
  ofVectors(check: string, problem: Problem<Name>, z: Matrix): VectorCheck | undefined;
  /** For a port's answer that is no list of eigenpairs: lines of JavaScript that set `ratio` from its `result`. */
  script?(check: string, problem: Problem<Name>): string[] | undefined;
  /** With 200 bits. Undefined for a check that has no such form. */
  extendedRatio?(check: string, problem: Problem<Name>, answer: Answer<Name>, tick: Tick): number | undefined;
}

/** What the numerator of a shared check on the vectors `z` is divided by, besides ‖A‖ for a residual. */
export const allowedError = (check: string, subject: Subject, z: Matrix, precision: Precision): number =>
  check.startsWith("subset") ? subsetScale(subject, z, precision) : z.rows * precision.ulp;

/** For the shared checks, on the eigenvectors of one matrix. */
export function sharedVectorCheck(
  check: string,
  subject: Subject,
  z: Matrix,
  precision: Precision,
): VectorCheck | undefined {
  if (!ERRORS[check]) return undefined;
  const a = realIfPossible("diagonal" in subject ? toFull(subject) : subject);
  const norm = check.endsWith("residual") ? Math.max(norm1(a), precision.tiny) : 1;
  const length = check === "pair-residual" ? "plain" : undefined;
  return { ...ERRORS[check], tables: { a }, norm, allowed: allowedError(check, subject, z, precision), length };
}
