/** Which of the arrays in a file is the matrix. */
import { InputError } from "../../src/core/errors.js";
import type { LoadedMatrix } from "./loaded.js";
import type { Origin } from "./origin.js";

/** An array that a file holds. What is wrong with it shows only if it is read. */
export interface Held {
  readonly name?: string;
  readonly line?: number;
  readonly rows: number;
  readonly columns: number;
  /** Its shape or its content shows that it is something else, such as a vector. */
  readonly isAside?: boolean;
  read(): LoadedMatrix;
}

export const onlyOne = (read: () => LoadedMatrix): Held[] => [{ rows: 0, columns: 0, read }];

/** Keeps an error in the input until the array is asked for. */
export function failingWith(error: unknown): Held["read"] {
  if (!(error instanceof InputError)) throw error;
  return () => {
    throw error;
  };
}

/** For a file that can be gone through only once: it reads now, and answers later. */
export function deferred(read: () => LoadedMatrix): Held["read"] {
  try {
    const loaded = read();
    return () => loaded;
  } catch (error) {
    return failingWith(error);
  }
}

const MOST_LISTED = 12;

interface Named {
  readonly name: string;
  readonly array: Held;
}

/** One that has no name of its own goes by its number. */
function named(arrays: readonly Held[]): Named[] {
  const uses = new Map<string | undefined, number>();
  for (const { name } of arrays) uses.set(name, (uses.get(name) ?? 0) + 1);
  return arrays.map((array, k) => ({
    array,
    name: array.name && uses.get(array.name) === 1 ? array.name : `${k + 1}`,
  }));
}

function listed(list: readonly Named[]): string {
  const shown = list
    .slice(0, MOST_LISTED)
    .map(({ name, array: { rows, columns, line } }) =>
      rows > 0 ? `${name} (${rows}×${columns}${line ? `, line ${line}` : ""})` : name,
    );
  return shown.join(", ") + (list.length > MOST_LISTED ? ` and ${list.length - MOST_LISTED} more` : "");
}

/** The array called `wanted`, or else the only one that may be a matrix. `file` is the path as the user gave it. */
export function readChosen(origin: Origin, arrays: readonly Held[], file: string, wanted?: string): LoadedMatrix {
  const all = named(arrays);
  if (all.length === 0) origin.fail("it holds no matrix");
  if (wanted !== undefined) {
    const found = all.find(({ name }) => name === wanted);
    if (found) return found.array.read();
    const hasNames = all.length > 1 || arrays[0].name;
    origin.fail(
      `it holds no matrix named "${wanted}"${hasNames ? `, but ${listed(all)}` : ". Its one matrix needs no name"}`,
    );
  }
  if (all.length === 1) return arrays[0].read();
  const matrices = all.filter(({ array }) => !array.isAside);
  if (matrices.length === 0) origin.fail(`it holds no square matrix, but ${listed(all)}`);
  const [chosen] = matrices;
  if (matrices.length > 1)
    origin.fail(`it holds ${matrices.length} matrices: ${listed(matrices)}. Choose one, as in ${file}:${chosen.name}`);
  const { matrix, notes } = chosen.array.read();
  const others = listed(all.filter((each) => each !== chosen));
  return { matrix, notes: [`${origin.path}: took ${listed([chosen])}, and passed over ${others}`, ...notes] };
}
