/**
 * One worker's part of `--trace`. All workers append whole lines to one file, each marked with the worker's number, and
 * keep nothing in a buffer, since a worker whose program hangs is killed.
 */
import { appendFileSync } from "node:fs";
import type { Readable } from "node:stream";
import { InputError, messageOf } from "../../../src/core/errors.js";

/** The first line of the file, by which an earlier trace is told from a file of the user's. */
export const TRACE_TITLE = "# eigencheck trace:";
export const TRACE_HEADING = `${TRACE_TITLE} the worker, then > to its program, < from it, ! its standard error, # a note\n`;

/** A long line comes in pieces, and those that belong together come faster than this. */
const UNFINISHED_MILLISECONDS = 200;

export interface TracePlace {
  readonly file: string;
  readonly worker: number;
}

export class Trace {
  private failure?: unknown;

  constructor(private readonly place: TracePlace) {}

  note(text: string): void {
    this.write("#", text);
  }

  sent(message: string): void {
    this.write(">", message.trimEnd());
  }

  /** Writes what comes from a stream of text, even a line that is never finished. */
  follow(stream: Readable, mark: "<" | "!"): void {
    let rest = "";
    const giveUp = (): void => {
      if (rest === "") return;
      this.write(mark, rest);
      if (mark === "<") this.note("no line feed has come after that");
      rest = "";
    };
    const timer = setTimeout(giveUp, UNFINISHED_MILLISECONDS).unref();
    stream.once("end", giveUp).on("data", (text: string) => {
      const end = text.lastIndexOf("\n");
      if (end >= 0) this.write(mark, rest + text.slice(0, end));
      rest = end >= 0 ? text.slice(end + 1) : rest + text;
      timer.refresh();
    });
  }

  /** A failed write is kept for this, because in the middle of a call it would be taken for the program's failure. */
  requireWritten(): void {
    if (this.failure) throw new InputError(`--trace: cannot write ${this.place.file}: ${messageOf(this.failure)}`);
  }

  private write(mark: string, text: string): void {
    const { file, worker } = this.place;
    const lines = text.split("\n").map((line) => `${worker} ${mark} ${line.trimEnd()}\n`);
    try {
      appendFileSync(file, lines.join(""));
    } catch (error) {
      this.failure ??= error;
    }
  }
}
