import type { Command } from "commander";
import { run } from "../../runner/run.js";
import { givenIn } from "../settings/layer.js";
import { runOptionsOf } from "../settings/settle.js";
import { STATUS, stopSignal } from "../status.js";
import { prepareReports, printReports } from "./reporting.js";

export async function runCommand(inputFile: string | undefined, command: Command): Promise<number> {
  const options = runOptionsOf(givenIn(command), inputFile);
  const reporting = await prepareReports(options, options.out, options.files);
  const signal = stopSignal();
  const recorded = await run(options, signal, reporting);
  const interruption: number | undefined = signal.reason;
  const status = recorded ? await printReports(reporting) : STATUS.unusable;
  return interruption ?? status;
}
