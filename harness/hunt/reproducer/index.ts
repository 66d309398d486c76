/** A program that shows a finding without eigencheck, in the language that suits its target. */
import { shellWord } from "../../../reports/text/plain-text.js";
import { isCompiled } from "../../targets/spec.js";
import { cReproducer } from "./c.js";
import type { ConfirmedFailure, Reproducer } from "./confirmed-failure.js";
import { javascriptReproducer } from "./javascript.js";
import { programReproducer } from "./program.js";

/** Undefined for the built-in solvers, which cannot be had without eigencheck. */
export async function reproducerFor(failure: ConfirmedFailure, folder: string): Promise<Reproducer | undefined> {
  const { spec } = failure;
  if (isCompiled(spec)) return cReproducer(failure);
  if ("file" in spec && spec.file) return javascriptReproducer(failure, spec.file, folder);
  return spec.kind === "exec" ? programReproducer(failure, spec.command, folder) : undefined;
}

/** As they are typed. */
export function commandLines({ build, run, environment = {} }: Reproducer): string[] {
  const settings = Object.entries(environment).map(([name, value]) => `${name}=${value}`);
  return [...(build ? [build.map(shellWord)] : []), [...settings, ...run.map(shellWord)]].map((words) =>
    words.join(" "),
  );
}
