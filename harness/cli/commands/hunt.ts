import { describeFinding, huntLines } from "../../../reports/hunt.js";
import { asText, printable } from "../../../reports/text/plain-text.js";
import { type Hunted, type HuntFlags, hunt, type SearchFlags, shrinkCase, type Watcher } from "../../api/hunt.js";
import type { ReportFlags } from "../../api/options/flags.js";
import { STATUS, stopSignal } from "../status.js";

type FailOn = Pick<ReportFlags, "failOn">;

const seconds = (): number => performance.now() / 1000;

const watcher: Watcher = {
  signal: stopSignal,
  found: (finding) =>
    console.error(printable(`${finding.confirmed ? "" : "not confirmed: "}${describeFinding(finding)}`)),
  progress: (calls) => console.error(`${seconds().toFixed(0)} s, ${calls} calls`),
};

function printHunted(hunted: Hunted | undefined, { failOn }: FailOn): number {
  if (!hunted) return stopSignal().reason;
  const { target, findings, diagnosis, calls: trials, highestPassing: highest } = hunted;
  process.stdout.write(asText(huntLines(target, findings, diagnosis, { trials, highest, seconds: seconds() })));
  const counts = findings.some(({ outcome }) => outcome !== "marginal" || failOn !== "gross");
  return stopSignal().reason ?? (counts ? STATUS.failed : STATUS.passed);
}

export async function huntCommand(flags: HuntFlags & FailOn): Promise<number> {
  return printHunted(await hunt(flags, watcher), flags);
}

export async function shrinkCommand(id: string, flags: SearchFlags & FailOn): Promise<number> {
  return printHunted(await shrinkCase(id, flags, watcher), flags);
}
