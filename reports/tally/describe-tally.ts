import { variantOf } from "../counting/describe-results.js";
import { Groups } from "../counting/groups.js";
import { isAdvisedOn, isComparison } from "../faults/circumstances.js";
import { countFaults } from "../faults/describe-fault.js";
import { describePromises } from "../faults/promises.js";
import { OUTCOMES } from "../record/layout.js";
import type { RunHeader } from "../record/schema.js";
import { counted, grouped, listed } from "../text/numbers.js";
import type { Cause } from "./cause.js";
import { describeLosses } from "./describe-losses.js";
import type { Tally } from "./tally.js";

/** Sentences on what was skipped on a target and why, and on what was judged in another way than usual. */
export function describeOmissions(tally: Tally, label: string): string[] {
  const { skips, notes, header } = tally;
  const reasons = new Groups<{ reason: string; routines: string[]; checks: number }>();
  for (const { target, routine, reason, checks } of skips.sorted()) {
    if (target !== label) continue;
    const group = reasons.at([reason], () => ({ reason, routines: [], checks: 0 }));
    group.routines.push(routine);
    group.checks += checks;
  }
  return [
    ...(header.targets.find((target) => target.label === label)?.notes ?? []),
    ...describeHint(tally, label),
    ...reasons
      .sorted()
      .map(({ reason, routines, checks }) => `Skipped ${counted(checks, "check")} of ${listed(routines)}: ${reason}.`),
    ...notes
      .sorted()
      .filter(({ target }) => target === label)
      .map(({ note, cases }) => `In ${counted(cases, "case")}, ${note}.`),
  ];
}

/** As in "dstemr: INFO=22", after the target's label if there are several. */
export function nameOfCause({ title, worst: { entry } }: Cause, { targets }: RunHeader): string {
  return `${targets.length > 1 ? `${entry.target}: ` : ""}${entry.routine}: ${title}`;
}

export const VERDICT_WORDS = {
  passed: "PASSED",
  failed: "FAILED",
  incomplete: "INCOMPLETE",
  empty: "NO CHECK RAN",
  unmatched: "NOT MATCHED",
} as const;

/** The faults behind the verdict, and how much was checked, as one sentence. */
export function describeVerdict(tally: Tally): string {
  const { total, header, progress, verdict } = tally;
  // An upstream fault that several targets have is one.
  const faults = tally.faults.filter(
    (fault, _, all) =>
      !fault.upstream ||
      fault === all.filter(({ key }) => key === fault.key).sort((a, b) => b.blocking - a.blocking)[0],
  );
  const hasUpstream = [...tally.diagnoses.values()].some((diagnosis) => diagnosis.hasUpstream);
  const excused = faults.filter(({ blocking }) => blocking === 0).length;
  const parts = [
    header.shard && `shard ${header.shard.index}/${header.shard.count}`,
    !progress.finished &&
      `the run is incomplete, with ${grouped(progress.cases)} of ${counted(header.cases, "case")} done`,
    ...describeLosses(progress),
    `${countFaults(faults, hasUpstream)}${faults.some(({ upstream }) => upstream) ? "," : ""} in ${counted(total.checks, "check")}`,
    excused > 0 &&
      (excused < faults.length
        ? `${grouped(faults.length - excused)} of the faults ${faults.length - excused > 1 ? "fail" : "fails"} the run`
        : "none fails the run"),
    verdict === "failed" &&
      tally.review.baseline?.gaps.some(({ isLoss }) => isLoss) &&
      "checks of the baseline have vanished",
  ];
  const promises = header.targets.flatMap((target) => {
    const words = describePromises(target);
    return words
      ? `${header.targets.length > 1 ? target.label : "The port"} is held only to what it promises: ${words}.`
      : [];
  });
  return [`${parts.filter(Boolean).join("; ")}. THRESH is ${header.options.thresh}.`, ...promises].join(" ");
}

