/** The matrix files in a folder and the folders within it. */
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { onFile } from "./bytes.js";

const MATRIX_EXTENSION = /\.(mtx|mm|rb|hb|hbo|[rcpi][suhzr][ae]|dat|coo|ccs|npy|csv|tsv)(\.gz)?$/i;

/** What a hunt puts beside a matrix, and what building its reproducer leaves there. */
const OF_A_FINDING = /^(report\.md|hunt\.json|request\.txt|adapter\.mjs|reproduce(\.c|\.mjs|\.exe)?)$/;

export interface Candidate {
  readonly file: string;
  /** It was named, or has the extension of a matrix. Any other file may be something else, such as a README. */
  readonly isMeant: boolean;
}

/** In the order of their names, without hidden files. A link to a folder is not followed, since it could lead back. */
function filesIn(folder: string): Candidate[] {
  return onFile(folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith(".") && !OF_A_FINDING.test(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((item) => {
      const file = join(folder, item.name);
      if (item.isDirectory()) return filesIn(file);
      const isFile = item.isFile() || (statSync(file, { throwIfNoEntry: false })?.isFile() ?? true);
      return isFile ? [{ file, isMeant: MATRIX_EXTENSION.test(file) }] : [];
    });
}

export function candidatesAt(path: string): Candidate[] {
  const isFolder = onFile(path, () => statSync(path, { throwIfNoEntry: false }))?.isDirectory();
  return isFolder ? filesIn(path) : [{ file: path, isMeant: true }];
}
