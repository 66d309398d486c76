/** Whether two runs are alike enough to be set side by side, or to be parts of one. */
import type { RunHeader } from "./schema.js";

type Aspects = Readonly<Record<string, (header: RunHeader) => unknown>>;

/** What decides which problems are posed under an id, and how an answer is judged. */
const OF_CASES: Aspects = {
  // A matrix from a file does not depend on the seed.
  seed: ({ options }) => (options.files.length > 0 ? "unused, with --matrix" : options.seed),
  THRESH: ({ options }) => options.thresh,
  "--strict": ({ options }) => options.strict,
  "--tmglib": ({ options }) => options.tmglib !== undefined,
};

/** What decides which cases a run has, and what answers them. */
const OF_PLAN: Aspects = {
  "version of eigencheck": ({ eigencheck }) => eigencheck,
  "list of targets": ({ targets }) => targets.map(({ label }) => label),
  "version of the target": ({ targets }) => targets.map(({ description, version }) => `${description} ${version}`),
  "hash of the target's files": ({ targets }) => targets.map(({ digest }) => digest ?? "none"),
  "--suite": ({ options }) => options.suites,
  "--routines": ({ options }) => options.routines,
  "--precision": ({ options }) => options.precisions,
  "--matrix": ({ options }) => options.files,
  "hash of the matrix files": ({ fileHashes }) => fileHashes,
  "--sizes": ({ options }) => options.sizes,
  "--types": ({ options }) => [...options.types, ...options.families],
  "list of bandwidths": ({ options }) => options.bandwidths,
  "list of block sizes": ({ options }) => options.blockSizes,
  "--reference": ({ options }) => options.reference,
  "number of shards": ({ shard }) => shard?.count,
  "number of cases": ({ shard, cases }) => shard?.casesOfAll ?? cases,
};

const LONGEST_SHOWN = 120;

function textOf(value: unknown): string {
  return typeof value === "boolean" ? (value ? "on" : "off") : String(value ?? "") || "none";
}

function differenceIn(aspects: Aspects, one: RunHeader, other: RunHeader): string | undefined {
  for (const [name, of] of Object.entries(aspects)) {
    const texts = [one, other].map((header) => textOf(of(header)));
    if (texts[0] === texts[1]) continue;
    if (texts.some(({ length }) => length > LONGEST_SHOWN)) return `its ${name} is another`;
    return `its ${name} is ${texts[0]}, not ${texts[1]}`;
  }
  return undefined;
}

/** Why the cases of `one` cannot be matched with those of `other`, as in "its seed is 0,0,0,3, not 0,0,0,1". */
export function whyUnmatched(one: RunHeader, other: RunHeader): string | undefined {
  return differenceIn(OF_CASES, one, other);
}

/** Why the two are not parts of the same run. */
export function whyAnotherRun(one: RunHeader, other: RunHeader): string | undefined {
  return differenceIn({ ...OF_CASES, ...OF_PLAN }, one, other);
}
