/** The files that a module is made of. An adapter is a few lines, and the code under test is in what it imports. */
import { resolve } from "node:path";
import type { Plugin } from "esbuild";

/** The module has loaded, so what cannot be found is optional. */
const lenient: Plugin = {
  name: "lenient",
  setup(build) {
    build.onResolve({ filter: /^/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData) return undefined;
      const { errors } = await build.resolve(path, { kind, resolveDir, pluginData: true });
      return errors.length > 0 ? { path, external: true } : undefined;
    });
  },
};

async function inputsOf(file: string, plugins: Plugin[]): Promise<string[]> {
  const { build } = await import("esbuild");
  const { metafile } = await build({
    entryPoints: [file],
    bundle: true,
    write: false,
    metafile: true,
    format: "esm",
    platform: "node",
    conditions: [],
    external: ["eigencheck"],
    loader: { ".wasm": "empty", ".node": "empty" },
    logLevel: "silent",
    plugins,
  });
  return Object.keys(metafile.inputs).map((path) => resolve(path));
}

/**
 * The module, and all that it imports by a fixed name, packages included. The plugin is slow on a large package, so it is
 * the second try. A form that esbuild does not take is no reason to refuse a module.
 */
export function filesOfModule(file: string): Promise<string[]> {
  const path = resolve(file);
  return inputsOf(path, [])
    .catch(() => inputsOf(path, [lenient]))
    .catch(() => [path]);
}
