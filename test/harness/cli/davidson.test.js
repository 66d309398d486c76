import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { eigencheck, scratch } from "../../support/cli.js";
import { WRITERS } from "../../support/writers.js";

describe("the command", () => {
  const folder = scratch();
  const at = (name, content) => {
    if (content) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  const line = Array.from({ length: 60 }, (_, i) =>
    Array.from({ length: 60 }, (_, j) => [2, -1][Math.abs(i - j)] ?? 0),
  );
  const exact = (k) => 2 - 2 * Math.cos((k * Math.PI) / 61);
  const matrix = at("line.ccs", WRITERS.ccs(line));

  test("prints JSON, and starts again from the vectors that it wrote", async () => {
    const words = ["davidson", matrix, "--eigenpairs=-2", "--corrector", "none", "--json"];
    const first = JSON.parse((await eigencheck([...words, "--vectors", at("x.mtx")])).stdout);
    expect(first).toMatchObject({ converged: true, values: [1, 2].map((k) => expect.closeTo(exact(k), 11)) });
    const second = JSON.parse((await eigencheck([...words, "--start", at("x.mtx"), "--no-confirm"])).stdout);
    expect(second.matvecs).toBeLessThan(first.matvecs / 5);
  });

  test("has status 1 when it does not converge", async () => {
    const { status, stdout } = await eigencheck(["davidson", matrix, "--basis", "4", "--max-restarts", "1"]);
    expect([status, stdout]).toEqual([1, expect.stringContaining("NOT CONVERGED: 0 of the 1 rightmost")]);
  });

  const initData = (settings) =>
    at(
      "init.data",
      `A comment\n${Object.entries(settings)
        .map(([key, value]) => `${key}:\n${value}\n basis:\n`)
        .join("")}`,
    );

  test("follows an init.data file, whose settings the flags override", async () => {
    at("guess", line.map((_, i) => `1 ${i}`).join("\n"));
    const file = initData({
      ...{ matfile: "line.ccs", mattype: "ccs", eigenpair: 3, basis: 10, block: 2, iteration: 50, tolerance: "1.0d-9" },
      ...{
        corrector: -2,
        guessfile: "guess",
        infolevel: 5,
        outfile: at("out"),
        errfile: at("err"),
        outmax: -1,
        outfmt: "F9.5",
      },
    });
    expect(await eigencheck(["davidson", file, "--eigenpairs=-1"])).toMatchObject({ status: 0, stdout: "" });
    expect(readFileSync(at("out"), "utf8")).toMatch(/^eigenvalue {3}0\.00265 .*\n +x\(60\) +-?0\.00932\n\nConverged/);
    expect(readFileSync(at("err"), "utf8")).toMatch(/^step: 2 products.*basis 2, block 2.*\n {2}Ritz values/);
  });

  test.each([
    [{ basis: 10 }, "there is no matfile"],
    [{ matfile: "line.ccs", corrector: 9 }, 'init.data:6: corrector is "9"'],
    [{ matfile: "line.ccs", outfile: matrix }, "it is an input, and would be overwritten"],
    [{ matfile: "line.ccs", guessfile: "line.ccs" }, "line.ccs:2: expected 2 real numbers"],
    [{ matfile: "line.ccs", eigenpair: 61 }, "eigenpairs is 61"],
  ])("refuses bad init.data %#", async (settings, message) => {
    expect(await eigencheck(["davidson", initData(settings)])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
