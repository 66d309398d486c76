/** `exec:COMMAND`: a program in any language, over its standard input and output. */
import { InputError, messageOf } from "../../../src/core/errors.js";
import { NotRunnable, RoutineError } from "../../kinds/errors.js";
import { answerOf, callOf } from "../port/bindings/index.js";
import { commonJsHint } from "../port/commonjs-hint.js";
import type { PortOffer } from "../port/offer.js";
import type { Target } from "../target.js";
import { GREETING_KEYS, offerIn } from "./greeting.js";
import { misreadHint } from "./near-miss.js";
import { type Message, Program } from "./program.js";
import { firstMessage } from "./silence.js";
import type { Trace } from "./trace.js";
import { REPLY_KEYS, requestOf, resultOf } from "./wire.js";

/** An exception that nothing catches, a panic and a failed assertion all end a program. That is its way to refuse a NaN. */
function asRefusal(error: unknown): unknown {
  const hasRefused = error instanceof RoutineError && /^ended|SIGABRT$/.test(error.message);
  return hasRefused ? new RoutineError(error.message, error.detail) : error;
}

function withHint(error: unknown, request: string): unknown {
  if (!(error instanceof RoutineError)) return error;
  const { message, detail, outcome } = error;
  const hint = misreadHint(`${message} ${detail}`, request);
  return hint ? new RoutineError(message, [hint, detail].filter(Boolean).join("; "), outcome) : error;
}

export interface Conversation {
  readonly trace?: Trace;
  /** The program has had no earlier worker, so that silence may still be a mistake in its adapter. */
  readonly isFirst?: boolean;
}

export async function openProgram(command: readonly string[], { trace, isFirst }: Conversation): Promise<Target> {
  let program = new Program(command, { trace });
  let isUntried = isFirst;
  let greeting: Message;
  let offer: PortOffer;
  try {
    greeting = await (isFirst ? firstMessage(program) : program.receive(GREETING_KEYS));
    offer = offerIn(greeting);
  } catch (error) {
    const hint = commonJsHint(command.find((word) => word.endsWith(".js")) ?? "", program.lastError);
    const more = hint ?? (error instanceof RoutineError && error.detail);
    const detail = more ? `; ${more}` : "";
    throw new InputError(`${command.join(" ")} cannot start: ${messageOf(error)}${detail}`);
  }
  const { conventions } = offer;
  return {
    identity: {
      description: greeting.get("name") ?? "a program",
      version: greeting.get("version") ?? "unknown",
      files: [],
      details: {
        offers: greeting.get("routines") ?? "",
        conventions: JSON.stringify({ ...conventions, layout: undefined }),
      },
    },
    lacks: (routine, precision) => offer.lacks(routine, precision),
    async solve(problem) {
      offer.requirePromised(problem);
      if (program.hasEnded) {
        program = new Program(command, { trace });
        await program.receive(GREETING_KEYS);
      }
      const [input, options, context] = callOf(problem, conventions);
      const routine = offer.nameFor(problem.routine, problem.precision) ?? "";
      const request = requestOf([input, options, { ...context, routine }]);
      const started = performance.now();
      program.send(request);
      const coming = isUntried ? firstMessage(program, request) : program.receive(REPLY_KEYS);
      isUntried = false;
      const reply = await coming.catch((error) => {
        throw "isNonfinite" in problem && problem.isNonfinite ? asRefusal(error) : withHint(error, request);
      });
      const elapsed = (performance.now() - started) / 1000;
      if (reply.has("skip")) throw new NotRunnable(reply.get("skip") || "the port skips it");
      if (reply.has("error"))
        throw withHint(new RoutineError(reply.get("error")?.slice(0, 200) || "reported an error"), request);
      const result = resultOf(reply);
      // The program's own figure leaves out the pipe, and so cannot be the larger.
      const own = Number(result.seconds);
      return Object.assign(answerOf(result, problem, conventions), {
        seconds: own >= 0 && own < elapsed ? own : elapsed,
      });
    },
  };
}
