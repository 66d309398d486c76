/** What a native target needs of the process that holds its library: the worker itself, or a bridge. */
import type { SideEffect } from "../../kinds/problem.js";
import type { Surroundings } from "../../kinds/surroundings.js";
import type { Complaint } from "./complaint.js";
import type { Frame } from "./frame.js";

/** What was seen of a call that returned, beside what it left in its frame. */
export interface Observed {
  readonly seconds: number;
  readonly complaint?: Complaint;
  /** What it left on in the floating-point mode. That is off again. */
  readonly mode?: string;
  /** The position of the first argument whose fence it touched. */
  readonly touched?: number;
  /** What it did wrong with memory that is not in its frame, or what a memory checker objected to. */
  readonly objection?: SideEffect;
}

/** Text and arrays are passed by their address. */
export type Plain = number | string | Uint8Array | Int32Array | Float64Array;

/** Its symbols include those of the libraries that it depends on. */
export interface Library {
  /** The real path of the file that holds each symbol: null if there is no such symbol, and "" if the system cannot tell. */
  filesOf(symbols: readonly string[]): Promise<(string | null)[]>;
  /** Calls a C function that returns an int or nothing. Undefined if there is no such function. */
  ask(symbol: string, ...values: readonly Plain[]): Promise<number | undefined>;
  askText(symbol: string, ...values: readonly Plain[]): Promise<string | undefined>;
  /** Heeds `fence`, `stack`, `seconds` and `catchesXerbla`. */
  call(symbol: string, frame: Frame, surroundings: Surroundings): Promise<Observed>;
  /** From several threads at once. The frames are of one call, and as they were made. */
  callTogether(symbol: string, frames: readonly Frame[]): Promise<void>;
}

export interface LoadOptions {
  /** Its symbols serve the libraries that are loaded after it. */
  readonly global?: boolean;
  /** It is bound to its own symbols first. */
  readonly deep?: boolean;
}

export interface Host {
  readonly platform: string;
  readonly pageBytes: number;
  /** The program itself, with the C library. */
  readonly program: Library;
  /** Throws an `InputError` if it cannot. */
  load(name: string, options?: LoadOptions): Promise<Library>;
  /** Whether a library that asks for this soname would be given one that is already loaded. */
  isLoaded(name: string): Promise<boolean>;
  /** The real paths of the files that are mapped, but were not before the first library was loaded. */
  newFiles(): Promise<string[]>;
  /** Prepares `catchesXerbla` for the routines in `files`, and guards the blocks that code in `allocating` gets from malloc. */
  watch(files: readonly string[], allocating: readonly string[]): Promise<void>;
  /** Puts the usual mode back. Returns what was turned on, if anything was. */
  restoreFloatMode(): Promise<string | undefined>;
}

export const FLOAT_MODES = ["floating-point traps", "flush-to-zero", "directed rounding"] as const;

/** The file of the first of the symbols that the library has, or null. */
export const fileOfAny = async (library: Library, ...symbols: string[]): Promise<string | null> =>
  (await library.filesOf(symbols)).find((file) => file !== null) ?? null;
