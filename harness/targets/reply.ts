/** What came of a call, as plain data, so that it can come from another process or a page. */
import { messageOf } from "../../src/core/errors.js";
import { RoutineError, TargetLost } from "../kinds/errors.js";
import type { Problem, TimedAnswer } from "../kinds/problem.js";
import type { Target } from "./target.js";

export type NoAnswer = Pick<RoutineError, "outcome" | "detail"> & { readonly cause: string };
export type Reply = { readonly answer: TimedAnswer } | NoAnswer;

export function noAnswerOf(error: unknown): NoAnswer {
  if (!(error instanceof RoutineError)) return { outcome: "error", cause: messageOf(error) };
  return { outcome: error.outcome, cause: error.message, detail: error.detail };
}

export async function replyOf(target: Pick<Target, "solve">, problem: Problem): Promise<Reply> {
  try {
    return { answer: await target.solve(problem) };
  } catch (error) {
    if (error instanceof TargetLost) throw error;
    return noAnswerOf(error);
  }
}
