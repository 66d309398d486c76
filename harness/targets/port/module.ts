/** A JavaScript module's exports as a target. It needs nothing of Node, so it runs in a browser too. */
import { messageOf } from "../../../src/core/errors.js";
import { RoutineError } from "../../kinds/errors.js";
import type { Target } from "../target.js";
import { answerOf, callOf } from "./bindings/index.js";
import type { Conventions } from "./definition.js";
import { isRoutineName, PortOffer } from "./offer.js";

type Exports = Readonly<Record<string, unknown>>;

/** The default export if that is a definition or `eigh` itself, and otherwise the named ones. */
function definitionIn(exports: Exports): Exports {
  const main = exports.default;
  if (typeof main === "function") return { ...exports, eigh: exports.eigh ?? main };
  const isDefinition = typeof main === "object" && main !== null && !Object.keys(exports).some(isRoutineName);
  return isDefinition ? definitionIn(main as Exports) : exports;
}

/** Reports group failures by their cause, so the numbers in an exception's message, which vary, go in the detail. */
function errorOf(error: unknown): RoutineError {
  const message = messageOf(error).trim().slice(0, 500);
  const cause = `threw ${message
    .split("\n")[0]
    .replace(/-?\d[\d.]*(e[+-]?\d+)?/g, "#")
    .slice(0, 100)}`;
  return new RoutineError(cause, cause === `threw ${message}` ? undefined : message);
}

export function moduleTarget(exports: Exports, file?: string): Target {
  const definition = definitionIn(exports);
  const conventions = (definition.conventions ?? {}) as Conventions;
  const offer = new PortOffer(
    Object.keys(definition).filter((name) => typeof definition[name] === "function"),
    conventions,
  );
  return {
    identity: {
      description: typeof definition.name === "string" ? definition.name : "a JavaScript module",
      version: String(definition.version ?? "unknown"),
      files: file ? [file] : [],
      details: { conventions: JSON.stringify(conventions) },
    },
    lacks: (routine, precision) => offer.lacks(routine, precision),
    async solve(problem) {
      offer.requirePromised(problem);
      const routine = definition[offer.nameFor(problem.routine, problem.precision) ?? ""] as (
        ...call: unknown[]
      ) => unknown;
      const call = callOf(problem, conventions);
      const started = performance.now();
      let returned: unknown;
      try {
        returned = await routine.call(definition, ...call);
      } catch (error) {
        throw errorOf(error);
      }
      const seconds = (performance.now() - started) / 1000;
      return Object.assign(answerOf(returned, problem, conventions), { seconds });
    },
  };
}
