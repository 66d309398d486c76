/** Shared libraries, and what the system's loader really did with them. */
import { existsSync, realpathSync } from "node:fs";
import { basename, resolve } from "node:path";
import koffi from "koffi";
import { InputError, messageOf } from "../../../src/core/errors.js";

export type SharedLibrary = ReturnType<typeof koffi.load>;

/** Loads a path, or a bare name: from the working directory if it is there, and else as the system finds it. */
export function load(name: string, options: { global?: boolean } = {}): SharedLibrary {
  const isFile = existsSync(name);
  if (!isFile && basename(name) !== name) throw new InputError(`${name}: no such file`);
  try {
    return koffi.load(isFile ? resolve(name) : name, options);
  } catch (error) {
    throw new InputError(`cannot load ${name}: ${messageOf(error).replace(/^Failed to load shared library: /, "")}`);
  }
}

/** The address of a symbol in the library or in one that it depends on, or null. */
export function addressOf(library: SharedLibrary, symbol: string): unknown {
  try {
    return library.symbol(symbol);
  } catch {
    return null;
  }
}

/** The real paths of the files mapped into this process. */
export function mappedFiles(): string[] {
  const { sharedObjects } = process.report.getReport() as { sharedObjects: string[] };
  return sharedObjects.filter((path) => existsSync(path)).map((path) => realpathSync(path));
}

const self = process.platform === "win32" ? null : koffi.load(null);

/** The real path of the file that holds `address`, or null where the system cannot tell. */
export function fileAt(address: unknown): string | null {
  if (!self || !address) return null;
  const Info = koffi.struct({ file: "const char *", base: "void *", name: "const char *", address: "void *" });
  const info: { file?: string } = {};
  self.func("dladdr", "int", ["void *", koffi.out(koffi.pointer(Info))])(address, info);
  return info.file && existsSync(info.file) ? realpathSync(info.file) : null;
}

const RTLD_LAZY = 1;
const RTLD_NOLOAD = 4;

/** Would a library that asks for `soname` be given one that is already loaded? */
export function isLoadedAs(soname: string): boolean {
  if (!self || process.platform !== "linux") return false;
  return Boolean(self.func("dlopen", "void *", ["const char *", "int"])(soname, RTLD_LAZY | RTLD_NOLOAD));
}

export type Procedure = (...parameters: (Uint8Array | number)[]) => void;

/** A Fortran subroutine that takes such parameters: pointers, and then the lengths of its character arguments. */
export function procedureOf(library: SharedLibrary, symbol: string, parameters: Parameters<Procedure>): Procedure {
  const types = parameters.map((parameter) => (typeof parameter === "number" ? "size_t" : "void *"));
  return library.func(symbol, "void", types);
}
