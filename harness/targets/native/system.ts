/** The system's C library. This is where koffi is first used, so its settings are here too. */
import koffi from "koffi";

/** The most that koffi allows, and twice what a C program gets on Linux. Pages that are never touched cost nothing. */
const STACK_BYTES = 16 << 20;

try {
  koffi.config({ sync_stack_size: STACK_BYTES, async_stack_size: STACK_BYTES, resident_async_pools: 16 });
} catch {
  // The settings are fixed once a library is loaded, and a program that imports eigencheck may have loaded one.
}

export type SharedLibrary = ReturnType<typeof koffi.load>;
export type NativeFunction = ReturnType<SharedLibrary["func"]>;

export const system = koffi.load(process.platform === "win32" ? "ucrtbase.dll" : null);

/** The layouts of the structures for signals and of the loader are those of this system. */
export const IS_LINUX_64 = process.platform === "linux" && ["x64", "arm64", "ppc64", "riscv64"].includes(process.arch);

/** The address of a symbol in the library or in one that it depends on, or null. */
export function addressOf(library: SharedLibrary, symbol: string): unknown {
  try {
    return library.symbol(symbol);
  } catch {
    return null;
  }
}

export const systemAddress = (symbol: string): unknown => addressOf(system, symbol);

/** Undefined if the system has no function of that prototype's name. */
export const systemFunction = (prototype: string): NativeFunction | undefined =>
  systemAddress(/(\w+)\(/.exec(prototype)?.[1] ?? "") ? system.func(prototype) : undefined;

export const PAGE_BYTES: number = systemFunction("int getpagesize()")?.() ?? 4096;

const mprotect = systemFunction("int mprotect(uintptr_t, size_t, int)");

/** Makes the pages that hold `first` to `last` readable and writable, or neither. Returns whether the system allowed it. */
export function setAccess(first: bigint, isOpen: boolean, last: bigint = first): boolean {
  const start = first - (first % BigInt(PAGE_BYTES));
  return mprotect?.(start, last - start + 1n, isOpen ? 3 : 0) === 0;
}
