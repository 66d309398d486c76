/** The libraries on this machine, by the names of their files. Nothing is loaded here. */
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { machine } from "node:os";
import { basename, delimiter, dirname, join } from "node:path";

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder)
      .sort()
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** The user's own come first. Debian keeps each choice of BLAS and LAPACK in a folder of its own. */
function libraryFolders(): string[] {
  const {
    [process.platform === "win32" ? "PATH" : "LD_LIBRARY_PATH"]: searched = "",
    CONDA_PREFIX,
    MKLROOT,
  } = process.env;
  const roots = [CONDA_PREFIX, MKLROOT].flatMap((root) =>
    root ? ["lib", "lib/intel64", "Library/bin"].map((part) => join(root, part)) : [],
  );
  const triplets = entriesOf("/usr/lib").filter((folder) => basename(folder).startsWith(`${machine()}-linux`));
  const choices = triplets
    .flatMap(entriesOf)
    .filter((folder) => /^(lapack(64)?|atlas|openblas(64)?-\w+)$/.test(basename(folder)));
  const brewed = ["/opt/homebrew", "/usr/local"].flatMap((root) =>
    ["openblas", "lapack"].map((name) => join(root, "opt", name, "lib")),
  );
  return [
    ...searched.split(delimiter).filter(Boolean),
    ...roots,
    ...choices,
    ...triplets,
    ...brewed,
    "/usr/local/lib",
    "/usr/lib64",
    "/usr/lib",
  ];
}

/** The file's name without "lib" and all from its extension on, if it is a shared library. */
const stemOf = (path: string): string | undefined =>
  /^(?:lib)?(.+?)(?:\.so(?:\.\d+)*|(?:\.\d+)*\.(?:dylib|dll))$/.exec(basename(path))?.[1];

/** For a name such as libflame.so, libflame or flame, whichever version is there. A name with a version must match it. */
export function libraryNamed(name: string): string | undefined {
  const stem = stemOf(name) ?? name.replace(/^lib/, "");
  const fits = (path: string): boolean => (/\.so\.\d/.test(name) ? basename(path) === name : stemOf(path) === stem);
  return libraryFolders()
    .flatMap(entriesOf)
    .find((path) => fits(path) && existsSync(path));
}

const LAPACKS = /^(lapack(64)?|openblas(64_?)?|mkl_rt|flame|flexiblas(64)?)$/;

/** The reference and ATLAS would otherwise take whichever BLAS the system prefers. */
function blasBeside(path: string): string | undefined {
  const folder = basename(dirname(path));
  if (!/^(lapack(64)?|atlas)$/.test(folder)) return undefined;
  const blas = join(dirname(dirname(path)), folder.replace("lapack", "blas"), basename(path).replace("lapack", "blas"));
  return existsSync(blas) ? blas : undefined;
}

/** A spec for each, without the links to one that is already listed. */
export function installedLapacks(): string[] {
  const paths = libraryFolders()
    .flatMap(entriesOf)
    .filter((path) => LAPACKS.test(stemOf(path) ?? "") && existsSync(path));
  // An unversioned name is only a link for the linker.
  const preferred = paths.toSorted((a, b) => Number(a.endsWith(".so")) - Number(b.endsWith(".so")));
  const real = preferred.map((path) => realpathSync(path));
  return preferred
    .filter((_, k) => real.indexOf(real[k]) === k)
    .map((path) => [path, blasBeside(path)])
    .map(([path, blas]) => `lapack:${path}${blas ? `,blas=${blas}` : ""}`);
}
