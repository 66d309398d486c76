/** One long-lived process of a port, and the messages that it sends. */
import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { createInterface } from "node:readline";
import { setTimeout as delay } from "node:timers/promises";
import { RoutineError } from "../../kinds/errors.js";
import { describeEnding } from "../ending.js";
import { KILLED, wasKilled } from "../shortage.js";
import { spawnProgram, whyNotStarted } from "../spawn.js";
import { whyStray } from "./near-miss.js";
import type { Trace } from "./trace.js";

/** Of its standard error. More is kept than shown, since a stack trace may follow the words that explain it. */
const [ERROR_KEPT, ERROR_SHOWN] = [4000, 500];
/** Of a line that a message quotes. */
const SHOWN = 100;
/** Standard error is another pipe, so what was written to it first can arrive a moment later. */
const SETTLING_MILLISECONDS = 20;
/** A child of the program may hold its pipes open after it has gone. */
const LINGERING_MILLISECONDS = 500;

/** The words of each line, by its key. */
export type Message = ReadonlyMap<string, string>;

interface Listening {
  readonly trace?: Trace;
  /** Nothing that it prints is passed on. */
  readonly isQuiet?: boolean;
}

export class Program {
  hasEnded = false;
  /** The start of the last line of a message that has not ended. */
  lastLine?: string;
  lastError = "";
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly lines: AsyncIterator<string>;
  private readonly ending: Promise<string>;

  constructor(
    readonly command: readonly string[],
    private readonly listening: Listening,
  ) {
    this.child = spawnProgram(command);
    const [{ stdin, stdout, stderr }, { trace }] = [this.child, listening];
    trace?.note(`starts ${command.join(" ")}`);
    trace?.follow(stdout.setEncoding("utf8"), "<");
    trace?.follow(stderr, "!");
    // If the program is gone, `receive` will say so.
    stdin.on("error", () => {});
    stderr.setEncoding("utf8").on("data", (text: string) => {
      this.lastError = (this.lastError + text).slice(-ERROR_KEPT);
      this.passOn(text);
    });
    const reader = createInterface({ input: stdout, crlfDelay: Number.POSITIVE_INFINITY });
    this.lines = reader[Symbol.asyncIterator]();
    this.ending = new Promise<string>((ended) => {
      this.child.once("error", (error) => ended(whyNotStarted(command[0], error)));
      this.child.once("exit", (code, signal) => ended(describeEnding(code, signal)));
    }).finally(() => {
      this.hasEnded = true;
      setTimeout(() => reader.close(), LINGERING_MILLISECONDS);
    });
  }

  send(text: string): void {
    this.lastError = "";
    this.listening.trace?.sent(text);
    this.child.stdin.write(text);
  }

  endInput(): void {
    this.listening.trace?.note("its input is closed, to see whether it was waiting for more");
    this.child.stdin.end();
  }

  /** The lines up to `end`, by key. Any line whose key is not one of `keys` is a stray print. */
  async receive(keys: ReadonlySet<string>): Promise<Message> {
    const message = new Map<string, string>();
    let stray: string | undefined;
    this.lastLine = undefined;
    for (let next = await this.lines.next(); !next.done; next = await this.lines.next()) {
      const line = next.value.trim();
      const [key] = line.split(/\s/, 1);
      if (line === "end") {
        if (stray === undefined) return message;
        const advice = `it printed "${stray}", and ${whyStray(stray, keys)}`;
        throw new RoutineError("stray output", [advice, await this.lastWords()].filter(Boolean).join("; "));
      }
      if (line !== "") this.lastLine = line.slice(0, SHOWN);
      // A library may print as it is loaded, before an adapter can turn its output aside.
      if (key === "eigencheck" && keys.has(key) && message.size === 0) stray = undefined;
      if (keys.has(key) && !message.has(key)) message.set(key, line.slice(key.length).trim());
      else if (line !== "" && stray === undefined) {
        stray = line.slice(0, SHOWN);
        this.passOn(`[stray output "${stray}"] `);
      }
    }
    const cause = await Promise.race([this.ending, delay(LINGERING_MILLISECONDS, "closed its standard output")]);
    this.stop();
    const detail = [wasKilled({ cause }) && KILLED, stray && `it printed "${stray}"`, await this.lastWords()]
      .filter(Boolean)
      .join("; ");
    this.listening.trace?.note(cause);
    throw new RoutineError(cause, detail || undefined, "crash");
  }

  stop(): void {
    this.hasEnded = true;
    this.child.kill("SIGKILL");
  }

  /** If it hangs, the supervisor has only the worker's own output to show. */
  private passOn(text: string): void {
    if (!this.listening.isQuiet) process.stderr.write(text);
  }

  private async lastWords(): Promise<string | undefined> {
    await delay(SETTLING_MILLISECONDS);
    const text = this.lastError.slice(-ERROR_SHOWN).replace(/\s+/g, " ").trim();
    return text ? `last standard error: ${text}` : undefined;
  }
}
