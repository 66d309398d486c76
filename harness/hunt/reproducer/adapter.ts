/** A module under test, as a reproducer can import it with Node alone. */
import { existsSync, readFileSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin } from "esbuild";

const IS_TYPESCRIPT = /\.[cm]?tsx?$/;

/** The URL of `path` as seen from `folder`. On Windows no relative one leads to another drive. */
export function urlFrom(folder: string, path: string): string {
  const way = relative(folder, path);
  return isAbsolute(way) ? pathToFileURL(path).href : way.split(sep).map(encodeURIComponent).join("/") || ".";
}

function specifierOf(file: string, folder: string): string {
  const url = urlFrom(folder, file);
  // A path that climbs to the root is no more portable than the whole one.
  const isNear = url.split("/").filter((part) => part === "..").length < resolve(folder).split(sep).length - 1;
  return isNear ? url.replace(/^(?!\.\.\/|file:)/, "./") : pathToFileURL(file).href;
}

/** The finding's folder is made later, and esbuild resolves nothing from a folder that is not there. */
const nearestExisting = (path: string): string =>
  existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path));

/** All but TypeScript stays outside, so that mending the port mends the reproducer. */
const outside = (folder: string): Plugin => ({
  name: "outside",
  setup(build) {
    build.onResolve({ filter: /^eigencheck$/ }, () => ({ path: "defineTarget", namespace: "stand-in" }));
    build.onLoad({ filter: /^/, namespace: "stand-in" }, () => ({
      contents: "export const defineTarget = (definition) => definition;",
    }));
    build.onResolve({ filter: /^/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (kind === "entry-point" || pluginData) return undefined;
      const from = (place: string): ReturnType<typeof build.resolve> =>
        build.resolve(path, { kind, resolveDir: place, pluginData: true });
      const found = await from(resolveDir);
      if (found.errors.length > 0 || found.external || IS_TYPESCRIPT.test(found.path)) return undefined;
      const isPackage = !path.startsWith(".") && (await from(nearestExisting(resolve(folder)))).path === found.path;
      return { path: isPackage ? path : specifierOf(found.path, folder), external: true };
    });
  },
});

/** What to import, and the file to put beside the reproducer if the module is TypeScript or uses `defineTarget`. */
export async function importable(
  file: string,
  folder: string,
): Promise<{ specifier: string; files: Record<string, string> }> {
  if (!IS_TYPESCRIPT.test(file) && !/["']eigencheck["']/.test(readFileSync(file, "utf8")))
    return { specifier: specifierOf(file, folder), files: {} };
  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    entryPoints: [file],
    bundle: true,
    write: false,
    format: "esm",
    platform: "node",
    conditions: [],
    logLevel: "silent",
    plugins: [outside(folder)],
  });
  return { specifier: "./adapter.mjs", files: { "adapter.mjs": outputFiles[0].text } };
}
