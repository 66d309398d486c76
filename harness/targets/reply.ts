/** What came of a call, as plain data, so that it can come from another process or a page. */
import type { Failure } from "../../reports/record/schema.js";
import { messageOf } from "../../src/core/errors.js";
import { Crashed, NotConverged, NotRunnable, RoutineError } from "../kinds/errors.js";
import type { Problem, TimedAnswer } from "../kinds/problem.js";
import type { Target } from "./target.js";

export interface NoAnswer extends Omit<Failure, "outcome"> {
  readonly outcome: Failure["outcome"] | "skip" | "unconverged";
}

export type Reply = { readonly answer: TimedAnswer } | NoAnswer;

const ERRORS = { skip: NotRunnable, crash: Crashed, unconverged: NotConverged };

export function noAnswerOf(error: unknown): NoAnswer {
  const outcome = (["skip", "crash", "unconverged"] as const).find((name) => error instanceof ERRORS[name]) ?? "error";
  return { outcome, cause: messageOf(error), detail: error instanceof RoutineError ? error.detail : undefined };
}

export async function replyOf(target: Pick<Target, "solve">, problem: Problem): Promise<Reply> {
  try {
    return { answer: await target.solve(problem) };
  } catch (error) {
    return noAnswerOf(error);
  }
}

export function answerIn(reply: Reply): TimedAnswer {
  if ("answer" in reply) return reply.answer;
  const { outcome, cause, detail } = reply;
  if (outcome === "skip") throw new NotRunnable(cause);
  if (outcome === "unconverged") throw new NotConverged(detail);
  throw new (outcome === "crash" ? Crashed : RoutineError)(cause, detail);
}
