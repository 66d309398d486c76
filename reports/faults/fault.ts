/** One thing to fix in a target, in the words that every report shares. */
import { contrastOf } from "../counting/describe-results.js";
import { compare } from "../counting/groups.js";
import { formatResult, worseFirst } from "../record/results.js";
import type { RunHeader } from "../record/schema.js";
import { counted, formatRatio } from "../text/numbers.js";
import { ASPECTS, isAspect } from "./aspects.js";
import { allOf, type Bin, casesIn, type Sample, simplestFirst, worstIn } from "./bins.js";
import { type Bug, circumstancesOf, tellingBins } from "./by-symptom.js";
import type { CasesRun } from "./cases-run.js";
import { conditionsOf } from "./conditions.js";
import { describeConditions } from "./describe-conditions.js";
import { byHarm, describeError, errorText, type Harm } from "./errors.js";
import { symptomOfResult } from "./findings.js";
import type { Lineage } from "./inherit.js";
import { namesOfRoutines } from "./lapack.js";
import { type Promises, slackFor } from "./promises.js";
import type { UpstreamFault } from "./upstream/signature.js";

export interface Fault {
  readonly target: string;
  /** The same on every platform that has it. */
  readonly key: string;
  readonly title: string;
  readonly harm: Harm;
  readonly upstream?: UpstreamFault;
  /** With their precision letters: those of the title, and then those that have it from them. */
  readonly routines: readonly string[];
  /** The latter, as a title would name them. */
  readonly heirs: readonly string[];
  readonly precisions: readonly string[];
  readonly cases: number;
  /** Those of the cases that fail the run, and the standings of the others. */
  readonly blocking: number;
  readonly excuses: readonly string[];
  readonly conditions: string;
  /** The smallest case, and what came back there beside what was due. */
  readonly sample: Sample;
  readonly example: string;
}

/** What all the faults of one target share. */
export interface Setting extends Pick<RunHeader, "checks"> {
  readonly target: string;
  readonly run: CasesRun;
  readonly thresh: number;
  readonly promises: Promises;
}

const namesOf = (bins: readonly Bin[]): string =>
  namesOfRoutines(allOf(bins, ({ routines }) => routines).sort(), bins[0].key.family);

/**
 * Of the cases that fail the run and have the symptom, if there are any. What comes of reading unset memory now and then
 * may not happen in a fresh process, unless the case itself fills the heap.
 */
function sampleOf(bins: readonly Bin[], symptom: string | undefined, rate: number): Sample {
  const prefersHeap = (symptom === "crashes" || symptom === "finite") && rate < 0.9;
  const rank = ({ key, worst }: Bin): number =>
    4 * Number(key.excuse !== undefined) +
    2 * Number(!worst.has(symptom ?? "")) +
    Number(prefersHeap && key.options.circumstance !== "heap");
  return bins.reduce((best, bin) =>
    (rank(bin) - rank(best) || simplestFirst(bin.sample, best.sample)) < 0 ? bin : best,
  ).sample;
}

function exampleOf(
  { order, precision, error, results }: Sample,
  symptom: string | undefined,
  { checks, thresh, promises }: Setting,
): string {
  if (error) return `n = ${order}: ${errorText(error)}`;
  const [result] = results.toSorted(
    (a, b) =>
      Number(!a.got) - Number(!b.got) ||
      Number(symptomOfResult(b) === symptom) - Number(symptomOfResult(a) === symptom) ||
      worseFirst(a, b),
  );
  const formula = checks.find(({ name }) => name === result.check)?.formula ?? result.check;
  const slack = slackFor(promises, precision, result.check);
  const limit = slack > 1 ? formatRatio(slack * thresh) : thresh;
  if (result.nan && !result.got) return `n = ${order}: an output is not finite`;
  return `n = ${order}: ${contrastOf(result) ?? `${formula} is ${formatResult(result)}, expected below ${limit}`}`;
}

function harmOf({ bins, symptoms }: Bug): Harm {
  const [harm] = bins.flatMap(({ sample: { error } }) => (error ? describeError(error).harm : [])).sort(byHarm);
  const isContract = (symptom: string): boolean => isAspect(symptom) && Boolean(ASPECTS[symptom].isContract);
  if (isContract(symptoms[0])) return "contract";
  const worst = worstIn(
    bins,
    symptoms.filter((symptom) => (isAspect(symptom) ? !isContract(symptom) : !harm)),
  );
  return worst?.outcome === "gross" ? "wrong-answer" : (harm ?? "accuracy");
}

