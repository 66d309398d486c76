/** `hunt` and `shrink`, which differ in where their failures come from. */
import type { Reading } from "../../matrices/formats/reading.js";
import type { Seed } from "../../matrices/lapack/seed.js";
import { Dice } from "../../matrices/structures/dice.js";
import { faultSummary } from "../../reports/faults/describe-fault.js";
import type { Diagnosis } from "../../reports/faults/diagnosis.js";
import type { FindingSummary } from "../../reports/hunt.js";
import { writeFiles } from "../../reports/record/writer.js";
import { asJson } from "../../reports/summary.js";
import { InputError } from "../../src/core/errors.js";
import { orderOf, toDense } from "../../src/core/sparse.js";
import { Findings } from "../hunt/findings.js";
import { failureOfCase } from "../hunt/from-case.js";
import { climbUntilOver, huntedRoutines } from "../hunt/hunt.js";
import { Search } from "../hunt/search.js";
import { ROUTINES } from "../kinds/index.js";
import { parseCaseId } from "../plan/case-id.js";
import { Interrupted } from "../workers/supervisor.js";
import { batchOfId } from "./case-of-id.js";
import { loadMatrices } from "./matrix-files.js";
import { chosenTargets, readConfig } from "./options/config.js";
import { LARGEST_HUNTED, type RunFlags } from "./options/flags.js";
import type { Layer } from "./options/layer.js";
import { onlyTarget } from "./options/targets.js";
import { writingAlone } from "./reporting.js";

export interface SearchFlags
  extends Reading,
    Pick<RunFlags, "target" | "thresh" | "timeout" | "config" | "seed" | "out"> {
  readonly seconds: number;
}

export type HuntFlags = SearchFlags &
  Pick<RunFlags, "routines" | "precision" | "matrix" | "jobs"> &
  Pick<Layer, "sizes">;

const PROGRESS_MILLISECONDS = 10_000;

function requireOrder(name: string, order: number): void {
  if (order > LARGEST_HUNTED)
    throw new InputError(`${name}: its order is ${order}, and a search takes up to ${LARGEST_HUNTED}`);
}

/** `signal` is asked for when the files have been read. */
export interface Watcher {
  signal(): AbortSignal;
  found(finding: FindingSummary): void;
  /** Called now and then. */
  progress(calls: number): void;
}

/** What hunt.json holds, where the diagnosis is a list of `faults`. */
export interface Hunted {
  readonly format: 1;
  readonly target: string;
  readonly seed: Seed;
  readonly calls: number;
  readonly highestPassing: number;
  readonly findings: readonly FindingSummary[];
  readonly diagnosis?: Diagnosis;
}

type Work = (search: Search, findings: Findings) => Promise<void>;

/** Undefined if it was stopped before any call. */
async function searched(
  flags: SearchFlags,
  { signal: signalOf, found, progress }: Watcher,
  effort: ConstructorParameters<typeof Findings>[2],
  work: Work,
): Promise<Hunted | undefined> {
  const target = onlyTarget(chosenTargets(readConfig(flags.config), flags.target));
  const [signal, { thresh, timeout, out, seed }] = [signalOf(), flags];
  const search = new Search(target, { thresh, timeout, strict: false }, flags.seconds, signal);
  const findings = new Findings(search, out, effort, found);
  const timer = setInterval(() => progress(search.trials), PROGRESS_MILLISECONDS);
  try {
    await work(search, findings);
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
  } finally {
    clearInterval(timer);
    await search.end();
  }
  findings.saveUnsettled();
  const [{ summaries }, { trials: calls, highest }] = [findings, search];
  if (calls === 0 && summaries.length === 0) {
    if (signal.aborted) return undefined;
    throw new InputError("no check ran: the time was up, or the target skipped every call");
  }
  const hunted: Hunted = { format: 1, target: target.label, seed, calls, highestPassing: highest, findings: summaries };
  const diagnosis = findings.diagnosis();
  // With no passing case beside them, the findings support no conditions.
  const faults = diagnosis?.faults.map((fault) => ({ ...faultSummary(fault), conditions: undefined })) ?? [];
  writeFiles(out, { "hunt.json": asJson({ ...hunted, faults }) });
  return { ...hunted, diagnosis };
}

export function hunt(flags: HuntFlags, watcher: Watcher): Promise<Hunted | undefined> {
  const routines = huntedRoutines(flags.routines, flags.precision);
  const files = loadMatrices(flags.matrix ?? [], flags, [...new Set(routines.map(({ precision }) => precision))]);
  for (const { file, matrix } of files) requireOrder(file, orderOf(matrix));
  const starts = files.map(({ matrix }) => toDense(matrix)).filter(({ rows }) => rows > 0);
  const effort = { seconds: Math.max(2, flags.seconds / 30), tries: 400 };
  const work: Work = (search, findings) => climbUntilOver({ ...flags, routines, starts }, search, findings);
  return writingAlone(flags.out, "hunt", () => searched(flags, watcher, effort, work));
}

export function shrinkCase(id: string, flags: SearchFlags, watcher: Watcher): Promise<Hunted | undefined> {
  const parsed = parseCaseId(id);
  if (!parsed) throw new InputError(`"${id}" is not a case id, such as dstemr:V-all:d9:n40:133.1081.1603.1001`);
  if (parsed.matrix.madeAsBand) throw new InputError(`${id}: the band tester's matrices can only be replayed`);
  const batch = batchOfId(id, parsed, flags);
  // A chain is searched by its spins, and not by its 2ᴸ states.
  if (ROUTINES[batch.steps[0].routine].storage !== "spins") requireOrder(id, batch.source.order);
  // The rest is for confirmation, which takes long if the matrix stays large.
  const effort = { seconds: 0.7 * flags.seconds, tries: 3000 };
  const work: Work = async (search, findings) => {
    const { worker } = await search.open();
    const failure = await failureOfCase(batch, search, worker);
    const hint = search.target.spec.kind === "builtin" && !flags.target ? ". Is --target missing?" : "";
    if (!failure) throw new InputError(`${id} passes on ${search.target.label}, so there is nothing to shrink${hint}`);
    await findings.add(failure, worker, new Dice(`${flags.seed}`));
  };
  return writingAlone(flags.out, "shrink", () => searched(flags, watcher, effort, work));
}
