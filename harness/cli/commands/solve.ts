import { hasFailed } from "../../../reports/record/results.js";
import { caseLines } from "../../../reports/terminal.js";
import { asText } from "../../../reports/text/plain-text.js";
import { type SolveFlags, solve } from "../../api/solve.js";
import { STATUS } from "../status.js";

export async function solveCommand(file: string, flags: SolveFlags & { json?: boolean }): Promise<number> {
  const { routine, target, values, seconds, calls } = await solve(file, flags);
  const failed = calls.filter(({ line }) => hasFailed(line));
  if (flags.json) {
    const checks = calls.flatMap(({ triangle, line }) =>
      line.results.map(({ check, ratio, outcome }) => ({ name: check, ratio, outcome, triangle })),
    );
    const failure = calls.find(({ line }) => line.failure)?.line.failure;
    console.log(JSON.stringify({ routine, target, values, seconds, checks, failure }));
  } else {
    const time = seconds === null ? "" : ` in ${seconds.toPrecision(3)} s`;
    const heading = `${routine} of ${target}: ${values.length} eigenvalues${time}`;
    const uplo = (triangle: string = ""): string => `UPLO = ${triangle.charAt(0).toUpperCase()}`;
    const results = calls.flatMap(({ triangle, line }) => [
      ...(triangle ? [`With ${uplo(triangle)}`] : []),
      ...caseLines(line, []),
    ]);
    const isOneSided = failed.length === 1 && calls.length > 1;
    const verdict = isOneSided
      ? [`FAILED with ${uplo(failed[0].triangle)} only. The eigenvalues above are from the other triangle.`]
      : [];
    process.stdout.write(asText([...values.map(String), "", heading, ...results, ...verdict]));
  }
  return failed.length > 0 ? STATUS.failed : STATUS.passed;
}
