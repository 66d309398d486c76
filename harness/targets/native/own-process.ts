/** The worker's own process as the host of a library, through koffi. */
import { promisify } from "node:util";
import { OVERRAN_HEAP } from "../../../reports/record/results.js";
import type { Surroundings } from "../../kinds/surroundings.js";
import { withFences } from "./fence.js";
import { restoreFloatMode } from "./float-mode.js";
import type { Frame } from "./frame.js";
import { guardingHeap } from "./guarded-heap.js";
import type { Host, Library, Observed, Plain } from "./host.js";
import { fileAt, handleOf, load, mappedFiles, procedureOf } from "./loader.js";
import { fillStack } from "./stack.js";
import { addressOf, type NativeFunction, PAGE_BYTES, type SharedLibrary, system, systemFunction } from "./system.js";
import { catchingXerbla } from "./xerbla.js";

const setitimer = systemFunction("int setitimer(int, void *, void *)");
const ITIMER_VIRTUAL = 1;

/** The signal at the end of that time kills the worker. 0 lifts the limit. */
function limitTime(seconds: number): void {
  const times = [0, 0, Math.floor(seconds), Math.round(1e6 * (seconds % 1))];
  setitimer?.(ITIMER_VIRTUAL, BigInt64Array.from(times, BigInt), null);
}

const typeOf = (value: Plain): string =>
  typeof value === "number" ? "intptr_t" : typeof value === "string" ? "const char *" : "void *";

/** Each is there once the libraries are loaded. */
interface Watching {
  xerbla?: ReturnType<typeof catchingXerbla>;
  heap?: ReturnType<typeof guardingHeap>;
}

class OwnLibrary implements Library {
  private readonly functions = new Map<string, NativeFunction | undefined>();

  constructor(
    private readonly handle: SharedLibrary,
    private readonly watching: Watching,
  ) {}

  async filesOf(symbols: readonly string[]): Promise<(string | null)[]> {
    return symbols.map((symbol) => addressOf(this.handle, symbol)).map((at) => (at ? (fileAt(at) ?? "") : null));
  }

  async ask(symbol: string, ...values: readonly Plain[]): Promise<number | undefined> {
    return this.plainFunction(symbol, "int", values)?.(...values);
  }

  async askText(symbol: string, ...values: readonly Plain[]): Promise<string | undefined> {
    return this.plainFunction(symbol, "const char *", values)?.(...values);
  }

  async call(symbol: string, frame: Frame, surroundings: Surroundings): Promise<Observed> {
    const { fence, catchesXerbla, stack, seconds: limit, threads = 1 } = surroundings;
    const { xerbla, heap } = this.watching;
    const [procedure, parameters] = [this.procedure(symbol, frame), frame.parameters()];
    let { seconds, mode, touched, complaint, objection }: Observed = { seconds: 0 };
    const bare = (): void => {
      if (stack !== undefined) fillStack(stack);
      const started = performance.now();
      const result = procedure(...parameters);
      mode = restoreFloatMode();
      seconds = (performance.now() - started) / 1000;
      frame.setResult(result);
    };
    // Another thread cannot call a function of ours while this one waits for it.
    const guarded = (): void => {
      if (!heap || threads > 1) bare();
      else if (heap(bare)) objection = { cause: OVERRAN_HEAP };
    };
    const caught = (): void => {
      complaint = catchesXerbla && xerbla ? xerbla(guarded) : void guarded();
    };
    try {
      if (limit) limitTime(limit);
      touched = fence ? withFences(frame.fences(), caught) : void caught();
    } finally {
      if (limit) limitTime(0);
    }
    return { seconds, mode, touched, complaint, objection };
  }

  async callTogether(symbol: string, frames: readonly Frame[]): Promise<void> {
    const call = promisify(this.procedure(symbol, frames[0]).async);
    const results = await Promise.all(frames.map((frame) => frame.parameters()).map((each) => call(...each)));
    for (const [k, frame] of frames.entries()) frame.setResult(results[k]);
  }

  private procedure(symbol: string, frame: Frame): NativeFunction {
    const procedure = this.functions.get(symbol) ?? procedureOf(this.handle, symbol, frame);
    this.functions.set(symbol, procedure);
    return procedure;
  }

  private plainFunction(symbol: string, result: string, values: readonly Plain[]): NativeFunction | undefined {
    const { functions, handle } = this;
    if (!functions.has(symbol))
      functions.set(symbol, addressOf(handle, symbol) ? handle.func(symbol, result, values.map(typeOf)) : undefined);
    return functions.get(symbol);
  }
}

export function ownProcess(): Host {
  const [before, watching]: [Set<string>, Watching] = [new Set(mappedFiles()), {}];
  return {
    platform: process.platform,
    pageBytes: PAGE_BYTES,
    program: new OwnLibrary(system, watching),
    load: async (name, options) => new OwnLibrary(load(name, options), watching),
    isLoaded: async (name) => Boolean(handleOf(name)),
    newFiles: async () => mappedFiles().filter((file) => !before.has(file)),
    async watch(files, allocating) {
      watching.xerbla = catchingXerbla(files);
      watching.heap = allocating.length > 0 ? guardingHeap(allocating) : undefined;
    },
    restoreFloatMode: async () => restoreFloatMode(),
  };
}