/** The counts of checks that the verdict leaves out. */
export function describeChecks({ total, failures, review, advisory, skipped }: Tally): string {
  const kinds = OUTCOMES.filter((outcome) => failures[outcome] > 0).map(
    (outcome) => `${grouped(failures[outcome])} ${outcome}`,
  );
  const parts = [
    total.failed > 0
      ? `${grouped(total.failed)} of ${counted(total.checks, "check")} failed (${kinds.join(", ")})`
      : `${counted(total.checks, "check")}, none failed`,
    review.blocking < total.failed &&
      `${grouped(review.blocking)} of them ${review.blocking === 1 ? "fails" : "fail"} the run`,
    advisory > 0 && `${grouped(advisory)} advisory above THRESH`,
    skipped > 0 && `${grouped(skipped)} skipped`,
  ];
  return `${parts.filter(Boolean).join("; ")}.`;
}

const routinesOf = (some: readonly { readonly routine: string }[]): string =>
  listed(
    some.map(({ routine }) => routine),
    4,
  );

/** Those that the diagnosis does not name. */
function describeAdvisories({ causes }: Tally): string | undefined {
  const all = causes.sorted().find(({ standing }) => standing === "advisory")?.causes ?? [];
  const advised = all.filter(({ worst }) => isComparison(worst.result) || !isAdvisedOn(variantOf(worst.entry)));
  if (advised.length === 0) return undefined;
  const advisory = advised.reduce((sum, { cases }) => sum + cases, 0);
  const differing = advised
    .filter(({ worst }) => isComparison(worst.result))
    .reduce((sum, { cases }) => sum + cases, 0);
  const what = differing > 0 ? `, ${grouped(differing)} of them differences from the reference` : " above THRESH";
  return `Advisory: ${counted(advisory, "check")} of ${routinesOf(advised.map(({ worst }) => worst.entry))}${what}. They fail only with --strict.`;
}

/** What a target never offered is no skip. */
function describeSkips({ skips }: Tally): string | undefined {
  const declined = skips.sorted().filter(({ isUnoffered }) => !isUnoffered);
  const reasons = new Groups<{ reason: string; checks: number }>();
  for (const { reason, checks } of declined) reasons.at([reason], () => ({ reason, checks: 0 })).checks += checks;
  const [commonest, ...others] = reasons.sorted().sort((a, b) => b.checks - a.checks);
  const skipped = counted(
    declined.reduce((sum, { checks }) => sum + checks, 0),
    "check",
  );
  return (
    commonest &&
    `Skipped: ${skipped} of ${routinesOf(declined)}${others.length > 0 ? ", most often because" : ":"} ${commonest.reason}.`
  );
}

/** Where one convention would let all of a port's failures pass. */
function describeHint({ diagnoses, header }: Tally, label: string): string[] {
  const hints = diagnoses.get(label)?.conventions?.hints ?? [];
  if (hints.length === 0) return [];
  const isProgram = header.targets.some((target) => target.label === label && target.spec.startsWith("exec:"));
  const written = hints.map(({ convention }) =>
    isProgram ? convention.replace("false", "0").replace(/[:,"[\]]|\{ | \}/g, "") : convention,
  );
  const [whose, where] = [
    header.targets.length > 1 ? ` of ${label}` : "",
    isProgram ? "in its greeting" : "among its conventions",
  ];
  const meanings = hints.map(({ meaning }) => meaning).join(", and ");
  return [
    `Every failure${whose} would pass with \`${written.join("` and `")}\` ${where}. Declare that only if the solver ${meanings}.`,
  ];
}

/** A line each for what is no fault, and what a reader should still know of the run. */
export function describeAsides(tally: Tally): string[] {
  const uncompared = tally.notes.sorted().filter(({ note }) => note.startsWith("the reference "));
  const cases = uncompared.reduce((sum, note) => sum + note.cases, 0);
  return [
    ...new Set(tally.header.targets.flatMap(({ notes = [] }) => notes)),
    ...tally.header.targets.map(({ label }) => describeHint(tally, label)),
    describeAdvisories(tally) ?? [],
    describeSkips(tally) ?? [],
    cases > 0 ? `In ${counted(cases, "case")} the reference gave no answer to compare with.` : [],
  ].flat();
}
