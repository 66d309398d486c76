/**
 * The floating-point mode belongs to the thread, so a library that changes it changes the arithmetic of its caller, and
 * of our checks. That arithmetic is also what shows the change, on any processor.
 */
import { FLOAT_MODES } from "./host.js";
import { systemFunction } from "./system.js";

const [TRAPS, FLUSHING, DIRECTED] = FLOAT_MODES;

const [save, restore] = ["fegetenv", "fesetenv"].map((name) => systemFunction(`int ${name}(void *)`));
const enabledTraps = systemFunction("int fegetexcept()");

/** Larger than any system's fenv_t. It is taken before a library is loaded. */
const usual = new Uint8Array(256);
save?.(usual);

/** In memory, so that the compiler cannot work the results out beforehand. */
const probe = Float64Array.of(2 ** -1022, 0.5, 1, 0.75 * 2 ** -52);

function change(): string | undefined {
  if (enabledTraps?.() > 0) return TRAPS;
  // Whether results or operands are flushed, the subnormal number in between is lost.
  if ((probe[0] * probe[1]) / probe[1] !== probe[0]) return FLUSHING;
  return probe[2] + probe[3] === probe[2] || -probe[2] - probe[3] === -probe[2] ? DIRECTED : undefined;
}

/** Puts the usual mode back. Returns what was turned on, if anything was. */
export function restoreFloatMode(): string | undefined {
  const changed = change();
  if (changed) restore?.(usual);
  return changed;
}
