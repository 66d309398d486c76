import { arch, availableParallelism, cpus, release, type } from "node:os";
import type { RunHeader } from "../reports/record/schema.js";

export const thisPlatform = (): RunHeader["platform"] => ({
  cpu: cpus()[0]?.model.trim() ?? "unknown",
  cores: availableParallelism(),
  arch: arch(),
  os: `${type()} ${release()}`,
  node: process.versions.node,
});
