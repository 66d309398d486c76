/** Short hashes, by which records show that they are about the same matrix or the same build. */
import { createHash, type Hash } from "node:crypto";
import { accessSync, constants, statSync } from "node:fs";
import { chainOf, familyMatrix, groupOf } from "../../matrices/families/families.js";
import { withBytes } from "../../matrices/formats/bytes.js";
import type { Matrix } from "../../src/core/matrix.js";
import { type AnyMatrix, isSparse } from "../../src/core/sparse.js";
import { partsOf } from "../../src/core/vector.js";
import { isModel, type Source } from "../kinds/source.js";

function hashed(feed: (hash: Hash) => void): string {
  const hash = createHash("sha256");
  feed(hash);
  return hash.digest("hex").slice(0, 16);
}

const hashes = new WeakMap<AnyMatrix, string>();

export function hashOfMatrix(a: AnyMatrix): string {
  const known = hashes.get(a);
  if (known) return known;
  const text = hashed((hash) => {
    for (const array of [...(isSparse(a) ? [a.rowStarts, a.columnOf] : []), ...partsOf(a)]) hash.update(array);
  });
  hashes.set(a, text);
  return text;
}

/** `dense` is asked only for a matrix that its cases need whole anyway. */
export function hashOfSource(source: Source, dense: () => Matrix): string {
  if ("file" in source) return hashOfMatrix(source.matrix);
  if (!("family" in source) || !isModel(source)) return hashOfMatrix(dense());
  if (groupOf(source.family) === "chains") return hashed((hash) => hash.update(JSON.stringify(chainOf(source))));
  return hashOfMatrix(familyMatrix(source));
}

function isReadable(path: string): boolean {
  try {
    accessSync(path, constants.R_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Of the contents of those of the paths that are readable files. Undefined if none is. */
export function hashOfFiles(paths: readonly string[]): string | undefined {
  const each = paths
    .filter((path) => path !== "-" && isReadable(path))
    .map((path) =>
      hashed((hash) =>
        withBytes(path, ({ chunks }) => {
          for (const chunk of chunks) hash.update(chunk);
        }),
      ),
    );
  return each.length > 0 ? hashed((hash) => hash.update(each.sort().join())) : undefined;
}
