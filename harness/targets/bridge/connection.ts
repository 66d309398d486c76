/** One process of a bridge, and the messages to and from it. bridge.c says what they hold. */
import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { describeEnding } from "../ending.js";
import { spawnProgram, whyNotStarted } from "../spawn.js";

const VERSION = 1;
const GREETING = /^eigencheck bridge (\d+)\r?\n/m;
/** A login script may print so much before the bridge starts. */
const MOST_BEFORE_GREETING = 1 << 16;
const WORD_BYTES = 8;
const OUTPUT_KEPT = 1 << 15;
/** Standard error is another pipe, which a child of the command may hold open. */
const LINGERING_MILLISECONDS = 500;

export interface Message {
  readonly words: readonly number[];
  readonly bytes: Buffer;
}

/** The bridge has gone, or makes no sense. */
export class Ended extends Error {}

export class Connection {
  /** Standard error since the last request. */
  output = "";
  /** Of the memory that calls are made in. A bridge tells it only under a checker. */
  base?: bigint;
  private readonly child: ChildProcessWithoutNullStreams;
  private chunks: Buffer[] = [];
  private arrived = 0;
  private ending?: string;
  private wake?: () => void;

  constructor(command: readonly string[]) {
    this.child = spawnProgram(command);
    const { stdin, stdout, stderr } = this.child;
    // If it is gone, `until` will say so.
    stdin.on("error", () => {});
    stdout.on("data", (chunk: Buffer) => {
      this.chunks.push(chunk);
      this.arrived += chunk.length;
      this.wake?.();
    });
    stderr.setEncoding("utf8").on("data", (text: string) => {
      // A checker's first words are the ones that count, and a library's last.
      const whole = this.output + text;
      this.output = whole.length > 2 * OUTPUT_KEPT ? whole.slice(0, OUTPUT_KEPT) + whole.slice(-OUTPUT_KEPT) : whole;
      const address = /.*^eigencheck bridge: memory (0x\w+)\n/ms.exec(whole.slice(-text.length - 80))?.[1];
      if (address) this.base = BigInt(address);
      // If it hangs, the supervisor has only the worker's own output to show.
      process.stderr.write(text);
      this.wake?.();
    });
    const end = (how: string): void => {
      this.ending ??= how;
      this.wake?.();
    };
    this.child.once("error", (error) => end(whyNotStarted(command[0], error)));
    this.child.once("exit", (...how) => setTimeout(() => end(describeEnding(...how)), LINGERING_MILLISECONDS));
    this.child.once("close", (...how) => end(describeEnding(...how)));
  }

  async greeting(): Promise<void> {
    const found = (): RegExpExecArray | null => GREETING.exec(Buffer.concat(this.chunks).toString("latin1"));
    await this.until(() => found() !== null || this.arrived > MOST_BEFORE_GREETING);
    const line = found();
    if (!line) throw new Ended("it does not greet as a bridge does");
    if (Number(line[1]) !== VERSION)
      throw new Ended(
        `it is of version ${line[1]}, and this eigencheck needs ${VERSION}. Compile \`eigencheck bridge\` anew`,
      );
    this.take(line.index + line[0].length);
  }

  async exchange(words: readonly number[], parts: readonly Uint8Array[]): Promise<Message> {
    const all = [words.length, parts.reduce((sum, { length }) => sum + length, 0), ...words];
    const head = Buffer.allocUnsafe(WORD_BYTES * all.length);
    for (const [k, word] of all.entries()) {
      head.writeUInt32LE(word >>> 0, WORD_BYTES * k);
      head.writeInt32LE(Math.floor(word / 2 ** 32), WORD_BYTES * k + 4);
    }
    const { stdin } = this.child;
    this.output = "";
    stdin.cork();
    for (const part of [head, ...parts]) stdin.write(part);
    stdin.uncork();

    await this.until(() => this.arrived >= 2 * WORD_BYTES);
    const [count, length] = this.takeWords(2);
    if (!(count >= 0 && count < 64 && length >= 0 && length < 2 ** 32)) throw new Ended("sent a damaged message");
    await this.until(() => this.arrived >= count * WORD_BYTES + length);
    return { words: this.takeWords(count), bytes: this.take(length) };
  }

  /** Throws `Ended` if the bridge ends first. */
  async until(holds: () => boolean): Promise<void> {
    while (!holds()) {
      if (this.ending) throw new Ended(this.ending);
      await new Promise<void>((wake) => {
        this.wake = wake;
      });
    }
  }

  /** A bridge on another machine ends when its input does. */
  stop(): void {
    this.child.stdin.destroy();
    this.child.kill("SIGKILL");
  }

  private take(length: number): Buffer {
    if (length === 0) return Buffer.alloc(0);
    if (this.chunks[0].length < length) this.chunks = [Buffer.concat(this.chunks)];
    const [first] = this.chunks;
    if (first.length === length) this.chunks.shift();
    else this.chunks[0] = first.subarray(length);
    this.arrived -= length;
    return first.subarray(0, length);
  }

  private takeWords(count: number): number[] {
    const bytes = this.take(count * WORD_BYTES);
    return Array.from(
      { length: count },
      (_, k) => bytes.readUInt32LE(WORD_BYTES * k) + 2 ** 32 * bytes.readInt32LE(WORD_BYTES * k + 4),
    );
  }
}
