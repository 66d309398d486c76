/** From a selection to cases. The cases on one matrix go together, because they share it and each other's answers. */

import picomatch from "picomatch";
import { type FamilyName, groupOf, MATRIX_FAMILIES } from "../../matrices/families/families.js";
import { deriveSeed, type Seed } from "../../matrices/lapack/seed.js";
import { InputError } from "../../src/core/errors.js";
import { MAX_ORDER } from "../../src/core/matrix.js";
import { PRECISION_LETTERS, PRECISIONS, type PrecisionLetter } from "../../src/core/precision.js";
import { orderOf } from "../../src/core/sparse.js";
import { remembered } from "../checks/remembered.js";
import { ROUTINES, routineName, routineNames, SUITES } from "../kinds/index.js";
import type { Chosen, Suite } from "../kinds/kind.js";
import type { FileSource, Source } from "../kinds/source.js";
import { appliesTo, type Step } from "../kinds/step.js";
import type { SuiteName } from "../kinds/suite-names.js";
import type { FileCall } from "./file-call.js";
import { stepsOf } from "./steps.js";

export interface Selection {
  readonly suites: readonly SuiteName[];
  /** Names, in which `*` stands for any letters. */
  readonly routines: readonly string[];
  readonly precisions: readonly PrecisionLetter[];
  readonly types: readonly number[];
  /** Hard families, and problems of fixed order. */
  readonly families: readonly FamilyName[];
  readonly sizes: readonly number[];
  readonly chosen?: Chosen;
  readonly seed: Seed;
  /** If present, the drivers alone (true) or the other routines alone (false) run on the selected matrices. */
  readonly drivers?: boolean;
  /** For band routines. If absent, each matrix gets one from its seed. */
  readonly bandwidths?: readonly number[];
  /** Each matrix is run at each. If absent, the target keeps its own. */
  readonly blockSizes?: readonly number[];
  /** If there are any, they replace the generated matrices. */
  readonly files: readonly (Pick<FileSource, "file" | "matrix" | "mass"> & { readonly calls?: readonly FileCall[] })[];
}

/** One with no steps is a pause in a stretch without cases, so that whoever walks the plan can heed a signal. */
export interface Batch {
  readonly source: Source;
  readonly steps: readonly Step[];
}

/** So many matrices in a row without a case take a fraction of a second to pass over. */
const PAUSE_EVERY = 2000;

function generated(seed: Seed, precision: PrecisionLetter, type: number | FamilyName, order: number): Source {
  const common = { precision, order, seed: deriveSeed(seed, `${precision}${type}:n${order}`) };
  return typeof type === "number" ? { type, ...common } : { family: type, ...common };
}

type Group = Suite["on"][number];

function* matrices({ precisions, types, families, sizes, seed, files }: Selection): Generator<[Source, Group]> {
  for (const { file, matrix, mass } of files) {
    for (const precision of precisions) {
      if (!(matrix.im || mass?.matrix.im) || PRECISIONS[precision].complex)
        yield [{ precision, file, order: orderOf(matrix), matrix, mass }, "files"];
    }
  }
  if (files.length > 0) return;
  const ofAnyOrder = families.filter((family) => !MATRIX_FAMILIES[family].order);
  for (const family of precisions.includes("d") ? families : []) {
    const { order } = MATRIX_FAMILIES[family];
    if (order) yield [generated(seed, "d", family, order), groupOf(family)];
  }
  for (const order of sizes) {
    for (const precision of precisions) {
      for (const type of types) yield [generated(seed, precision, type, order), "types"];
      // At these orders the families are all alike.
      for (const family of order > 1 ? ofAnyOrder : [])
        yield [generated(seed, precision, family, order), groupOf(family)];
    }
  }
}

