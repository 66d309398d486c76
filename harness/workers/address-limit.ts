/** Under `ulimit -v` the engine reserves all the addresses that it can for the kernels' memory, and then has none for the rest. */
import { existsSync, readFileSync } from "node:fs";

const LIMITS = "/proc/self/limits";
/** What Node itself takes. */
const NODE_BYTES = 2 ** 30;
/** In WebAssembly's pages of 64 KiB: 64 MiB and 4 GiB. */
const [LEAST_PAGES, MOST_PAGES] = [2 ** 10, 2 ** 16];

/** The engine's flag that keeps the kernels to half of what is free, if there is such a limit. */
export function addressFlags(): string[] {
  const limit = existsSync(LIMITS) && /^Max address space +(\d+)/m.exec(readFileSync(LIMITS, "utf8"))?.[1];
  const pages = limit ? Math.floor((Number(limit) - NODE_BYTES) / 2 / 2 ** 16) : MOST_PAGES;
  return pages < MOST_PAGES ? [`--wasm-max-mem-pages=${Math.max(pages, LEAST_PAGES)}`] : [];
}
