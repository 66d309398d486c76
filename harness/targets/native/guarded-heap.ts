/**
 * Guard zones after the blocks that LAPACKE allocates. An overrun there would otherwise damage the heap, and crash a later
 * case that has no fault. A block starts where malloc put it, so it can be freed at any time.
 */
import { StandIn } from "./import-slots.js";
import { GUARD, GUARDS, WORK_GUARD_BYTES } from "./memory.js";
import { systemFunction } from "./system.js";

/** Only its start is guarded, and the rest is room for what an overrun goes on to write. */
const ZONE_BYTES = 1 << 16;

const [malloc, free, memset, memcmp] = [
  "uintptr_t malloc(size_t)",
  "void free(uintptr_t)",
  "void memset(uintptr_t, int, size_t)",
  "int memcmp(uintptr_t, void *, size_t)",
].map(systemFunction);

/** Returns what runs a call, and tells whether it overran a block that code in these files allocated and freed. */
export function guardingHeap(files: readonly string[]): (call: () => void) => boolean {
  const ends = new Map<number, number>();
  let overruns = 0;
  const allocating = new StandIn(files, ["malloc"], ["uintptr_t", "size_t"], (bytes: number): number => {
    const block = Number.isSafeInteger(bytes) ? malloc?.(bytes + ZONE_BYTES) : 0;
    if (block) memset?.(block + bytes, GUARD, WORK_GUARD_BYTES);
    if (block) ends.set(block, block + bytes);
    return block;
  });
  const freeing = new StandIn(files, ["free"], ["void", "uintptr_t"], (block: number): void => {
    if (ends.has(block) && memcmp?.(ends.get(block), GUARDS, WORK_GUARD_BYTES)) overruns++;
    ends.delete(block);
    free?.(block);
  });
  return (call) => {
    ends.clear();
    overruns = 0;
    allocating.during(() => freeing.during(call));
    return overruns > 0;
  };
}
