/** The package that this code is part of, whether it runs bundled or not. */
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const require = createRequire(import.meta.url);

export const VERSION: string = require("eigencheck/package.json").version;

/** A file that the build has made. */
export const built = (path: string): string => join(dirname(require.resolve("eigencheck/package.json")), "dist", path);
