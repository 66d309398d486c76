import { join } from "node:path";
import { eigencheck, ROOT, run, scratch } from "./cli.js";

export const MOODY = `js:${join(ROOT, "fixtures/moody-port.js")}`;
export const inMood = (mood) => ({ env: { ...process.env, MOOD: mood } });
export const SMALL = "--routines eigh --types 2 --sizes 0,3,4 --precision d,z --jobs 1";

/** A small run of fixtures/moody-port.js on the identity. */
export const moodyRun = (mood, more = [], flags = SMALL) => run(flags, ["--target", MOODY, ...more], inMood(mood));

/** The same, for a run that may end with status 2. */
export const moodyCommand = (mood, more, out = scratch()) =>
  eigencheck(["run", ...SMALL.split(" "), "--target", MOODY, ...more, "--out", out], inMood(mood));
