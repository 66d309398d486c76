/** One call on one matrix, and what comes of it in a worker. */
import { deserialize } from "node:v8";
import { symptomOf as kindOfFailure } from "../../reports/policy/change.js";
import { isFailure, worseFirst } from "../../reports/record/results.js";
import type { CaseEntry, Result } from "../../reports/record/schema.js";
import type { Matrix } from "../../src/core/matrix.js";
import type { PrecisionLetter } from "../../src/core/precision.js";
import type { Batch } from "../cases/plan.js";
import type { Problem, Solution } from "../catalogue/problem.js";
import type { Lane } from "../runner/lane.js";
import type { Finding } from "../runner/protocol.js";
import { type Call, variantOf } from "../suites/call.js";
import { findStep } from "../suites/index.js";
import { appliesTo } from "../suites/step.js";

export const MATRIX_FILE = "matrix.mtx";

export interface Trial {
  readonly call: Call;
  readonly precision: PrecisionLetter;
  /** Rounded to the precision. */
  readonly matrix: Matrix;
}

export interface Symptom {
  /** The same for failures that are taken to be one: an error's cause, or one of `KINDS`. */
  readonly kind: string;
  readonly result: Result;
  /** 1 for marginal, and 2 for anything worse. */
  readonly grade: number;
}

export interface Observation {
  /** Absent if the case was skipped. */
  readonly entry?: Omit<CaseEntry, "target">;
  readonly skipped?: string;
  readonly symptom?: Symptom;
  /** The highest ratio. */
  readonly score: number;
  /** Only from a lane that is set to send them. */
  readonly problem?: Problem;
  readonly solution?: Solution;
}

/** A wrong answer often fails several checks. It goes by the first of these, which is the nearest to the cause. */
const KINDS: readonly (readonly [string, RegExp])[] = [
  ["output that is not finite", /^finite$/],
  ["wrong eigenvalues", /^(identity|closed-form|extreme|relative-error)$|distance|(^|loose-)agreement/],
  ["large residual", /residual|tolerance/],
  ["loss of orthogonality", /orthogonality|unitary/],
  ["eigenvalues out of order", /^order$/],
  ["wrong ISUPPZ", /^support$/],
];

function symptomIn({ failure, results }: Omit<CaseEntry, "target">): Symptom | undefined {
  if (failure) return { kind: kindOfFailure(failure), result: results[0], grade: 2 };
  const rank = ({ check }: Result): number => KINDS.findIndex(([, pattern]) => pattern.test(check));
  const grade = ({ outcome }: Result): number => (outcome === "marginal" ? 1 : 2);
  const [result] = results
    .filter(isFailure)
    .sort((a, b) => grade(b) - grade(a) || rank(a) - rank(b) || worseFirst(a, b));
  return result && { kind: KINDS[rank(result)]?.[0] ?? result.check, result, grade: grade(result) };
}

export async function observeBatch(lane: Lane, batch: Batch): Promise<Observation> {
  const findings: Finding[] = [];
  await lane.run(batch, (finding) => findings.push(finding));
  const [{ verdict, attempt }] = findings;
  if (verdict.kind === "skip") return { skipped: verdict.reason, score: 0 };
  return {
    entry: verdict,
    symptom: symptomIn(verdict),
    score: Math.max(0, ...verdict.results.map(({ ratio, advisory }) => (advisory ? 0 : ratio))),
    ...(attempt && deserialize(Buffer.from(attempt, "base64"))),
  };
}

export async function observe(lane: Lane, { call, precision, matrix }: Trial): Promise<Observation> {
  const { step } = findStep(`${call.routine}:${variantOf(call)}`);
  const source = { precision, file: MATRIX_FILE, order: matrix.rows, matrix, verbatim: true };
  if (!appliesTo(step, source)) return { skipped: "the case does not apply to this matrix", score: 0 };
  return observeBatch(lane, { source, steps: [step] });
}
