/** The text of `--target`. */
import { basename, resolve } from "node:path";
import { InputError } from "../../src/core/errors.js";

export interface LapackSpec {
  readonly kind: "lapack";
  /** The system's library if absent. */
  readonly path?: string;
  readonly blas?: string;
  readonly ilp64?: boolean;
}

export type TargetSpec = { readonly kind: "builtin" } | LapackSpec;

export interface TargetChoice {
  readonly label: string;
  readonly spec: TargetSpec;
  /** The spec with absolute paths, as a replay command needs it. */
  readonly text: string;
}

const FORMS = "use builtin, lapack or lapack:PATH[,blas=PATH][,ilp64]";

/** A bare file name is left for the system's loader to find. */
export const located = (path: string): string => (basename(path) === path ? path : resolve(path));

function parseLapack(text: string): LapackSpec {
  // Only a comma before something shaped like an option ends the path, which may hold commas itself.
  const [path, ...options] = text.split(/,(?=\w+=|\w*(?:,|$))/);
  if (path === "") throw new InputError(`no library is named after "lapack:"; ${FORMS}`);
  let spec: LapackSpec = { kind: "lapack", path: located(path) };
  for (const option of options) {
    if (option === "ilp64") spec = { ...spec, ilp64: true };
    else if (/^blas=./s.test(option)) spec = { ...spec, blas: located(option.slice("blas=".length)) };
    else throw new InputError(`"${option}" is not an option of a lapack target; ${FORMS}`);
  }
  return spec;
}

function parseSpec(text: string): TargetSpec | null {
  if (text === "builtin" || text === "lapack") return { kind: text };
  return text.startsWith("lapack:") ? parseLapack(text.slice("lapack:".length)) : null;
}

function specText(spec: TargetSpec): string {
  if (spec.kind !== "lapack" || !spec.path) return spec.kind;
  return `lapack:${spec.path}${spec.blas ? `,blas=${spec.blas}` : ""}${spec.ilp64 ? ",ilp64" : ""}`;
}

/** Reads SPEC or NAME=SPEC. A name may hold any character. */
export function parseTarget(text: string): TargetChoice {
  const named = /^(?!lapack:)(.+?)=(builtin$|lapack$|lapack:.*)/s.exec(text);
  const spec = parseSpec(named ? named[2] : text);
  if (!spec) throw new InputError(`"${text}" is not a target; ${FORMS}`);
  return { label: named ? named[1] : text, spec, text: specText(spec) };
}
