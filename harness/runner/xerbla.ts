import type { Failure } from "../../reports/record/schema.js";
import type { Solution } from "../catalogue/problem.js";

/**
 * The reference XERBLA prints a line and ends the process, which is a proper way to refuse an argument. Returns the
 * INFO that the line stands for, if `routine` itself complained and not one that it called.
 */
export function refusalIn({ cause, detail = "" }: Failure, routine: string): Solution | undefined {
  const [, name, position] = /On entry to (\w+),? +parameter number +(\d+)/i.exec(detail) ?? [];
  return name?.toLowerCase() === routine && cause.startsWith("ended")
    ? { info: -Number(position), seconds: 0 }
    : undefined;
}
