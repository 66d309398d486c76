/** The block that a Fortran call gets its arguments in, and the patterns that show where it wrote. */
import koffi from "koffi";
import { PAGE_BYTES } from "./system.js";

export const ALIGNMENT = 64;
export const GUARD_BYTES = 256;
/** A miscounted workspace is off by some multiple of n, not by one element. */
export const WORK_GUARD_BYTES = 4096;
/** All ones: NaN as a real of either width, −1 as an integer. */
export const POISON = 0xff;
/** Not POISON, because arithmetic on a NaN writes the same bits back. */
export const GUARD = 0xa5;

/** A signalling NaN in either width, so that even arithmetic on it changes its bits. */
export const SIGNALLING = { 4: 0x7fa5a5a5, 8: 0x7ff5a5a5 } as const;

/** As long as the longest guard zone, which lies between fences of the largest pages that processors have. */
export const GUARDS = Buffer.alloc(WORK_GUARD_BYTES + 3 * 65_536, GUARD);

const PATTERNS = {
  4: Buffer.from(new Uint32Array(4096).fill(SIGNALLING[4]).buffer),
  8: Buffer.from(new Uint32Array(4096).fill(SIGNALLING[8]).buffer),
};

/** A long stretch is compared by the system, which is quicker but costs more to call. */
export function isSignalling(words: Uint32Array, start: number, end: number, width: 4 | 8): boolean {
  const [pattern, word] = [PATTERNS[width], SIGNALLING[width]];
  let at = start;
  while (end - at > 256) {
    const bytes = Math.min(4 * (end - at), pattern.length);
    if (pattern.compare(new Uint8Array(words.buffer, words.byteOffset + 4 * at, bytes), 0, bytes, 0, bytes) !== 0)
      return false;
    at += bytes / 4;
  }
  for (; at < end; at++) if (words[at] !== word) return false;
  return true;
}

/** A larger block is not worth holding on to. */
const MOST_BYTES_KEPT = 1 << 26;
let kept = new Uint8Array();

export const addressOfBytes = ({ buffer, byteOffset }: Uint8Array): bigint =>
  koffi.address(buffer) + BigInt(byteOffset);

/** From the start of a page. */
export function freshBytes(size: number): Uint8Array<ArrayBuffer> {
  const block = new Uint8Array(size + PAGE_BYTES);
  const start = (PAGE_BYTES - Number(addressOfBytes(block) % BigInt(PAGE_BYTES))) % PAGE_BYTES;
  return block.subarray(start, start + size);
}

/** Fresh pages from the system would cost more than most calls, so one block serves them all in turn. */
export function sharedBytes(size: number): Uint8Array<ArrayBuffer> {
  if (size <= kept.length) return kept.subarray(0, size);
  const bytes = freshBytes(size);
  if (size <= MOST_BYTES_KEPT) kept = bytes;
  return bytes;
}

let blank: Uint8Array | undefined;

/** MKL clears some arrays even in a query. Pages that are never touched cost nothing. */
export function blankBytes(): Uint8Array {
  blank ??= new Uint8Array(256 << 20);
  return blank;
}

const roundedUp = (at: number, step: number): number => Math.ceil(at / step) * step;

/** A fence is the whole page beside an argument. */
export interface Fence {
  readonly side: "end" | "start";
  readonly bytes: number;
}

/** Where an argument of so many bytes starts, if the guard zone before it may end at `free`. */
export function startFrom(free: number, bytes: number, fence?: Fence): number {
  if (!fence) return free;
  const { side, bytes: page } = fence;
  return side === "end" ? roundedUp(free + bytes, page) - bytes : roundedUp(free, page) + page;
}

/** Where the guard zone after an argument may end. */
export function freeAfter(end: number, isWork: boolean, fence?: Fence): number {
  if (fence?.side === "end") return end + fence.bytes + GUARD_BYTES;
  return roundedUp(end, ALIGNMENT) + (isWork ? WORK_GUARD_BYTES : GUARD_BYTES);
}
