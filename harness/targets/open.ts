import type { TargetSpec } from "./spec.js";
import type { Target } from "./target.js";

/** Loads a target into this process. Throws an `InputError` if it cannot start. */
export async function openTarget(spec: TargetSpec): Promise<Target> {
  if (spec.kind === "builtin") return (await import("./builtin/target.js")).builtinTarget;
  const target = (await import("./native/target.js")).openNativeTarget(spec);
  (await import("./native/exit-hook.js")).exitAtOnce();
  return target;
}
