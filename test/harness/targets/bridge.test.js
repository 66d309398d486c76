// The bridge: the same results as in the worker's own process, and the same care when it dies.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { eigencheck, failing, ROOT, run, scratch, start, timeless } from "../../support/cli.js";
import { faultyLibrary, wrapping } from "../../support/faulty.js";
import { search } from "../../support/findings.js";
import { paths, testWith } from "../../support/system.js";

const withTools = testWith("lapack", "blas", "cc", "bash");

/** As its user builds it, from what the command prints. */
async function compiled(more = [], edit = (text) => text) {
  const cwd = scratch();
  writeFileSync(join(cwd, "bridge.c"), edit((await eigencheck(["bridge"])).stdout));
  execFileSync("gcc", ["-Wall", "-Wextra", "-Werror", "bridge.c", "-o", "bridge", ...more, "-ldl", "-lpthread"], {
    cwd,
  });
  return join(cwd, "bridge");
}

let plain;
function bridge() {
  plain ??= compiled();
  return plain;
}

function script(text) {
  const path = join(scratch(), "wrapper");
  writeFileSync(path, `#!/bin/bash\n${text}\n`, { mode: 0o755 });
  return path;
}

const linesOf = async (flags, spec, options) => timeless((await run(flags, ["--target", `t=${spec}`], options)).lines);
const causesIn = (lines) => new Set(Object.values(lines).flatMap(({ failure }) => failure?.cause ?? []));

withTools("every native check gives the same lines through it", async () => {
  const library = wrapping(paths.lapack, "planted-kinds.c");
  const PLANTED_FAULT =
    "read past E+read before AP+fresh heap+stale IWORK+mode at load+hang on NaN+one length+large stack+mode in a call";
  const options = { env: { ...process.env, PLANTED_FAULT } };
  const flags =
    "--suite calls,arguments,queries,nonfinite --precision d --routines dsteqr,dsptrd,dspevd,dsterf,dsyev,dsyevd";
  const direct = await linesOf(flags, `lapack:${library},blas=${paths.blas}`, options);
  expect([...causesIn(direct)]).toEqual(
    expect.arrayContaining(["read past the end of E", "read before the start of AP", "did not return", "INFO=-10"]),
  );
  expect(causesIn(direct)).toContain("turned flush-to-zero on when it was loaded");
  expect(await linesOf(flags, `bridge:${await bridge()} ${paths.blas} ${library}`, options)).toEqual(direct);
});

withTools("threads are tested through it", async () => {
  const target = ["--target", `bridge:${await bridge()} ${paths.blas} ${wrapping(paths.lapack, "planted-kinds.c")}`];
  const options = { env: { ...process.env, PLANTED_FAULT: "shared state+threaded" } };
  const { cases } = await run("--suite threads --precision d --routines dsteqr,dsyev", target, options);
  const failed = new Set(failing(cases).map(({ id }) => id.replace(/:.*-(\w+):.*/, " $1")));
  expect(failed).toContain("dsteqr concurrent");
  expect([...failed].filter((each) => each.includes("threads")).sort()).toEqual(["dsyev threads_2", "dsyev threads_4"]);
});

const OF_FAULTY = "--routines dsterf --precision d --types 3 --suite sep --jobs 1 --timeout 1 --sizes";

withTools(
  "a library that is linked in crashes, exits, hangs and prints as it does in a worker, even behind a shell",
  async () => {
    const flags = `${OF_FAULTY} 2-9,12`;
    const direct = await linesOf(flags, `lapack:${faultyLibrary()}`);
    expect(causesIn(direct).size).toBe(6);
    const linked = await compiled(["-rdynamic", join(ROOT, "fixtures/faulty-lapack.c"), "-Wno-error", "-lm"]);
    // Like ssh, a shell turns a signal into a status.
    const shell = script(`exec 3>&2 2>/dev/null; (${linked} 2>&3); exit $?`);
    expect(await linesOf(flags, `bridge:${shell}`)).toEqual(direct);
  },
);

