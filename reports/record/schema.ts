/** The lines of a run record: a header, one line for each case, and an end. docs/results.md describes the fields. */
import { z } from "zod";
import { OUTCOMES, RECORD_FORMAT } from "./layout.js";

const count = z.int().nonnegative();
const list = <Item extends z.ZodType>(item: Item): z.ZodReadonly<z.ZodArray<Item>> => z.array(item).readonly();

const identity = z.object({
  description: z.string(),
  version: z.string(),
  files: list(z.string()),
  details: z.record(z.string(), z.string()),
});

const platform = z.object({ cpu: z.string(), cores: count, arch: z.string(), os: z.string(), node: z.string() });

export const headerSchema = z.object({
  kind: z.literal("run"),
  format: z.literal(RECORD_FORMAT),
  eigencheck: z.string(),
  started: z.iso.datetime({ offset: true }),
  options: z.object({
    suites: list(z.string()),
    routines: list(z.string()),
    precisions: list(z.string()),
    types: list(count),
    families: list(z.string()),
    sizes: list(count),
    files: list(z.string()),
    mass: z.string().optional(),
    seed: list(count),
    thresh: z.number().positive(),
    strict: z.boolean(),
    jobs: count,
    timeout: z.number().positive().optional(),
    bandwidths: list(count).optional(),
    blockSizes: list(count).optional(),
    tmglib: z.string().optional(),
    reference: z.string().optional(),
    reading: z.record(z.string(), z.string().optional()).optional(),
  }),
  /** What this eigencheck could have been asked for, so that a later one can tell what it has added. */
  release: z
    .object({
      suites: list(z.string()),
      families: list(z.string()),
      presets: z.record(z.string(), z.object({ suites: list(z.string()), sizes: list(count) })),
    })
    .optional(),
  platform,
  targets: list(
    identity.extend({
      label: z.string(),
      spec: z.string(),
      digest: z.string().optional(),
      notes: list(z.string()).optional(),
    }),
  ),
  cases: count,
  fileHashes: list(z.string()),
  shard: z.object({ index: count.min(1), count: count.min(1), casesOfAll: count }).optional(),
  shards: count.optional(),
  routines: list(z.string()),
  types: list(z.object({ number: count, title: z.string() })),
  families: list(z.object({ name: z.string(), title: z.string() })),
  tests: list(
    z.object({
      family: z.string(),
      variant: z.string(),
      number: count.optional(),
      check: z.string(),
      title: z.string(),
    }),
  ),
  checks: list(z.object({ name: z.string(), formula: z.string(), question: z.string() })),
  notation: z.string(),
});

const result = z.object({
  check: z.string(),
  test: count.optional(),
  outcome: z.enum(OUTCOMES),
  ratio: z.number().nonnegative(),
  nan: z.boolean().optional(),
  advisory: z.boolean().optional(),
  /** Of a failure: what came back, as in "λ₂ is 3", and what was due in its place. */
  got: z.string().optional(),
  due: z.string().optional(),
});

const failure = z.object({
  outcome: z.enum(["error", "timeout", "crash"]),
  cause: z.string(),
  detail: z.string().optional(),
});

const points = list(z.tuple([z.number(), z.number()]));

const curve = z.object({
  chart: z.string(),
  series: z.string(),
  x: z.string(),
  y: z.string(),
  log: z.boolean(),
  points,
});

const evidence = z.object({
  spectrum: points,
  gaps: points,
  overlaps: z.object({ vectors: count, rows: list(z.string().regex(/^\d*$/)) }).optional(),
});

const named = { target: z.string(), id: z.string(), routine: z.string() };

const caseEntry = z.object({
  kind: z.literal("case"),
  ...named,
  suite: z.string(),
  family: z.string(),
  precision: z.string(),
  matrix: z.union([count, z.string()]),
  order: count,
  hash: z.string(),
  seconds: z.number().nonnegative().optional(),
  results: z.array(result).min(1),
  call: z.string().optional(),
  failure: failure.optional(),
  notes: list(z.string()).optional(),
  curves: list(curve).optional(),
  evidence: evidence.optional(),
});

const skipEntry = z.object({
  kind: z.literal("skip"),
  ...named,
  checks: count,
  reason: z.string(),
  /** The line stands for every case of a routine that the target lacks in this precision. */
  lackedIn: z.string().optional(),
  /** It is the target that would not run the case. */
  declined: z.boolean().optional(),
});

/** A routine that kept crashing or hanging, and how many of its cases were therefore not run. They have no lines. */
const givenUp = z.object({
  target: z.string(),
  routine: z.string(),
  outcome: z.enum(["timeout", "crash"]),
  cases: count,
});

const endEntry = z.object({
  kind: z.literal("end"),
  seconds: z.number().nonnegative(),
  resumed: z.boolean().optional(),
  givenUp: list(givenUp).optional(),
});

export const entrySchema = z.discriminatedUnion("kind", [caseEntry, skipEntry, endEntry]);

export type TargetIdentity = z.infer<typeof identity>;
export type RunHeader = z.infer<typeof headerSchema>;
export type Result = z.infer<typeof result>;
export type Failure = z.infer<typeof failure>;
export type CaseEntry = z.infer<typeof caseEntry>;
export type SkipEntry = z.infer<typeof skipEntry>;
export type Entry = z.infer<typeof entrySchema>;
export type Curve = z.infer<typeof curve>;
export type EndEntry = z.infer<typeof endEntry>;
export type GivenUp = z.infer<typeof givenUp>;
export type Evidence = z.infer<typeof evidence>;
