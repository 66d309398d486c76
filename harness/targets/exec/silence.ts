/**
 * Tells a program that has not flushed from one that is slow, long before the time is up. A program that waits for input
 * ends when its input does, and its buffer then comes out. That is tried on a second copy, so that a slow program is left
 * in peace, and only then on the program itself.
 */
import { setTimeout as delay } from "node:timers/promises";
import { RoutineError, TargetLost } from "../../kinds/errors.js";
import { GREETING_KEYS } from "./greeting.js";
import { type Message, Program } from "./program.js";
import { REPLY_KEYS } from "./wire.js";

/** Most programs have spoken by then, and get no copy. */
const SUSPICIOUS_MILLISECONDS = 3000;
/** For a program to notice the end of its input, and leave. */
const LEAVING_MILLISECONDS = 1000;
/** A longer call may well be slow, and a copy would take memory and time from it. */
const LONGEST_REQUEST = 2 ** 20;

type Outcome = "spoke" | "ended";

const outcomeOf = (message: Promise<Message>): Promise<Outcome> =>
  message.then(
    () => "spoke",
    (error) => (error instanceof RoutineError && error.outcome === "crash" ? "ended" : "spoke"),
  );

const within = (outcome: Promise<Outcome>, milliseconds: number): Promise<Outcome | undefined> =>
  Promise.race([outcome, delay(milliseconds, undefined, { ref: false })]);

/** Resolves when the copy has done all that it will with its input closed, or else when `own` does. */
async function tryCopy(command: readonly string[], request: string, own: Promise<Outcome>): Promise<void> {
  const copy = new Program(command, { isQuiet: true });
  copy.send(request);
  copy.endInput();
  const greeting = copy.receive(GREETING_KEYS);
  await Promise.race([own, outcomeOf(request ? greeting.then(() => copy.receive(REPLY_KEYS)) : greeting)]);
  copy.stop();
}

function complaint(outcome: Outcome, { lastLine }: Program, what: string): string {
  if (outcome === "spoke")
    return `its ${what} came only when its input was closed. Write a line feed after "end" and flush the output, before reading on`;
  if (lastLine) return `its ${what} stops at "${lastLine}", and it waits for input. The last line must be "end"`;
  return `it waits for input, and no ${what} has come. Write one, and flush the output after "end"`;
}

/** The first greeting or, after `request`, the first reply. Throws `TargetLost` if the program will never send it. */
export async function firstMessage(program: Program, request: string = ""): Promise<Message> {
  const message = program.receive(request ? REPLY_KEYS : GREETING_KEYS);
  const own = outcomeOf(message);
  if (request.length > LONGEST_REQUEST || (await within(own, SUSPICIOUS_MILLISECONDS))) return message;
  const started = performance.now();
  await tryCopy(program.command, request, own);
  // It began before the copy, and now gets the copy's time once more. That time also tells how busy the machine is.
  const patience = performance.now() - started + LEAVING_MILLISECONDS;
  if (await within(own, patience)) return message;
  program.endInput();
  const outcome = await within(own, patience);
  if (outcome) throw new TargetLost(complaint(outcome, program, request ? "reply" : "greeting"));
  return message.finally(() => program.stop());
}
