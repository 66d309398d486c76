/** What came of a call, as plain data, so that it can come from another process or a page. */
import { messageOf, OutOfMemory } from "../../src/core/errors.js";
import { shortageOf } from "../../src/core/memory.js";
import { RoutineError, TargetLost } from "../kinds/errors.js";
import type { Problem, TimedAnswer } from "../kinds/problem.js";
import type { Target } from "./target.js";

export type NoAnswer = Pick<RoutineError, "outcome" | "detail"> & { readonly cause: string };
export type Reply = { readonly answer: TimedAnswer } | NoAnswer;

/** A target's own exceptions come as a `RoutineError`. Any other lack of memory is eigencheck's, and is thrown on. */
export function noAnswerOf(error: unknown): NoAnswer {
  if (error instanceof RoutineError) return { outcome: error.outcome, cause: error.message, detail: error.detail };
  const shortage = shortageOf(error);
  if (shortage) throw shortage;
  return { outcome: "error", cause: messageOf(error) };
}

/** eigencheck's own lack of memory, on its way from another process or a page. */
export interface Shortage {
  readonly shortage: Pick<OutOfMemory, "reason" | "remedy">;
}

export function sentShortage(error: unknown): Shortage | undefined {
  const shortage = shortageOf(error);
  return shortage && { shortage: { reason: shortage.reason, remedy: shortage.remedy } };
}

export function unlessShortage<Message extends object>(message: Message | Shortage): Message {
  if ("shortage" in message) throw new OutOfMemory(message.shortage.reason, message.shortage.remedy);
  return message;
}

export async function replyOf(target: Pick<Target, "solve">, problem: Problem): Promise<Reply> {
  try {
    return { answer: await target.solve(problem) };
  } catch (error) {
    if (error instanceof TargetLost) throw error;
    return noAnswerOf(error);
  }
}
