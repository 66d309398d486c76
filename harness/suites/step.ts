/** A suite is a list of steps. A step is one call of one routine and the tests on its answer; on a matrix it is a case. */
import type { Curve } from "../../reports/record/schema.js";
import type { Matrix } from "../../src/core/matrix.js";
import type { Precision } from "../../src/core/precision.js";
import type { Source } from "../cases/source.js";
import type { Problem, Solution } from "../catalogue/problem.js";
import type { Family } from "../catalogue/routines.js";
import type { CheckName } from "../checks/definitions.js";

/** What a step can see: its matrix, and the target's answers to other steps on that matrix. */
export interface Scene {
  readonly source: Source;
  readonly precision: Precision;
  matrix(): Matrix;
  /** Computes a value once for all the steps on this matrix. */
  shared<Value>(key: string, compute: () => Value): Value;
  /**
   * The answer to a step of the same routine, right or wrong: when two of its answers differ, the routine is at fault
   * either way. If there is none, the case gets a note that ends with `otherwise`.
   */
  twin(step: Step, otherwise: string): Promise<Solution | null>;
  /** The answer to a step of another routine, unless it is clearly wrong, so that one fault is not blamed on many. */
  peer(step: Step, otherwise: string): Promise<Solution | null>;
  /** As `peer`, but the case is skipped if there is no such answer. */
  input(step: Step): Promise<Solution>;
}

/** The usual end of a note about a missing answer. */
export const BY_STURM_COUNTS = "the comparison is with eigencheck's own eigenvalues";

interface Conditional {
  /** Always, if absent. */
  only?(source: Source): boolean;
}

export interface Test extends Conditional {
  /** LAPACK's number for it, if it has one. */
  readonly number?: number;
  readonly title: string;
  readonly check: CheckName;
  /**
   * How many times THRESH the routine's documentation leaves room for, where LAPACK's test asks for more than is
   * promised. A ratio between the two is advisory: it is reported, and fails only a strict run.
   */
  leeway?(solution: Solution, problem: Problem): number;
  /** Other steps trust this step's answer only if the ratio is moderate. Such a test may not read the vectors. */
  readonly vouches?: boolean;
  ratio(solution: Solution, scene: Scene, problem: Problem): number | Promise<number>;
}

export interface Question extends Omit<Problem, "routine" | "precision" | "order" | "blockSize"> {
  /** How many eigenvalues a value range holds, where that is beyond doubt. The target is not told. */
  readonly count?: number;
  /** Nothing promises that an iteration converges on this problem, so one that says it did not is skipped. */
  readonly mayGiveUp?: boolean;
}

export interface Step extends Conditional {
  readonly routine: Family;
  /** Tells the routine's steps apart in a case id. */
  readonly variant: string;
  /** Throws `NotRunnable` to skip the case. */
  pose(scene: Scene): Question | Promise<Question>;
  readonly tests: readonly Test[];
  /** What the report is to plot of the answer. */
  curves?(solution: Solution, problem: Problem, source: Source): Curve[];
}

export function appliesTo({ only }: Conditional, source: Source): boolean {
  return only?.(source) ?? true;
}

export function testsOf(step: Step, source: Source): Test[] {
  return step.tests.filter((test) => appliesTo(test, source));
}

export function stepKey({ routine, variant }: Step): string {
  return `${routine}:${variant}`;
}