/** Each source with the steps that could run on it. */
function* candidates(selection: Selection): Generator<Batch> {
  const { precisions, seed, bandwidths = [undefined], blockSizes = [undefined] } = selection;
  const suites = selection.suites.map((name) => SUITES[name]);
  const isWanted = ({ routine }: Step): boolean => selection.drivers !== !ROUTINES[routine].isDriver;
  const stepsOn = (group: Group): Step[] =>
    [...new Set(suites.flatMap(({ on, steps, adapt }) => (on.includes(group) && !adapt ? steps : [])))].filter(
      isWanted,
    );
  const byGroup: Partial<Record<Group, Step[]>> = {};
  for (const [matrix, group] of matrices(selection)) {
    byGroup[group] ??= stepsOn(group);
    const isDense = matrix.order <= MAX_ORDER;
    const steps = isDense
      ? byGroup[group]
      : byGroup[group].filter(({ routine }) => ROUTINES[routine].storage === "sparse");
    // As in LAPACK's testers, a bandwidth above the order is passed over.
    for (const bandwidth of bandwidths.filter((k = 0) => k <= matrix.order)) {
      for (const blockSize of blockSizes) {
        const source = Object.assign({ bandwidth, blockSize }, matrix);
        yield { source, steps };
        for (const { adapt } of suites.filter(({ on }) => isDense && on.includes(group)))
          if (adapt) yield adapt(source, selection.chosen ?? {});
      }
    }
  }
  for (const { file, matrix, calls = [] } of selection.files) {
    for (const { step, precision, mass } of calls.filter((call) => precisions.includes(call.precision)))
      yield { source: { precision, file, order: orderOf(matrix), matrix, mass, verbatim: true }, steps: [step] };
  }
  for (const { on, matrices: own } of suites) {
    if (!own || (on.includes("files") && selection.files.length > 0)) continue;
    const lists = precisions.map((precision) => own({ ...selection.chosen, precisions }, precision));
    // Matrix by matrix, so that a suite can keep for last those that workers die on. A new worker is slow at first.
    for (const k of lists[0].keys()) {
      for (const [column, precision] of precisions.entries()) {
        const { type, order, bandwidth, massBandwidth, steps } = lists[column][k];
        // A preset's orders may hold this matrix too, and then its cases have been planned above.
        const isSelected = selection.types.some((each) => each === type) && selection.sizes.includes(order);
        if (isSelected && on.includes("types") && !selection.bandwidths && !selection.blockSizes) continue;
        yield { source: Object.assign({ bandwidth, massBandwidth }, generated(seed, precision, type, order)), steps };
      }
    }
  }
}

/** A pattern that matches nothing is a slip, and running the rest would hide it. `which` describes the routines. */
export function routinesMatching(patterns: readonly string[], keys: readonly string[], which: string): Set<string> {
  const known = [...new Set(keys)].flatMap(routineNames);
  return new Set(
    patterns.flatMap((pattern) => {
      const isMatch = picomatch(pattern, { nocase: true });
      const matches = known.filter((name) => isMatch(name));
      if (matches.length > 0) return matches;
      throw new InputError(
        `--routines: "${pattern}" matches no routine ${which}. ` +
          "Names carry their precision letter, as in dsteqr; `eigencheck list` shows them",
      );
    }),
  );
}

/** The batches, made one at a time. It can be walked more than once. */
export function plan(selection: Selection): Iterable<Batch> {
  const keys = stepsOf(selection.suites).map(({ routine }) => routine);
  const routines = routinesMatching(selection.routines, keys, `of the suite ${selection.suites.join(", ")}`);
  // Most matrices share their list of steps, and names are slow to put together.
  const namedIn = PRECISION_LETTERS.map((letter) =>
    remembered((steps: readonly Step[]) => steps.filter(({ routine }) => routines.has(routineName(routine, letter)))),
  );
  return {
    *[Symbol.iterator]() {
      let passedOver = 0;
      for (const { source, steps: possible } of candidates(selection)) {
        const hasMass = "mass" in source && source.mass !== undefined;
        const named = namedIn[PRECISION_LETTERS.indexOf(source.precision)](possible);
        const steps = named.filter((step) => (!hasMass || ROUTINES[step.routine].takesMass) && appliesTo(step, source));
        passedOver = steps.length > 0 ? 0 : passedOver + 1;
        if (passedOver % PAUSE_EVERY === 0) yield { source, steps };
      }
    },
  };
}
