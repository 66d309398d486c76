/** `hunt` and `shrink`, which differ in where their failures come from. */
import { mkdirSync } from "node:fs";
import type { Reading } from "../../../matrices/formats/reading.js";
import type { Seed } from "../../../matrices/lapack/seed.js";
import { Dice } from "../../../matrices/structures/dice.js";
import { describeFinding, huntLines } from "../../../reports/hunt.js";
import { writeFiles, writingTo } from "../../../reports/record/writer.js";
import { asJson } from "../../../reports/summary.js";
import { asText, printable } from "../../../reports/text/plain-text.js";
import { InputError } from "../../../src/core/errors.js";
import type { PrecisionLetter } from "../../../src/core/precision.js";
import { orderOf, toDense } from "../../../src/core/sparse.js";
import { parseCaseId } from "../../cases/case-id.js";
import { Expedition } from "../../hunt/expedition.js";
import { Findings } from "../../hunt/findings.js";
import { failureOfCase } from "../../hunt/from-case.js";
import { hunt, quarriesOf } from "../../hunt/hunt.js";
import { LARGEST_HUNTED } from "../../hunt/limits.js";
import { Interrupted } from "../../runner/lane.js";
import { chosenTargets, readConfig } from "../settings/config.js";
import { STATUS, stopSignal } from "../status.js";
import { batchOfId } from "./case-of-id.js";
import { type JudgingOptions, onlyTarget } from "./inputs.js";
import { loadMatrices } from "./matrix-files.js";

interface SearchFlags extends Omit<JudgingOptions, "target">, Reading {
  readonly target?: readonly string[];
  readonly config?: string | false;
  readonly seconds: number;
  readonly seed: Seed;
  readonly failOn?: "marginal" | "gross";
  readonly out: string;
}

interface HuntFlags extends SearchFlags {
  readonly routines: readonly string[];
  readonly precision: readonly PrecisionLetter[];
  readonly sizes?: readonly number[];
  readonly matrix?: readonly string[];
  readonly jobs: number;
}

const PROGRESS_MILLISECONDS = 10_000;

function requireOrder(name: string, order: number): void {
  if (order > LARGEST_HUNTED)
    throw new InputError(`${name}: its order is ${order}, and a search takes up to ${LARGEST_HUNTED}`);
}

async function search(
  flags: SearchFlags,
  effort: ConstructorParameters<typeof Findings>[2],
  work: (expedition: Expedition, findings: Findings) => Promise<void>,
): Promise<number> {
  const target = onlyTarget({ target: chosenTargets(readConfig(flags.config), flags.target) });
  const [signal, { thresh, timeout, out }] = [stopSignal(), flags];
  writingTo(out, () => mkdirSync(out, { recursive: true }));
  const expedition = new Expedition(target, { thresh, timeout, strict: false }, flags.seconds, signal);
  const findings = new Findings(expedition, out, effort, (finding) =>
    console.error(printable(`${finding.confirmed ? "" : "not confirmed: "}${describeFinding(finding)}`)),
  );
  const seconds = (): number => performance.now() / 1000;
  const timer = setInterval(
    () => console.error(`${seconds().toFixed(0)} s, ${expedition.trials} calls`),
    PROGRESS_MILLISECONDS,
  );
  try {
    await work(expedition, findings);
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
  } finally {
    clearInterval(timer);
    await expedition.end();
  }
  findings.saveUnsettled();
  const { summaries } = findings;
  const { trials, highest } = expedition;
  if (trials === 0 && summaries.length === 0) {
    if (signal.aborted) return signal.reason;
    throw new InputError("no check ran: the time was up, or the target skipped every call");
  }
  writeFiles(out, {
    "hunt.json": asJson({
      format: 1,
      target: target.label,
      seed: flags.seed,
      calls: trials,
      highestPassing: highest,
      findings: summaries,
    }),
  });
  process.stdout.write(asText(huntLines(target.label, summaries, { trials, highest, seconds: seconds() })));
  const counts = summaries.some(({ outcome }) => outcome !== "marginal" || flags.failOn !== "gross");
  return signal.reason ?? (counts ? STATUS.failed : STATUS.passed);
}

export function huntCommand(flags: HuntFlags): Promise<number> {
  const quarries = quarriesOf(flags.routines, flags.precision);
  const files = loadMatrices(flags.matrix ?? [], flags, [...new Set(quarries.map(({ precision }) => precision))]);
  for (const { file, matrix } of files) requireOrder(file, orderOf(matrix));
  const starts = files.map(({ matrix }) => toDense(matrix)).filter(({ rows }) => rows > 0);
  return search(flags, { seconds: Math.max(2, flags.seconds / 30), tries: 400 }, (expedition, findings) =>
    hunt({ ...flags, quarries, starts }, expedition, findings),
  );
}

export async function shrinkCommand(id: string, flags: SearchFlags): Promise<number> {
  const parsed = parseCaseId(id);
  if (!parsed) throw new InputError(`"${id}" is not a case id, such as dstemr:V-all:d9:n40:133.1081.1603.1001`);
  if (parsed.matrix.madeAsBand) throw new InputError(`${id}: the band tester's matrices can only be replayed`);
  const batch = batchOfId(id, parsed, flags);
  requireOrder(id, batch.source.order);
  // The rest is for confirmation, which takes long if the matrix stays large.
  return search(flags, { seconds: 0.7 * flags.seconds, tries: 3000 }, async (expedition, findings) => {
    const { lane } = await expedition.open();
    const failure = await failureOfCase(batch, expedition, lane);
    if (!failure) throw new InputError(`${id} passes on ${expedition.target.label}, so there is nothing to shrink`);
    await findings.add(failure, lane, new Dice(`${flags.seed}`));
  });
}
