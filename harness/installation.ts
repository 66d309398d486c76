/** The package that this code is part of, whether it runs bundled or not, and the machine that it is on. */
import { createRequire } from "node:module";
import { arch, availableParallelism, cpus, release, type } from "node:os";
import { dirname, join } from "node:path";
import type { RunHeader } from "../reports/record/schema.js";

const require = createRequire(import.meta.url);

export const VERSION: string = require("eigencheck/package.json").version;

/** A file that the build has made. */
export const built = (path: string): string => join(dirname(require.resolve("eigencheck/package.json")), "dist", path);

export const thisPlatform = (): RunHeader["platform"] => ({
  cpu: cpus()[0]?.model.trim() ?? "unknown",
  cores: availableParallelism(),
  arch: arch(),
  os: `${type()} ${release()}`,
  node: process.versions.node,
});
