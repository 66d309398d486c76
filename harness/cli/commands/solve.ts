import { hasFailed } from "../../../reports/record/results.js";
import { caseLines } from "../../../reports/terminal.js";
import { asText } from "../../../reports/text/plain-text.js";
import { type SolveFlags, solve } from "../../api/solve.js";
import { STATUS } from "../status.js";

export async function solveCommand(file: string, flags: SolveFlags & { json?: boolean }): Promise<number> {
  const { routine, target, values, seconds, line } = await solve(file, flags);
  if (flags.json) {
    const checks = line.results.map(({ check, ratio, outcome }) => ({ name: check, ratio, outcome }));
    console.log(JSON.stringify({ routine, target, values, seconds, checks, failure: line.failure }));
  } else {
    const time = seconds === null ? "" : ` in ${seconds.toPrecision(3)} s`;
    const heading = `${routine} of ${target}: ${values.length} eigenvalues${time}`;
    process.stdout.write(asText([...values.map(String), "", heading, ...caseLines(line, [])]));
  }
  return hasFailed(line) ? STATUS.failed : STATUS.passed;
}
