/** One long-lived process of a port, and the messages that it sends. */
import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { createInterface } from "node:readline";
import { setTimeout as delay } from "node:timers/promises";
import { RoutineError } from "../../kinds/errors.js";
import { describeEnding } from "../ending.js";
import { spawnProgram } from "../spawn.js";

const ERROR_KEPT = 500;
/** Standard error is another pipe, so what was written to it first can arrive a moment later. */
const SETTLING_MILLISECONDS = 20;
/** A child of the program may hold its pipes open after it has gone. */
const LINGERING_MILLISECONDS = 500;

export class Program {
  hasEnded = false;
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly lines: AsyncIterator<string>;
  private readonly ending: Promise<string>;
  private lastError = "";

  constructor(command: readonly string[]) {
    this.child = spawnProgram(command);
    const { stdin, stdout, stderr } = this.child;
    // If the program is gone, `receive` will say so.
    stdin.on("error", () => {});
    stderr.setEncoding("utf8").on("data", (text: string) => {
      this.lastError = (this.lastError + text).slice(-ERROR_KEPT);
      // If it hangs, the supervisor has only the worker's own output to show.
      process.stderr.write(text);
    });
    const reader = createInterface({ input: stdout, crlfDelay: Number.POSITIVE_INFINITY });
    this.lines = reader[Symbol.asyncIterator]();
    this.ending = new Promise<string>((ended) => {
      this.child.once("error", (error) =>
        ended(Object(error).code === "ENOENT" ? `there is no program "${command[0]}"` : error.message),
      );
      this.child.once("exit", (code, signal) => ended(describeEnding(code, signal)));
    }).finally(() => {
      this.hasEnded = true;
      setTimeout(() => reader.close(), LINGERING_MILLISECONDS);
    });
  }

  send(text: string): void {
    this.lastError = "";
    this.child.stdin.write(text);
  }

  /** The lines up to `end`, by key. Any line whose key is not one of `keys` is a stray print. */
  async receive(keys: ReadonlySet<string>): Promise<Map<string, string>> {
    const message = new Map<string, string>();
    let stray: string | undefined;
    for (let next = await this.lines.next(); !next.done; next = await this.lines.next()) {
      const line = next.value.trim();
      const [key] = line.split(/\s/, 1);
      if (line === "end" && stray === undefined) return message;
      if (line === "end") {
        const advice = `it printed "${stray}", and standard output is for the protocol alone`;
        throw new RoutineError("stray output", [advice, await this.lastWords()].filter(Boolean).join("; "));
      }
      if (keys.has(key) && !message.has(key)) message.set(key, line.slice(key.length).trim());
      else if (line !== "" && stray === undefined) {
        stray = line.slice(0, 100);
        process.stderr.write(`[stray output "${stray}"] `);
      }
    }
    const cause = await Promise.race([this.ending, delay(LINGERING_MILLISECONDS, "closed its standard output")]);
    this.stop();
    const detail = [stray && `it printed "${stray}"`, await this.lastWords()].filter(Boolean).join("; ");
    throw new RoutineError(cause, detail || undefined, "crash");
  }

  stop(): void {
    this.hasEnded = true;
    this.child.kill("SIGKILL");
  }

  private async lastWords(): Promise<string | undefined> {
    await delay(SETTLING_MILLISECONDS);
    const text = this.lastError.replace(/\s+/g, " ").trim();
    return text ? `last standard error: ${text}` : undefined;
  }
}