const isAlive = (pid) => {
  try {
    return !/^\d+ \(.*\) Z/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
};

withTools("one that hangs out of the run's reach ends with its connection", async () => {
  const FAULTY_PIDS = join(scratch(), "pids");
  const target = `bridge:setsid -fw ${await bridge()} ${faultyLibrary()}`;
  const words = ["run", ...`${OF_FAULTY} 5 --timeout 100 --out ${scratch()}`.split(" "), "--target", target];
  const { child } = start(words, { env: { ...process.env, FAULTY_PIDS } });
  const pid = await vi.waitFor(() => /\d+/.exec(readFileSync(FAULTY_PIDS, "utf8"))[0], 20_000);
  expect(isAlive(pid)).toBe(true);
  child.kill("SIGKILL");
  await vi.waitFor(() => expect(isAlive(pid)).toBe(false), 20_000);
});

withTools("a connection that is lost is no fault of the library", async () => {
  const [mark, command] = [join(scratch(), "started"), `${await bridge()} ${faultyLibrary()}`];
  // The first connection breaks after so many bytes, which is in a call of the routine.
  const breaking = (then) =>
    script(`if mkdir ${mark}$1 2>/dev/null; then stdbuf -o0 head -c 60000 | ${command}; exit 255; fi; ${then}`);
  const flags = `${OF_FAULTY} 20-80`;
  expect(await run(flags, ["--target", `bridge:${breaking(`exec ${command}`)} a`])).toMatchObject({
    status: 0,
    cases: { length: 61 },
  });
  await expect(run(flags, ["--target", `bridge:${breaking("echo no route >&2; exit 255")} b`])).rejects.toThrow(
    /cannot be started again: ended the process with status 255; last output: no route/,
  );
});

withTools("what is no bridge, or is built or started in the wrong way, is refused with the remedy", async () => {
  const [own, library] = [await bridge(), faultyLibrary()];
  const refusals = {
    [await compiled([], (text) => text.replace("bridge 1\\n", "bridge 7\\n"))]:
      "of version 7, and this eigencheck needs 1. Compile",
    "./absent": 'there is no program "./absent"',
    yes: "does not greet as a bridge does",
    [own]: "exports no LAPACK routine. Name a shared library after it, or link a static one with -rdynamic",
    [`${own} a b c`]: "takes a BLAS and a LAPACK, or only a LAPACK",
    [`${own} /no/such.so`]: "the bridge cannot load /no/such.so",
    [`${own} ${library} ${library}`]: "is not a BLAS",
    [`${own} ${faultyLibrary(["-DBROKEN_LOAD"])}`]: "cannot start: killed by SIGSEGV",
  };
  for (const [command, words] of Object.entries(refusals)) {
    const { status, stderr } = await eigencheck(["list", "--target", `bridge:${command}`]);
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(words) });
  }
  const banner = script(`echo Welcome; exec ${own} ${library}`);
  expect((await eigencheck(["list", "--target", `bridge:${banner}`])).status).toBe(0);
});

const OF_CHECKED = "--routines dsterf --precision d --types 2 --suite sep --jobs 1 --sizes 1-5";
const failuresIn = ({ cases }) => cases.map(({ failure }) => failure && `${failure.cause}; ${failure.detail}`);

withTools("AddressSanitizer's complaint is the evidence", async () => {
  const linked = await compiled([
    "-g",
    "-fsanitize=address",
    "-rdynamic",
    "-Wno-error",
    join(ROOT, "fixtures/checked-lapack.c"),
  ]);
  expect(failuresIn(await run(OF_CHECKED, ["--target", `bridge:${linked}`]))).toEqual([
    undefined,
    expect.stringMatching(
      /^misused memory; AddressSanitizer: heap-buffer-overflow, READ of size 8, at dsterf_ checked-lapack.c:8; the address is located 0 bytes (to the right of|after) 16-byte region$/,
    ),
    "read past the end of D; AddressSanitizer: use-after-poison, READ of size 8, at dsterf_ checked-lapack.c:9",
    expect.stringMatching(/^killed by SIGSEGV; AddressSanitizer: SEGV, at dsterf_ checked-lapack.c:10$/),
    undefined,
  ]);
});

const withValgrind = testWith("lapack", "blas", "cc", "valgrind");

withValgrind(
  "valgrind sees the reference read IWORK before it is written, each time, and so does the reproducer",
  async () => {
    const target = ["--target", `bridge:valgrind ${await bridge()} ${paths.blas} ${paths.lapack}`];
    const ran = await run(
      "--suite calls --routines dstemr --precision d --types 21 --sizes 5 --jobs 1 --accept upstream",
      target,
    );
    const unset = ran.cases.filter(({ failure }) => failure?.cause === "used a value that was never set");
    expect(unset.length).toBeGreaterThan(3);
    expect(new Set(unset.map(({ failure }) => failure.detail.replace(/ \(in .*/, "")))).toEqual(
      new Set(["valgrind: Conditional jump or move depends on uninitialised value(s), at dstemr_"]),
    );
    expect(ran.status).toBe(0);
    expect(ran.stdout).toMatch(/from unset IWORK .*\n.*valgrind: .*uninitialised value/);
    const { findings } = await search(["shrink", unset.at(-1).id, ...target]);
    expect(findings).toMatchObject([{ confirmed: true, reproducer: { shows: true } }]);
  },
);
