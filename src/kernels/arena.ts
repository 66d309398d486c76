/** The kernels' memory, handed out like a stack. */
import { InputError } from "../core/errors.js";
import { kernels } from "./backend.js";
import { PAGE_BYTES } from "./plain.js";

let view = new Float64Array(kernels.memory.buffer);
let top = kernels.firstFreeByte() / 8;

/** The whole memory. Reserving more may move it, so do not keep the array across a call that could. */
export function cells(): Float64Array {
  return view;
}

/** The index of `count` cells that hold zero. They last until the innermost `withScratch` returns. */
export function reserve(count: number): number {
  const [start, end] = [top, top + count + (count % 2)];
  const used = Math.min(end, view.length);
  if (end > view.length) {
    try {
      kernels.memory.grow(Math.ceil((8 * (end - view.length)) / PAGE_BYTES));
    } catch {
      throw new InputError(
        `the problem needs over ${Math.floor((8 * end) / 2 ** 20)} MiB of kernel memory, and cannot get it`,
      );
    }
    view = new Float64Array(kernels.memory.buffer);
  }
  view.fill(0, start, used);
  top = end;
  return start;
}

/** Runs `work`, then frees all that it reserved. */
export function withScratch<Result>(work: () => Result): Result {
  const mark = top;
  try {
    return work();
  } finally {
    top = mark;
  }
}
