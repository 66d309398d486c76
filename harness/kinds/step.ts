/** A suite is a list of steps. A step is one call of one routine and the tests on its answer; on a matrix it is a case. */
import type { Curve, Failure } from "../../reports/record/schema.js";
import type { Matrix } from "../../src/core/matrix.js";
import type { Precision } from "../../src/core/precision.js";
import type { SharedCheck } from "../checks/definitions.js";
import type { Answer, Problem } from "./problem.js";
import type { Source } from "./source.js";

/** What a step can see: its matrix, and what other steps share of the target's answers on that matrix. */
export interface Context {
  readonly source: Source;
  readonly precision: Precision;
  matrix(): Matrix;
  /** Computes a value once for all the steps on this matrix. */
  once<Value>(key: string, compute: () => Value): Value;
  /**
   * Right or wrong, for a step of the same routine: when two of its answers differ, the routine is at fault either way.
   * If there is no answer, the case gets a note that ends with `otherwise`.
   */
  anyAnswer<Shared>(step: Step<Shared>, otherwise: string): Promise<Shared | undefined>;
  /** For a step of another routine: none that is clearly wrong, so that one fault is not blamed on many. */
  trustedAnswer<Shared>(step: Step<Shared>, otherwise: string): Promise<Shared | undefined>;
  /** A trusted answer, without which the case is skipped. */
  input<Shared>(step: Step<Shared>): Promise<Shared>;
  /** Makes one more call for this step, and returns the time in the routine. NaN if there is no answer. */
  secondsOf(problem: Problem): Promise<number>;
}

interface Conditional {
  /** Always, if absent. */
  only?(source: Source): boolean;
}

/** One check applied to an answer. `Check` is a kind's own checks. */
export interface Test<Given, Asked, Check extends string = never> extends Conditional {
  /** LAPACK's number for it, if it has one. */
  readonly number?: number;
  readonly title: string;
  readonly check: SharedCheck | Check;
  /**
   * How many times THRESH the routine's documentation leaves room for, where LAPACK's test asks for more than is
   * promised. A ratio between the two is advisory: it is reported, and fails only a strict run. With "any", nothing is promised.
   */
  readonly leeway?: (answer: Given, problem: Asked) => number | "any";
  /** Other steps trust this step's answer only if the ratio is moderate. */
  readonly vouches?: boolean;
  readonly ratio: (answer: Given, context: Context, problem: Asked) => number | Promise<number>;
}

export interface Question<Given = Answer, Asked extends Problem = Problem> {
  readonly problem: Asked;
  /** Nothing promises that an iteration converges on this problem, so one that says it did not is skipped. */
  readonly mayGiveUp?: boolean;
  /** The same for one that says so with an error of its own, as ARPACK does when it needs a larger basis. */
  readonly mayStop?: boolean;
  /** The input is not sound, so an error is as good as an answer. The tests then get one that is empty. */
  readonly mayRefuse?: boolean;
  /** The answer as the tests take it, once it has met its kind's contract. Throws a `RoutineError` if it is none. */
  accept(answer: Answer<Asked["kind"]>): Given;
}

/** A step as its kind writes it. The compiler holds its tests to what it asks and is given. */
export interface ExactStep<Given, Asked extends Problem, Shared = unknown> extends Conditional {
  readonly routine: string;
  /** Tells the routine's steps apart. It is part of case ids, so it never changes. */
  readonly variant: string;
  /** It is about Fortran's arguments, which other targets do not have. */
  readonly needsFortran?: boolean;
  /** Its source is only an order, which may be far too large for a matrix. */
  readonly hasNoMatrix?: boolean;
  /** The ways of giving no answer that nothing forbids here. They fail only a strict run. */
  readonly advisory?: readonly Failure["outcome"][];
  /** Throws `NotRunnable` to skip the case. */
  pose(context: Context): Question<Given, Asked> | Promise<Question<Given, Asked>>;
  readonly tests: readonly Test<Given, Asked, string>[];
  /** What the report is to plot of the answer. */
  curves?(answer: Given, problem: Asked, source: Source): Curve[];
  /** What other steps may read of the answer. The rest is let go when the case has been judged. */
  share?(answer: Given): Shared;
}

/** A test of any step. Any `Test` fits these methods, so they may be given only their own step's problem and answer. */
export interface AnyTest extends Omit<Test<never, never, string>, "leeway" | "ratio"> {
  leeway?(answer: Answer, problem: Problem): number | "any";
  ratio(answer: Answer, context: Context, problem: Problem): number | Promise<number>;
}

/** A step of any kind, as the plan and the judge see it. */
export interface Step<Shared = unknown> extends Omit<ExactStep<Answer, Problem, Shared>, "tests"> {
  readonly tests: readonly AnyTest[];
}

export const appliesTo = ({ only }: Conditional, source: Source): boolean => only?.(source) ?? true;
export const testsOf = (step: Step, source: Source): AnyTest[] => step.tests.filter((test) => appliesTo(test, source));
export const stepKey = ({ routine, variant }: Step): string => `${routine}:${variant}`;
