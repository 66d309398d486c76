/** Progress on standard error: a bar on a terminal, and otherwise a plain line now and then. */
import cliProgress from "cli-progress";
import { printable } from "../../reports/text/plain-text.js";
import type { Progress } from "../run/run.js";

const LINE_MILLISECONDS = 5000;

export function startProgress(total: number): Progress {
  const onTerminal = process.stderr.isTTY && process.env.TERM !== "dumb";
  let [done, failed] = [0, 0];
  const line = (): unknown => process.stderr.write(`${done}/${total} cases, ${failed} failed\n`);
  const bar = onTerminal
    ? new cliProgress.SingleBar(
        // With `linewrap`, the terminal's wrapping is left on, so that `kill -9` does not leave it switched off.
        { format: "{bar} {value}/{total} cases, {failed} failed", barsize: 30, clearOnComplete: true, linewrap: true },
        cliProgress.Presets.shades_classic,
      )
    : null;
  const timer = bar ? undefined : setInterval(line, LINE_MILLISECONDS);
  if (bar) bar.start(total, 0, { failed });
  else line();
  return {
    advance(isFailed) {
      done++;
      if (isFailed) failed++;
      bar?.update(done, { failed });
    },
    say(text) {
      bar?.stop();
      console.error(printable(text));
      bar?.start(total, done, { failed });
    },
    stop() {
      clearInterval(timer);
      if (bar) bar.stop();
      else line();
    },
  };
}
