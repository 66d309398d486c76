/** Unpacks gzip a piece at a time. Node's zlib can do that only asynchronously, and fflate leaves the checksums to its caller. */
import { createRequire } from "node:module";
import { crc32, gzipSync } from "node:zlib";
import type * as Fflate from "fflate";

/** What was unpacked before a cut is right. In a corrupt file any of it may be wrong. */
export class GzipDamage extends Error {
  constructor(readonly isCut: boolean) {
    super(isCut ? "the gzip file is cut short here" : "the gzip file is corrupt, at or before this line");
  }
}

/** It unpacks to at most a thousand times as much. */
const CHUNK_BYTES = 1 << 14;
/** Each member of a file ends in its CRC-32 and its length. */
const TRAILER_BYTES = 8;

/** `bytesAt` gives fewer than are asked for only at the end of the file. */
export function* gunzipped(bytesAt: (position: number, length: number) => Buffer): Generator<Uint8Array> {
  const { Gunzip }: typeof Fflate = createRequire(import.meta.url)("fflate");
  const pieces: Uint8Array[] = [];
  let [position, checksum, isSound, membersEnd] = [0, 0, true, 0];
  const stream = new Gunzip((piece) => {
    if (piece.length > 0) checksum = crc32(piece, checksum);
    pieces.push(piece);
  });
  stream.onmember = (start) => {
    if (start > position) return;
    isSound &&= bytesAt(start - TRAILER_BYTES, 4).readUInt32LE() === checksum;
    [checksum, membersEnd] = [0, start];
  };
  const takes = (chunk: Uint8Array): boolean => {
    try {
      stream.push(chunk);
      return true;
    } catch {
      return false;
    }
  };
  for (let chunk = bytesAt(0, CHUNK_BYTES); chunk.length > 0; chunk = bytesAt(position, CHUNK_BYTES)) {
    position += chunk.length;
    const isTaken = takes(chunk);
    yield* pieces.splice(0);
    if (!isTaken) throw new GzipDamage(false);
  }
  // fflate tells where a member ends only when another begins, so an empty one is added.
  takes(gzipSync(""));
  if (!isSound || membersEnd !== position) throw new GzipDamage(isSound);
}