function doesOf({ bins, symptoms }: Bug, { loss, results }: Sample, harm: Harm): string {
  const [symptom] = symptoms;
  if (!isAspect(symptom)) return bins.some(({ sample }) => sample.error) ? symptom : `fails the check ${symptom}`;
  if (symptom === "orthogonality" && loss)
    return `returns ${loss === "length" ? "a vector that is not of unit length" : "vectors that are not orthogonal"}`;
  // Each is an eigenvalue, since its vector is right.
  const arePairsSound =
    !symptoms.includes("pair") && bins.some(({ key }) => key.passed.includes("pair") && key.options.range);
  if (symptom === "values" && harm === "wrong-answer" && arePairsSound)
    return "returns other eigenvalues than those asked for";
  // Not every call has a check on its eigenvalues, and a wrong one then shows only in the residual.
  const isValue = ["pair", "residual"].includes(symptom) && results.some(({ got }) => got?.startsWith("λ"));
  const [gross, marginal = gross] = ASPECTS[isValue ? "values" : symptom].does;
  return harm === "accuracy" ? marginal : gross;
}

/** The bug is that of the routine which the title names. `others` are the bins of each routine that has the fault from it. */
function factsOf(
  { bins: own, symptoms: [symptom], masked }: Omit<Bug, "family">,
  others: readonly (readonly Bin[])[],
  setting: Setting,
): Omit<Fault, "key" | "title" | "harm"> {
  const [all, telling] = [[...new Set([...own, ...others.flat()])], tellingBins({ bins: own })];
  // The routine's own failures may all be excused, and those of a driver not.
  const isBlocking = ({ key }: Bin): boolean => key.excuse === undefined;
  const conditions = conditionsOf(telling, setting.run, masked);
  const sample = sampleOf(own.some(isBlocking) || !all.some(isBlocking) ? own : all, symptom, conditions.rate);
  return {
    target: setting.target,
    routines: [
      ...new Set([own, others.flat()].flatMap((bins) => allOf(bins, ({ routines }) => routines).sort(compare))),
    ],
    heirs: [...new Set(others.filter(([{ key }]) => key.family !== own[0].key.family).map(namesOf))].sort(compare),
    precisions: [..."sdcz"].filter((letter) => all.some(({ precisions }) => precisions.has(letter))),
    cases: casesIn(all),
    blocking: casesIn(all.filter(isBlocking)),
    excuses: allOf(all, ({ key }) => [key.excuse ?? []].flat()).sort(compare),
    conditions: describeConditions(telling, conditions, setting.run),
    sample,
    example: exampleOf(sample, symptom, setting),
  };
}

/** The conditions take these cases for sound ones, so the reader has to know of them. */
function describeLookalikes({ family, symptoms: [symptom], bins }: Bug, upstream: readonly Bin[]): string {
  const circumstances = circumstancesOf({ bins });
  const alike = upstream.filter(({ key, worst }) => key.family === family && worst.has(symptom));
  const cases = casesIn(alike.filter((bin) => circumstances.includes(circumstancesOf({ bins: [bin] })[0])));
  return cases >= casesIn(bins) / 10
    ? `; apart from ${counted(cases, "case")} with this symptom, put down to upstream`
    : "";
}

/** `upstream` are the bins of the target's upstream faults. */
export function newFault(
  { bug, heirs, suspect, isShared }: Lineage,
  upstream: readonly Bin[],
  setting: Setting,
): Fault {
  const facts = factsOf(
    bug,
    heirs.map(({ bins }) => bins),
    setting,
  );
  const [harm] = [bug, ...heirs].map(harmOf).sort(byHarm);
  const others = facts.heirs.length;
  const calling = suspect ? ` that ${others > 1 ? "call" : "calls"} ${namesOf(suspect.bins)}` : "";
  const siblings = suspect || (isShared && others > 0) ? `, like ${counted(others, "other routine")}${calling}` : "";
  const does = doesOf(bug, facts.sample, harmOf(bug));
  if (does.endsWith("when it is loaded"))
    return { ...facts, heirs: [], conditions: "before any call", key: does, title: `The library ${does}`, harm };
  const title = `${namesOf(bug.bins)} ${does}${siblings}`;
  const conditions = facts.conditions + describeLookalikes(bug, upstream);
  return { ...facts, conditions, key: `${bug.family} ${bug.symptoms[0]}`, title, harm };
}

export function upstreamFault(upstream: UpstreamFault, bins: readonly Bin[], setting: Setting): Fault {
  const families = [...new Set(upstream.signatures.flatMap(({ routines }) => routines))];
  const [own, ...others] = families
    .map((family) => bins.filter(({ key }) => key.family === family))
    .filter(({ length }) => length > 0);
  return {
    ...factsOf({ bins: own, symptoms: [] }, others, setting),
    key: upstream.name,
    title: upstream.title,
    harm: upstream.harm,
    upstream,
  };
}
