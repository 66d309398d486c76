/**
 * Runs steps on one matrix. Each is run at most once, when it is first needed, whether as a case or as another's input.
 * What a case sees is therefore the same whichever other cases are selected.
 */
import type { Failure } from "../../reports/record/schema.js";
import type { Matrix } from "../../src/core/matrix.js";
import { PRECISIONS, type PrecisionLetter } from "../../src/core/precision.js";
import { hashOfSource } from "../cases/hash.js";
import { matrixOf, type Source } from "../cases/source.js";
import { enforceContract, expectCount } from "../catalogue/contract.js";
import { faultOf, NotRunnable } from "../catalogue/fault.js";
import { given, type Problem, type Solution } from "../catalogue/problem.js";
import { type Family, routineName } from "../catalogue/routines.js";
import { callingFor } from "../suites/calling.js";
import { type Question, type Scene, type Step, type Test, testsOf } from "../suites/step.js";
import { refusalIn } from "./xerbla.js";

/** The target, as the bench uses it. */
export interface Caller {
  lacks(family: Family, precision: PrecisionLetter): string | null;
  /** How an earlier worker died in this step, if one did. */
  deathIn(step: Step): Failure | undefined;
  solve(step: Step, problem: Problem): Promise<Solution>;
}

interface Answered {
  readonly kind: "answered";
  problem: Problem;
  solution: Solution;
}

export type Attempt =
  | Answered
  | { readonly kind: "failed"; readonly problem: Problem; readonly failure: Failure }
  | { readonly kind: "skipped"; readonly reason: string; readonly declined?: true };

/**
 * An answer is passed on to other routines while its own ratios are below this. It is twice THRESH's default, so an
 * answer that is withheld has failed its own test, and it is fixed, so that no ratio depends on THRESH.
 */
const TRUSTED_BELOW = 100;

const UNTOLD = { count: undefined, mayGiveUp: undefined };

const GAVE_UP = "it did not converge, on a matrix whose spectrum does not promise that it will";

function memoized<Key, Value>(cache: Map<Key, Value>, key: Key, compute: () => Value): Value {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as Value;
  const value = compute();
  cache.set(key, value);
  return value;
}

export class Bench {
  private readonly attempts = new Map<Step, Promise<Attempt>>();
  private readonly ratios = new Map<Step, Map<Test, number | Promise<number>>>();
  private readonly scenes = new Map<Step, Scene>();
  private readonly notes = new Map<Step, Set<string>>();
  private readonly values = new Map<string, unknown>();
  private made?: { matrix: Matrix; note?: string };

  constructor(
    private readonly source: Source,
    private readonly caller: Caller,
  ) {}

  attempt(step: Step): Promise<Attempt> {
    return memoized(this.attempts, step, () => this.run(step));
  }

  /** The ratio of one test of a step that was answered. That of a test that vouches is kept, for the steps that ask. */
  ratio(step: Step, test: Test, { solution, problem }: Answered): number | Promise<number> {
    const compute = (): number | Promise<number> => test.ratio(solution, this.sceneOf(step), problem);
    if (!test.vouches) return compute();
    return memoized(
      memoized(this.ratios, step, () => new Map()),
      test,
      compute,
    );
  }

  hash(): string {
    return memoized(this.values, "hash", () => hashOfSource(this.source, () => this.matrix())) as string;
  }

  notesOn(step: Step): string[] {
    return [...(this.made?.note ? [this.made.note] : []), ...[...(this.notes.get(step) ?? [])].sort()];
  }

  /** Lets go of the n×n arrays that only the step's own tests read. */
  async release(step: Step): Promise<void> {
    const attempt = await this.attempt(step);
    if (attempt.kind !== "answered") return;
    if (attempt.problem.basis) attempt.problem = { ...attempt.problem, basis: undefined };
    const { values, tridiagonal, reflectors, blocks, vectors, unitary, seconds } = attempt.solution;
    if (vectors || unitary) attempt.solution = { values, tridiagonal, reflectors, blocks, seconds };
  }

  private matrix(): Matrix {
    this.made ??= matrixOf(this.source);
    return this.made.matrix;
  }

  private nameOf(step: Step): string {
    return routineName(step.routine, this.source.precision);
  }

  private async run(step: Step): Promise<Attempt> {
    const lack = this.caller.lacks(step.routine, this.source.precision);
    if (lack) return { kind: "skipped", reason: lack };
    let question: Question;
    try {
      question = await step.pose(this.sceneOf(step));
    } catch (error) {
      if (error instanceof NotRunnable) return { kind: "skipped", reason: error.message };
      throw error;
    }

    const { count, mayGiveUp } = question;
    const { precision, order, blockSize } = this.source;
    // Spreading the question into a literal would give each problem a shape of its own, and slow all that reads one.
    const problem: Problem = Object.assign(
      { routine: step.routine, precision, order, blockSize },
      callingFor(step, this.source),
      question,
      UNTOLD,
    );
    const death = this.caller.deathIn(step);
    const refusal = death && problem.illegal ? refusalIn(death, this.nameOf(step)) : undefined;
    if (death && !refusal) return { kind: "failed", problem, failure: death };
    try {
      const solution = refusal ?? (await this.caller.solve(step, problem));
      enforceContract(problem, solution);
      if (count !== undefined) expectCount(given(solution, "values").length, count);
      return { kind: "answered", problem, solution };
    } catch (error) {
      const { fault, cause, detail } = faultOf(error);
      if (fault === "skip") return { kind: "skipped", reason: cause, declined: true };
      if (fault === "unconverged" && mayGiveUp) return { kind: "skipped", reason: GAVE_UP };
      return { kind: "failed", problem, failure: { outcome: fault === "crash" ? fault : "error", cause, detail } };
    }
  }

  /** The step's solution, or why it cannot be used. */
  private async answerOf(step: Step, onlyIfRight: boolean): Promise<Solution | string> {
    const attempt = await this.attempt(step);
    if (attempt.kind === "skipped") return `${this.nameOf(step)} was skipped`;
    if (attempt.kind === "failed") return `${this.nameOf(step)} gave no answer`;
    for (const test of testsOf(step, this.source)) {
      if (!onlyIfRight || !test.vouches) continue;
      if (!((await this.ratio(step, test, attempt)) < TRUSTED_BELOW)) return `${this.nameOf(step)} gave a wrong answer`;
    }
    return attempt.solution;
  }

  private sceneOf(step: Step): Scene {
    return memoized(this.scenes, step, () => this.newScene(step));
  }

  private newScene(step: Step): Scene {
    const optional = async (other: Step, onlyIfRight: boolean, otherwise: string): Promise<Solution | null> => {
      const answer = await this.answerOf(other, onlyIfRight);
      if (typeof answer !== "string") return answer;
      memoized(this.notes, step, () => new Set<string>()).add(`${answer}, so ${otherwise}`);
      return null;
    };
    return {
      source: this.source,
      precision: PRECISIONS[this.source.precision],
      matrix: () => this.matrix(),
      shared: <Value>(key: string, compute: () => Value) => memoized(this.values, key, compute) as Value,
      twin: (other, otherwise) => optional(other, false, otherwise),
      peer: (other, otherwise) => optional(other, true, otherwise),
      input: async (other) => {
        const answer = await this.answerOf(other, true);
        if (typeof answer === "string") throw new NotRunnable(`its input is missing: ${answer}`);
        return answer;
      },
    };
  }
}
