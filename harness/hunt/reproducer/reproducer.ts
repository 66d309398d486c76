/** A program that shows a finding without eigencheck, in the language that suits its target. */
import type { CaseEntry, TargetIdentity } from "../../../reports/record/schema.js";
import { shellWord } from "../../../reports/text/plain-text.js";
import type { Problem, Solution } from "../../catalogue/problem.js";
import { requestOf } from "../../targets/exec/wire.js";
import { callOf } from "../../targets/port/call.js";
import type { TargetSpec } from "../../targets/spec.js";
import type { Symptom } from "../trial.js";
import { cReproducer } from "./c.js";
import { javascriptReproducer } from "./javascript.js";

/** All that is known of a confirmed failure. */
export interface Exhibit {
  readonly entry: Omit<CaseEntry, "target">;
  readonly symptom: Symptom;
  readonly problem: Problem;
  readonly solution?: Solution;
  /** The right eigenvalues, ascending, and the largest of the whole spectrum in size. */
  readonly due?: Float64Array;
  readonly radius: number;
  readonly thresh: number;
  readonly identity: TargetIdentity;
  readonly spec: TargetSpec;
}

export interface Reproducer {
  readonly files: Readonly<Record<string, string>>;
  /** How to run it. */
  readonly lead: string;
  readonly lines: readonly string[];
}

/** Undefined for the built-in solvers, which cannot be had without eigencheck. */
export async function reproducerFor(exhibit: Exhibit, folder: string): Promise<Reproducer | undefined> {
  const { spec, problem, identity } = exhibit;
  if (spec.kind === "lapack") return cReproducer(exhibit, spec);
  if ("file" in spec && spec.file) return javascriptReproducer(exhibit, spec.file, folder);
  if (spec.kind !== "exec") return undefined;
  const [input, options, context] = callOf(problem, { layout: "flat" });
  const routine = identity.details.offers?.split(" ").includes(context.routine) ? context.routine : problem.routine;
  return {
    files: { "request.txt": requestOf([input, options, { ...context, routine }]) },
    lead: "From the folder in which the hunt ran, this makes the program print its answer:",
    lines: [`${spec.command.map(shellWord).join(" ")} < ${shellWord(`${folder}/request.txt`)}`],
  };
}
