/** The results of `--reference`: one case's attempt beside the reference's on the very same problem. */
import type { CaseEntry } from "../../reports/record/schema.js";
import { PRECISIONS } from "../../src/core/precision.js";
import type { Problem, Solution } from "../catalogue/problem.js";
import type { CheckName } from "../checks/definitions.js";
import { sameSubspaces, sameValues } from "../checks/reference.js";
import type { Reply } from "../targets/reply.js";
import type { Attempt } from "./bench.js";
import { resultOf, type Standard } from "./judge.js";

type Compared = Omit<CaseEntry, "target">;

function ratiosOf(ours: Solution, theirs: Solution, problem: Problem): [CheckName, number][] {
  const [values, other] = [ours.values ?? problem.values, theirs.values ?? problem.values];
  if (!values || !other) return [];
  if (values.length !== other.length) return [["same-count", Number.POSITIVE_INFINITY]];
  const ratios: [CheckName, number][] = [
    ["same-count", 0],
    ["same-values", sameValues(values, other, problem)],
  ];
  if (!ours.vectors || !theirs.vectors || problem.sparse) return ratios;
  return [
    ...ratios,
    [
      "same-subspaces",
      sameSubspaces({ values, vectors: ours.vectors }, { values: other, vectors: theirs.vectors }, problem),
    ],
  ];
}

/**
 * A difference is advisory when the target has passed all its own checks on the case: it is then the reference that is
 * off, and a right answer must not fail for that.
 */
export function compared(
  entry: Compared,
  attempt: Exclude<Attempt, { kind: "skipped" }>,
  reference: Reply,
  standard: Standard,
): Compared {
  const withNote = (note: string): Compared => ({ ...entry, notes: [...(entry.notes ?? []), note] });
  if ("fault" in reference && reference.fault === "skip")
    return withNote(`the reference was not compared: ${reference.cause}`);
  const theirs = "fault" in reference ? reference.cause : undefined;
  if (attempt.kind === "failed") {
    const how =
      theirs === undefined
        ? "gives an answer"
        : theirs === attempt.failure.cause
          ? "fails in the same way"
          : `fails too (${theirs})`;
    return withNote(`the target gives no answer and the reference ${how}`);
  }
  const precision = PRECISIONS[attempt.problem.precision];
  const ratios: [CheckName, number][] =
    "solution" in reference
      ? [["same-status", 0], ...ratiosOf(attempt.solution, reference.solution, attempt.problem)]
      : [["same-status", Number.POSITIVE_INFINITY]];
  const isRight = entry.results.every(({ outcome }) => outcome === "pass");
  const leeway = (): number | "any" => (isRight ? "any" : 1);
  const results = ratios.map(([check, ratio]) => resultOf(check, undefined, ratio, { precision, standard, leeway }));
  const agrees = results.every(({ outcome }) => outcome === "pass");
  const noted = theirs
    ? withNote(`the reference gives no answer (${theirs})`)
    : !isRight && agrees
      ? withNote("the target fails a check and the reference's answer agrees with it")
      : entry;
  return { ...noted, results: [...entry.results, ...results] };
}
