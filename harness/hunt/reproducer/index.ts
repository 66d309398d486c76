/** A program that shows a finding without eigencheck, in the language that suits its target. */
import { shellWord } from "../../../reports/text/plain-text.js";
import { requestOf } from "../../targets/exec/wire.js";
import { callOf } from "../../targets/port/bindings/index.js";
import { cReproducer } from "./c.js";
import type { ConfirmedFailure, Reproducer } from "./confirmed-failure.js";
import { javascriptReproducer } from "./javascript.js";

/** Undefined for the built-in solvers, which cannot be had without eigencheck. */
export async function reproducerFor(failure: ConfirmedFailure, folder: string): Promise<Reproducer | undefined> {
  const { spec, problem, identity } = failure;
  if (spec.kind === "lapack") return cReproducer(failure, spec);
  if ("file" in spec && spec.file) return javascriptReproducer(failure, spec.file, folder);
  if (spec.kind !== "exec") return undefined;
  const [input, options, context] = callOf(problem, { layout: "flat" });
  const routine = identity.details.offers?.split(" ").includes(context.routine) ? context.routine : problem.routine;
  return {
    files: { "request.txt": requestOf([input, options, { ...context, routine }]) },
    lead: "From the folder in which the hunt ran, this makes the program print its answer:",
    lines: [`${spec.command.map(shellWord).join(" ")} < ${shellWord(`${folder}/request.txt`)}`],
  };
}
