/** The process that holds `--reference`, since two libraries cannot share one. It answers problems for one worker. */
import { InputError, messageOf } from "../../src/core/errors.js";
import { openTarget } from "../targets/open.js";
import { replyOf } from "../targets/reply.js";
import { offerOf } from "../targets/target.js";

try {
  const target = await openTarget(JSON.parse(process.argv[2]));
  process.on("message", async (problem: Parameters<typeof target.solve>[0]) =>
    process.send?.(await replyOf(target, problem)),
  );
  process.send?.(offerOf(target));
} catch (error) {
  process.send?.({
    outcome: "error",
    cause: error instanceof InputError ? error.message : `internal error: ${messageOf(error)}`,
  });
}
