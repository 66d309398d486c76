/** `bridge:COMMAND`: a library in the process of bridge.c, which the user has compiled. */
import { statSync } from "node:fs";
import { hostname } from "node:os";
import { InputError } from "../../../src/core/errors.js";
import { XERBLA_SYMBOLS } from "../native/complaint.js";
import { FLOAT_MODES, type Host } from "../native/host.js";
import { examine } from "../native/library.js";
import { type Linked, link } from "../native/linking.js";
import { symbolsOf } from "../native/symbols.js";
import { targetOf } from "../native/target.js";
import type { Target } from "../target.js";
import { threadSettings } from "../threads.js";
import { BridgedLibrary } from "./library.js";
import { Session, textsIn } from "./session.js";

/** The size of each file that is loaded, by its path. The program is the first. */
async function filesIn(session: Session): Promise<Map<string, number>> {
  const texts = textsIn((await session.send({ kind: "files" })).bytes);
  return new Map(texts.flatMap((path, k) => (k % 2 === 0 ? [[path, Number(texts[k + 1])] as const] : [])));
}

function hostOf(session: Session, platform: string, pageBytes: number, before: readonly string[]): Host {
  const load = (name: string, ...flags: (boolean | undefined)[]): ReturnType<Session["send"]> =>
    session.send({ kind: "load", words: flags.map((flag) => (flag ? 1 : 0)), texts: [name] });
  return {
    platform,
    pageBytes,
    program: new BridgedLibrary(session, 0),
    async load(name, { global, deep } = {}) {
      const { words, bytes } = await load(name, global, deep, false);
      if (words[0] === 0) throw new InputError(`the bridge cannot load ${name}: ${textsIn(bytes)[0]}`);
      return new BridgedLibrary(session, words[0]);
    },
    isLoaded: async (name) => (await load(name, false, false, true)).words[0] > 0,
    newFiles: async () => [...(await filesIn(session)).keys()].filter((file) => !before.includes(file)),
    watch: async () => void (await session.send({ kind: "watch", texts: XERBLA_SYMBOLS })),
    restoreFloatMode: async () => FLOAT_MODES[(await session.send({ kind: "mode" })).words[0] - 1],
  };
}

/** A bridge without arguments has its LAPACK linked in. To fall back on the system's would test another than was meant. */
async function linked(host: Host, program: string, paths: readonly string[]): Promise<Linked> {
  if (paths.length > 2)
    throw new InputError(
      `${program} takes a BLAS and a LAPACK, or only a LAPACK, and was given ${paths.length} arguments`,
    );
  if (paths.length > 0) return link(host, { path: paths.at(-1), blas: paths.at(-2) });
  if (await symbolsOf(host.program, "Fortran")) return { library: host.program };
  throw new InputError(
    `${program} exports no LAPACK routine. Name a shared library after it, or link a static one with -rdynamic and --whole-archive`,
  );
}

export async function openBridge(command: readonly string[]): Promise<Target> {
  const session = new Session(command);
  const { words, bytes } = await session.send({ kind: "describe" });
  const [system, processor, machine, checker, program, ...paths] = textsIn(bytes);
  if (checker.includes("without"))
    throw new InputError(
      `under valgrind, ${program} must be compiled where valgrind/memcheck.h is found, or it would miss faults`,
    );
  const before = paths.length > 0 ? [...(await filesIn(session)).keys()] : [];
  const host = hostOf(session, system.toLowerCase(), words[0], before);
  // ssh passes no environment on.
  for (const [name, value] of Object.entries({ ...threadSettings(process.env), GFORTRAN_UNBUFFERED_PRECONNECTED: "y" }))
    await host.program.ask("setenv", name, value, 0);
  const lapack = await examine(host, await linked(host, program, paths), { name: paths.at(-1) ?? program });
  session.finishSetup();

  // A file is hashed here, so one that is elsewhere is known only by its size.
  const [sizes, { files, details }] = [await filesIn(session), lapack.identity];
  const isHere = (file: string): boolean =>
    machine === hostname() && statSync(file, { throwIfNoEntry: false })?.size === sizes.get(file);
  const elsewhere = files.filter((file) => !isHere(file)).map((file) => `${file} (${sizes.get(file)} bytes)`);
  const more = {
    processor,
    ...(paths.length === 0 && { linking: "static" }),
    ...(checker && { checker }),
    ...(elsewhere.length > 0 && { "files there": elsewhere.join(", ") }),
  };
  return targetOf({
    ...lapack,
    identity: { ...lapack.identity, files: files.filter(isHere), details: { ...details, ...more } },
  });
}
