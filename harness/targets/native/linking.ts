/** Loads a LAPACK on the BLAS that was chosen for it. */
import { InputError, messageOf } from "../../../src/core/errors.js";
import { fileOfAny, type Host, type Library } from "./host.js";
import { symbolsOf } from "./symbols.js";

const SYSTEM_NAMES: Readonly<Record<string, string[] | undefined>> = {
  darwin: ["liblapack.dylib", "/System/Library/Frameworks/Accelerate.framework/Accelerate"],
  win32: ["liblapack.dll", "libopenblas.dll"],
};
const UNIX_NAMES = ["liblapack.so.3", "liblapack.so", "libopenblas.so.0", "libflexiblas.so.3"];
const BLAS_NAMES = ["libblas.so.3", "libblas.so", "libopenblas.so.0", "libblis.so.4"];

async function firstThatLoads(host: Host, names: readonly string[]): Promise<string | undefined> {
  for (const name of names) if (await host.load(name).catch(() => false)) return name;
  return undefined;
}

async function systemLapack(host: Host): Promise<string> {
  const names = SYSTEM_NAMES[host.platform] ?? UNIX_NAMES;
  const name = await firstThatLoads(host, names);
  if (name) return name;
  throw new InputError(`found none of ${names.join(", ")}. Install one (Debian: liblapack3) or pass lapack:PATH`);
}

export interface Blas {
  readonly path: string;
  readonly library: Library;
  readonly global: boolean;
  /** It and those that came with it. */
  readonly files: readonly (string | null)[];
}

/**
 * Loads the BLAS ahead of LAPACK. Under the usual soname it is then what LAPACK gets when it asks for one. Under
 * another it must be made global to take effect, but not if it holds LAPACK routines: they would replace the library's
 * own.
 */
async function loadBlas(host: Host, path: string): Promise<Blas> {
  const library = await host.load(path);
  const isUsual = (await host.isLoaded("libblas.so.3")) || (await host.isLoaded("libblas64.so.3"));
  const global = !isUsual && !(await symbolsOf(library, "Fortran"));
  const files = [...(await host.newFiles()), await fileOfAny(library, "dgemm_")];
  return { path, library: global ? await host.load(path, { global }) : library, global, files };
}

export interface Linked {
  readonly library: Library;
  readonly blas?: Blas;
}

/**
 * A library that leaves its BLAS undefined, as libflame does, takes it from the whole process. That BLAS may bring LAPACK
 * routines too, so the library is bound to its own first.
 */
export async function link(host: Host, chosen: { readonly path?: string; readonly blas?: string }): Promise<Linked> {
  const blas = chosen.blas ? await loadBlas(host, chosen.blas) : undefined;
  const path = chosen.path ?? (await systemLapack(host));
  try {
    return { library: await host.load(path), blas };
  } catch (error) {
    if (!/undefined symbol/.test(messageOf(error))) throw error;
    const name = blas?.path ?? (await firstThatLoads(host, BLAS_NAMES));
    if (!name) throw new InputError(`${messageOf(error)}. If it leaves its BLAS to its user, name one as well`);
    const library = await host.load(name, { global: true });
    const files = [...(blas?.files ?? []), await fileOfAny(library, "dgemm_")];
    return { library: await host.load(path, { deep: true }), blas: { path: name, library, global: true, files } };
  }
}
