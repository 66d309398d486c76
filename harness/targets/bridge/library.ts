/** A library that a bridge has loaded. */
import { MISUSED_MEMORY } from "../../../reports/record/results.js";
import type { Surroundings } from "../../kinds/surroundings.js";
import { hasHiddenLength } from "../native/argument.js";
import { complaintOf } from "../native/complaint.js";
import type { Frame } from "../native/frame.js";
import { FLOAT_MODES, type Library, type Observed, type Plain } from "../native/host.js";
import { type Request, type Session, textsIn } from "./session.js";

/** The kinds of bridge.c's Argument. */
const [NUMBER, MEMORY, BLANK] = [0, 1, 2];
const NONE = -1;
const PLAIN_ALIGNMENT = 16;

type Argument = readonly [kind: number, value: number, bytes: number, bytesSet: number, fence: number];

const numberArgument = (value: number): Argument => [NUMBER, value, 0, 0, NONE];

function argumentsIn(frame: Frame): Argument[] {
  const spans = frame.spans();
  return [
    ...spans.map(
      ({ start, end, bytesSet, fence = NONE, isBlank }): Argument => [
        isBlank ? BLANK : MEMORY,
        start,
        end - start,
        bytesSet,
        fence,
      ],
    ),
    ...spans.filter(hasHiddenLength).map(() => numberArgument(1)),
  ];
}

interface CallOptions extends Surroundings {
  readonly copies?: number;
  /** Of a function that is no routine. What it does to the floating-point mode counts as done on loading. */
  readonly returns?: "number" | "text";
}

const bytesOf = (value: Exclude<Plain, number>): Uint8Array =>
  typeof value === "string"
    ? Buffer.from(`${value}\0`)
    : new Uint8Array(value.buffer, value.byteOffset, value.byteLength);

const UNEXPLAINED = { cause: MISUSED_MEMORY, detail: "valgrind complained, but not on standard error" };

export class BridgedLibrary implements Library {
  private readonly files = new Map<string, string | null>();

  constructor(
    private readonly session: Session,
    private readonly number: number,
  ) {}

  async filesOf(symbols: readonly string[]): Promise<(string | null)[]> {
    const texts = symbols.filter((symbol) => !this.files.has(symbol));
    const found = texts.length > 0 && (await this.session.send({ kind: "find", words: [this.number], texts }));
    for (const [k, file] of (found ? textsIn(found.bytes) : []).entries())
      this.files.set(texts[k], file === "?" ? "" : file || null);
    return symbols.map((symbol) => this.files.get(symbol) ?? null);
  }

  async ask(symbol: string, ...values: readonly Plain[]): Promise<number | undefined> {
    return (await this.plainCall(symbol, values, "number"))?.number;
  }

  async askText(symbol: string, ...values: readonly Plain[]): Promise<string | undefined> {
    return (await this.plainCall(symbol, values, "text"))?.text;
  }

  async call(symbol: string, frame: Frame, surroundings: Surroundings): Promise<Observed> {
    const { words, bytes } = await this.session.send(
      this.request(symbol, frame.bytes, argumentsIn(frame), surroundings),
      frame,
    );
    const [, nanoseconds, mode, touched, errors, wasRefused, position] = words;
    frame.restore(bytes.subarray(0, frame.bytes.length));
    return {
      seconds: nanoseconds / 1e9,
      mode: FLOAT_MODES[mode - 1],
      touched: touched === NONE ? undefined : touched,
      complaint: wasRefused ? complaintOf(textsIn(bytes.subarray(frame.bytes.length))[0], position) : undefined,
      objection: errors ? ((await this.session.objection(frame)) ?? UNEXPLAINED) : undefined,
    };
  }

  async callTogether(symbol: string, frames: readonly Frame[]): Promise<void> {
    const [first] = frames;
    const { bytes } = await this.session.send(
      this.request(symbol, first.bytes, argumentsIn(first), { copies: frames.length }),
    );
    const { length } = first.bytes;
    for (const [k, frame] of frames.entries()) frame.restore(bytes.subarray(k * length, (k + 1) * length));
  }

  private request(symbol: string, memory: Uint8Array, all: readonly Argument[], options: CallOptions): Request {
    const { copies = 1, returns, catchesXerbla = false, stack = NONE, seconds = 0 } = options;
    const flags = [returns === "text", !returns, catchesXerbla].map(Number);
    const head = [this.number, memory.length, copies, ...flags, stack, Math.round(1e6 * seconds)];
    return { kind: "call", words: head.concat(all.length, ...all), memory, texts: [symbol] };
  }

  private async plainCall(
    symbol: string,
    values: readonly Plain[],
    returns: CallOptions["returns"],
  ): Promise<{ number: number; text: string } | undefined> {
    if ((await this.filesOf([symbol]))[0] === null) return undefined;
    const arrays: [start: number, bytes: Uint8Array][] = [];
    let size = 0;
    const all = values.map((value): Argument => {
      if (typeof value === "number") return numberArgument(value);
      const [start, bytes] = [size, bytesOf(value)];
      arrays.push([start, bytes]);
      size += PLAIN_ALIGNMENT * Math.ceil(bytes.length / PLAIN_ALIGNMENT);
      return [MEMORY, start, bytes.length, bytes.length, NONE];
    });
    const memory = new Uint8Array(size);
    for (const [start, bytes] of arrays) memory.set(bytes, start);
    const reply = await this.session.send(this.request(symbol, memory, all, { returns }));
    for (const [start, bytes] of arrays) bytes.set(reply.bytes.subarray(start, start + bytes.length));
    return { number: reply.words[0], text: textsIn(reply.bytes.subarray(size))[1] };
  }
}
