/** The process that holds `--reference`, since two libraries cannot share one. It answers problems for one worker. */
import { InputError, messageOf } from "../../src/core/errors.js";
import { openTarget } from "../targets/open.js";
import { replyOf, sentShortage } from "../targets/reply.js";
import { offerOf } from "../targets/target.js";

function giveUp(error: unknown): void {
  const cause = error instanceof InputError ? error.message : `internal error: ${messageOf(error)}`;
  process.send?.(sentShortage(error) ?? { outcome: "error", cause });
}

try {
  const target = await openTarget(JSON.parse(process.argv[2]));
  process.on("message", (problem: Parameters<typeof target.solve>[0]) =>
    replyOf(target, problem)
      .then((reply) => process.send?.(reply))
      .catch(giveUp),
  );
  process.send?.(offerOf(target));
} catch (error) {
  giveUp(error);
}
