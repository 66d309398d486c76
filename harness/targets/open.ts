import { VERSION } from "../installation.js";
import type { Conversation } from "./exec/target.js";
import type { TargetSpec } from "./spec.js";
import type { Target } from "./target.js";

/** Loads a target into this process. Throws an `InputError` if it cannot start. */
export async function openTarget(spec: TargetSpec, conversation: Conversation = {}): Promise<Target> {
  switch (spec.kind) {
    case "builtin":
      return (await import("./builtin/target.js")).builtinSolvers(VERSION);
    case "js":
      return (await import("./port/load.js")).openModule(spec.file);
    case "exec":
      return (await import("./exec/target.js")).openProgram(spec.command, conversation);
    case "browser":
      return (await import("./browser/target.js")).openBrowser(spec);
    case "bridge":
      return (await import("./bridge/target.js")).openBridge(spec.command);
    case "lapack": {
      const target = await (await import("./native/target.js")).openNativeTarget(spec);
      (await import("./native/exit-hook.js")).exitAtOnce();
      return target;
    }
  }
}
