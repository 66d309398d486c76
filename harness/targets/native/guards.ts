/** The zones between a frame's arguments. */
import type { Slot } from "./argument.js";
import { GUARD, GUARDS } from "./memory.js";

/** The first byte there that has changed. */
export function damagedGuard(bytes: Uint8Array, slots: readonly Slot[]): number | undefined {
  for (let k = 0; k <= slots.length; k++) {
    const [start, end] = [slots[k - 1]?.end ?? 0, slots[k]?.start ?? bytes.length];
    if (GUARDS.compare(bytes, start, end, 0, end - start) !== 0)
      return start + bytes.subarray(start, end).findIndex((byte) => byte !== GUARD);
  }
  return undefined;
}

/** By the nearest argument. An access that starts inside one went past its end. */
export function placeAmong(slots: readonly Slot[], at: number): string {
  const k = slots.findLastIndex(({ start }) => start <= at);
  const [before, after] = [slots[k], slots[k + 1]];
  const isOverrun = before && (!after || at - before.end < after.start - at);
  return isOverrun ? `past the end of ${before.name}` : `before the start of ${after.name}`;
}
