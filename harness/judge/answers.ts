/**
 * A target's answers on one matrix. Each step is run at most once, when it is first needed, whether as a case or for
 * another step. What a case sees is therefore the same whichever other cases are selected.
 */
import { type Promises, slackFor } from "../../reports/faults/promises.js";
import { sideEffectOf, strayWriteOf } from "../../reports/record/results.js";
import type { Failure } from "../../reports/record/schema.js";
import type { Matrix } from "../../src/core/matrix.js";
import { PRECISIONS, type PrecisionLetter } from "../../src/core/precision.js";
import { NotRunnable, withStray } from "../kinds/errors.js";
import { kindOf, routineName } from "../kinds/index.js";
import type { Answer, Problem, SideEffect } from "../kinds/problem.js";
import { matrixOf, type Source } from "../kinds/source.js";
import { type AnyTest, type Context, type Question, type Step, stepKey, testsOf } from "../kinds/step.js";
import { hashOfSource } from "../plan/hash.js";
import { type NoAnswer, noAnswerOf, type Reply } from "../targets/reply.js";

/** A target, wherever it runs. */
export interface Caller {
  readonly isFortran?: boolean;
  readonly promises?: Promises;
  lacks(routine: string, precision: PrecisionLetter): string | null;
  /** Why the step with this key is better left out. */
  spares?(key: string): string | undefined;
  /** `key` is that of the step, if the call is a step's own. */
  call(problem: Problem, key?: string): Promise<Reply>;
}

export interface Answered {
  readonly problem: Problem;
  readonly answer: Answer;
  readonly seconds: number;
  readonly stray?: SideEffect;
}

export type Called = Answered | { readonly problem: Problem; readonly failure: Failure };
export type Attempt = Called | { readonly skipped: string; readonly declined?: true };

/**
 * An answer is passed on to other routines while its own ratios are below this. It is twice THRESH's default, so an
 * answer that is withheld has failed its own test, and it is fixed, so that no ratio depends on THRESH.
 */
const TRUSTED_BELOW = 100;

const NO_FORTRAN = "the target has no Fortran arguments";

const GAVE_UP = "it did not converge, on a matrix whose spectrum does not promise that it will";

/** The cache holds a value of its own type under each key. */
function memoized<Key, Value>(cache: Map<Key, unknown>, key: Key, compute: () => Value): Value {
  if (!cache.has(key)) cache.set(key, compute());
  return cache.get(key) as Value;
}

/** What is known of one step. */
interface State {
  readonly context: Context;
  readonly notes: Set<string>;
  /** The ratios of its tests that vouch, which outlast the attempt. */
  readonly vouched: Map<AnyTest, number | Promise<number>>;
  attempt?: Promise<Attempt>;
}

export class Answers {
  private readonly states = new Map<Step, State>();
  private readonly values = new Map<string | Step, unknown>();
  private made?: { matrix: Matrix; note?: string };

  constructor(
    readonly source: Source,
    readonly caller: Caller,
  ) {}

  attempt(step: Step): Promise<Attempt> {
    const state = this.stateOf(step);
    state.attempt ??= this.run(step, state.context);
    return state.attempt;
  }

  ratio(step: Step, test: AnyTest, { answer, problem }: Answered): number | Promise<number> {
    const { context, vouched } = this.stateOf(step);
    const compute = (): number | Promise<number> => test.ratio(answer, context, problem);
    return test.vouches ? memoized(vouched, test, compute) : compute();
  }

  hash({ hasNoMatrix }: Step): string {
    if (hasNoMatrix) return "none";
    return memoized(this.values, "hash", () => hashOfSource(this.source, () => this.matrix()));
  }

  notesOn(step: Step): string[] {
    return [...(this.made?.note ? [this.made.note] : []), ...[...this.stateOf(step).notes].sort()];
  }

  /** For a step that has been judged: lets go of all but what it shares. */
  release(step: Step, attempt: Attempt): void {
    memoized(this.values, step, () => sharedOf(step, attempt));
    this.stateOf(step).attempt = undefined;
  }

  private matrix(): Matrix {
    this.made ??= matrixOf(this.source);
    return this.made.matrix;
  }

