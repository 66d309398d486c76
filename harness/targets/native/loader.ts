/** Shared libraries, and what the system's loader really did with them. */

import { existsSync, realpathSync } from "node:fs";
import { basename, resolve } from "node:path";
import koffi from "koffi";
import { InputError, messageOf } from "../../../src/core/errors.js";
import { libraryNamed } from "../installed.js";
import { hasHiddenLength } from "./argument.js";
import type { Frame } from "./frame.js";
import type { LoadOptions } from "./host.js";
import { type NativeFunction, type SharedLibrary, systemFunction } from "./system.js";

/** Loads a path, or a bare name: from the working directory if it is there, else as the system finds it, and else from the usual folders. */
export function load(name: string, options: LoadOptions = {}): SharedLibrary {
  const isFile = existsSync(name);
  if (!isFile && basename(name) !== name) throw new InputError(`${name}: no such file`);
  try {
    return koffi.load(isFile ? resolve(name) : name, options);
  } catch (error) {
    const found = isFile || /undefined symbol/.test(messageOf(error)) ? undefined : libraryNamed(name);
    if (found) return load(found, options);
    throw new InputError(`cannot load ${name}: ${messageOf(error).replace(/^Failed to load shared library: /, "")}`);
  }
}

/** The real paths of the files mapped into this process. */
export function mappedFiles(): string[] {
  const { sharedObjects } = process.report.getReport() as { sharedObjects: string[] };
  return sharedObjects.filter((path) => existsSync(path)).map((path) => realpathSync(path));
}

const dladdr = systemFunction("int dladdr(void *, void *)");

/** The real path of the file that holds `address`, or null where the system cannot tell. */
export function fileAt(address: unknown): string | null {
  // Four pointers, of which the first is to the file's name.
  const info = new BigUint64Array(4);
  const file: string | null = address && dladdr?.(address, info) ? koffi.decode(info, "const char *") : null;
  return file && existsSync(file) ? realpathSync(file) : null;
}

const dlopen = process.platform === "linux" ? systemFunction("void *dlopen(const char *, int)") : undefined;
const RTLD_LAZY = 1;
const RTLD_NOLOAD = 4;

/** The loader's handle on a path or a soname, if a library that asks for it would be given one that is already loaded. */
export const handleOf = (name: string): unknown => dlopen?.(name, RTLD_LAZY | RTLD_NOLOAD);

/** The function that takes the parameters of such frames. */
export function procedureOf(
  library: SharedLibrary,
  symbol: string,
  { slots, integerBytes, precision }: Frame,
): NativeFunction {
  const all = [...slots.values()];
  const types = { character: "char", integer: `int${8 * integerBytes}_t`, real: `float${8 * precision.bytes}` };
  const passed = all.flatMap(({ type, passing }) =>
    passing === "result" ? [] : passing && type !== "scalar" ? types[type] : "void *",
  );
  const result = all.at(-1)?.passing === "result" ? types.integer : "void";
  return library.func(symbol, result, [...passed, ...all.filter(hasHiddenLength).map(() => "size_t")]);
}
