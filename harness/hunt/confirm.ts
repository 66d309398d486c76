/** Three second opinions on a failure, before it is called a fault. */

import { promisesOf, slackFor } from "../../reports/faults/promises.js";
import { formatResult, isSideEffect } from "../../reports/record/results.js";
import type { TargetIdentity } from "../../reports/record/schema.js";
import { formatRatio } from "../../reports/text/numbers.js";
import { PRECISIONS } from "../../src/core/precision.js";
import { outcomeOf } from "../checks/ratio.js";
import { HEAPS } from "../kinds/fortran/suites/memory.js";
import { CHECKS, isLapacks, kindOf } from "../kinds/index.js";
import { isCompiled } from "../targets/spec.js";
import { isChain } from "./edit.js";
import { variationOf } from "./generate.js";
import type { Search } from "./search.js";
import { type Exchange, type Failed, failureIn, observe, type Symptom, type Trial } from "./trial.js";

export interface Opinion {
  readonly question: string;
  readonly answer: string;
  readonly confirms: boolean;
}

/** The failure as the fresh process had it. */
export interface Confirmation extends Failed {
  readonly attempt: Exchange;
  readonly identity: TargetIdentity;
  /** THRESH, or more for a port that promises less. */
  readonly limit: number;
  readonly opinions: readonly Opinion[];
}

function inExtendedPrecision(
  { problem, answer }: Exchange,
  symptom: Symptom,
  thresh: number,
  { tick }: Search,
): Opinion {
  const opinion = (text: string, confirms: boolean): Opinion => ({
    question: "Computed again with 200 bits",
    answer: text,
    confirms,
  });
  if (!answer) return opinion("there is no answer, and so no ratio", true);
  const { check, outcome, ratio: first } = symptom.result;
  if (["finite", "order", "support"].includes(check) || isSideEffect(check) || CHECKS[check].formula.startsWith("0"))
    return opinion("the check rounds nothing", true);
  const ratio = kindOf(problem).recheck?.extendedRatio?.(check, problem, answer, tick);
  if (ratio !== undefined) {
    const fails = outcomeOf(ratio, thresh, PRECISIONS[problem.precision]) !== "pass";
    return opinion(`the ratio is ${formatRatio(Number.isNaN(ratio) ? first : ratio)}`, fails);
  }
  // A check's own rounding adds a few to a ratio, not THRESH.
  const isFar = outcome === "gross" || first >= 1.5 * thresh;
  const how = isFar ? "far beyond" : "too near THRESH to rule out";
  return opinion(`this check has no such form, and its ratio is ${how} its own rounding`, isFar);
}

/** When the built-in solvers are themselves on trial, another of their methods has to speak. */
async function byBuiltin(trial: Trial, { grade }: Symptom, { target: { spec }, builtin }: Search): Promise<Opinion> {
  const isOwn = spec.kind === "builtin" || (spec.kind === "browser" && !spec.file);
  // The matrix of a chain is not its Hamiltonian, and there is no other method for one.
  if (isOwn && isChain(trial))
    return { question: "Another built-in solver", answer: "there is none for a chain", confirms: true };
  const usesQr = /^s..v(_2stage)?$|steqr/.test(trial.call.routine) && isLapacks(trial.call.routine);
  const variation = variationOf(trial.call);
  const call = isOwn
    ? { routine: `sy${trial.mass ? "g" : "e"}v${usesQr ? "d" : ""}`, vectors: true, itype: trial.call.itype }
    : { ...trial.call, with: variation?.needsFortran ? undefined : variation?.word };
  const { entry, symptom, skipped, score } = await builtin({ ...trial, call });
  const answer = symptom
    ? `it fails too: ${symptom.kind}, ${formatResult(symptom.result)}`
    : entry
      ? `it passes, with ratios up to ${formatRatio(score)}`
      : `it cannot run: ${skipped}`;
  const confirms = Boolean(entry) && (symptom?.grade ?? 0) < grade;
  return { question: `The built-in ${entry?.routine ?? "solver"}`, answer, confirms };
}

async function confirmAsItIs({ trial, symptom }: Failed, search: Search): Promise<Confirmation | undefined> {
  const { identity, observation } = await search.fresh(async (worker) => ({
    identity: (await worker.open()).identity,
    observation: await observe(worker, trial),
  }));
  const [again, { attempt }] = [failureIn(trial, observation), observation];
  if (!attempt || again?.symptom.kind !== symptom.kind) return undefined;
  const limit = search.thresh * slackFor(promisesOf(identity), trial.precision, again.symptom.result.check);
  const opinions = [
    { question: "In a fresh process", answer: "it fails in the same way", confirms: true },
    inExtendedPrecision(attempt, again.symptom, limit, search),
    await byBuiltin(trial, again.symptom, search),
  ];
  return { ...again, attempt, identity, limit, opinions };
}

/**
 * Undefined if the failure does not show in a fresh process, where no earlier call can have done damage. But earlier calls
 * also leave bytes on the heap, and a library that trips over those is at fault. So it is tried on a filled heap too.
 */
export async function confirm(failed: Failed, search: Search): Promise<Confirmation | undefined> {
  const { trial } = failed;
  const filled = HEAPS.map(({ word }) => ({ ...trial.call, with: word })).filter(variationOf);
  for (const call of [trial.call, ...(isCompiled(search.target.spec) && !trial.call.with ? filled : [])]) {
    const confirmation = await confirmAsItIs({ ...failed, trial: { ...trial, call } }, search);
    if (confirmation) return confirmation;
  }
  return undefined;
}