  private async run(step: Step, context: Context): Promise<Attempt> {
    const lack = this.caller.lacks(step.routine, this.source.precision) ?? this.caller.spares?.(stepKey(step));
    if (lack) return { skipped: lack };
    if (step.needsFortran && !this.caller.isFortran) return { skipped: NO_FORTRAN, declined: true };
    let question: Question;
    try {
      question = await step.pose(context);
    } catch (error) {
      if (error instanceof NotRunnable) return { skipped: error.message };
      throw error;
    }
    const { problem, mayGiveUp, mayStop, mayRefuse } = question;
    const reply = await this.caller.call(problem, stepKey(step));
    const answered = accepted(reply, question);
    if ("answer" in answered) return answered;
    const { outcome, cause, detail } = answered;
    if (outcome === "skip") return { skipped: cause, declined: true };
    if ((outcome === "unconverged" && mayGiveUp) || (outcome === "error" && mayStop && !("answer" in reply)))
      return { skipped: GAVE_UP };
    const isRefusal = (outcome === "error" || outcome === "unconverged") && !sideEffectOf({ cause, detail });
    if (mayRefuse && isRefusal) return { problem, answer: {}, seconds: 0 };
    return { problem, failure: { outcome: outcome === "unconverged" ? "error" : outcome, cause, detail } };
  }

  /** What the step shares, or why it has nothing to. `onlyIfTrusted` makes the tests that vouch for it run, if they have not. */
  private async sharedBy<Shared>(step: Step<Shared>, onlyIfTrusted: boolean): Promise<{ shared: Shared } | string> {
    const offered = await memoized(this.values, step, async () => sharedOf(step, await this.attempt(step)));
    const name = routineName(step.routine, this.source.precision);
    if (typeof offered === "string") return `${name} ${offered}`;
    const { attempt: pending, vouched } = this.stateOf(step);
    const attempt = await pending;
    for (const test of testsOf(step, this.source).filter(({ vouches }) => vouches && onlyIfTrusted)) {
      const ratio = await (attempt && "answer" in attempt ? this.ratio(step, test, attempt) : vouched.get(test));
      const limit = TRUSTED_BELOW * slackFor(this.caller.promises ?? {}, this.source.precision, test.check);
      if (!(ratio !== undefined && ratio < limit)) return `${name} gave a wrong answer`;
    }
    return offered;
  }

  private stateOf(step: Step): State {
    return memoized(this.states, step, () => this.newState(step));
  }

  private newState(step: Step): State {
    const notes = new Set<string>();
    const noted = <Shared>(offered: { shared: Shared } | string, otherwise: string): Shared | undefined => {
      if (typeof offered !== "string") return offered.shared;
      notes.add(`${offered}, so ${otherwise}`);
      return undefined;
    };
    const context: Context = {
      source: this.source,
      precision: PRECISIONS[this.source.precision],
      matrix: () => this.matrix(),
      once: (key, compute) => memoized(this.values, key, compute),
      anyAnswer: async (other, otherwise) => noted(await this.sharedBy(other, false), otherwise),
      trustedAnswer: async (other, otherwise) => noted(await this.sharedBy(other, true), otherwise),
      input: async (other) => {
        const offered = await this.sharedBy(other, true);
        if (typeof offered === "string") throw new NotRunnable(`its input is missing: ${offered}`);
        return offered.shared;
      },
      secondsOf: async (problem) => {
        const reply = await this.caller.call(problem, stepKey(step));
        return "answer" in reply ? reply.answer.seconds : Number.NaN;
      },
    };
    return { context, notes, vouched: new Map() };
  }
}

function sharedOf<Shared>(step: Step<Shared>, attempt: Attempt): { shared: Shared } | string {
  if ("answer" in attempt && attempt.stray && strayWriteOf(attempt.stray)) return "wrote where it must not";
  if ("answer" in attempt && step.share) return { shared: step.share(attempt.answer) };
  return "skipped" in attempt ? "was skipped" : "gave no answer";
}

/** An answer that breaks its kind's contract is none. */
export function accepted(reply: Reply, { problem, accept }: Question): Answered | NoAnswer {
  if (!("answer" in reply)) return reply;
  const { seconds, stray } = reply.answer;
  try {
    kindOf(problem).enforceContract(problem, reply.answer);
    return { problem, answer: accept(reply.answer), seconds, stray };
  } catch (error) {
    return noAnswerOf(withStray(error, stray));
  }
}
