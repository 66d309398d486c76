import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { BUILT_IN_LATTICES } from "../../matrices/alps/built-in-lattices.ts";
import { readParticleFile } from "../../matrices/alps/particle-file.ts";
import { InputError } from "../../src/core/errors.ts";
import { entryAt } from "../../src/core/sparse.ts";
import { PARTICLE_LIMITS } from "../../src/dmrg/particle/limits.ts";
import { particleGroundState } from "../../src/dmrg/particle/particle.ts";
import { ROOT, scratch } from "../support/cli.js";
import { paths, testWith } from "../support/system.js";

const folder = scratch();
const path = join(folder, "parms");
function read(text) {
  writeFileSync(path, text);
  return readParticleFile(path, PARTICLE_LIMITS);
}
const CHAIN = 'LATTICE = "open chain lattice"\nL = 4\nSWEEPS = 1\n';

test.each([
  ["L = 20\nt = 1.2\nV = 0", -2.4],
  ["L = 200\nV = 4 * (x/L - 0.5) * (x/L - 0.5)", -1.9900062539135908],
  [
    "V = cos(K*x) + cos(3*K*x) / 9 + cos(5*K*x) / 25 + cos(7*K*x) / 36\nK = 2*3.1415927*N/L\nL = 40; N = 4",
    -2.619131392589855,
  ],
])("the periodic chain with %j reaches its energy", (text, energy) => {
  const { hamiltonian, sweeps } = read(`LATTICE = "chain lattice"\nSWEEPS = 1000\n${text}`);
  expect(particleGroundState(hamiltonian, sweeps)).toMatchObject({
    energy: expect.closeTo(energy, 9),
    converged: true,
  });
});

test.each([
  ["-x^2", -9],
  ["(-x)^2", 9],
  ["2^x^2 / 2^-1", 1024],
  ["1 - x - 1 + 12/3/2", -1],
  ['"max(x, 1) * cos(Pi)" // a comment', -3],
  ["a' * 1.5e1, a' = sqrt(abs(-4))", 30],
  ["y + z + L # another", 4],
  ["'a' // it's quoted\na = t' + t''; t' = 1; t'' = ‘2’", 3],
  ["2 /* it's \"; # */ * x /**/ // /*", 6],
  ["1 /*/ one\n\n more */ + a /* two\n */ a = 2", 3],
])("V = %s is %d at x = 3", (text, value) => {
  expect(entryAt(read(`${CHAIN}V = ${text}`).hamiltonian, 3, 3)).toBeCloseTo(value, 13);
});

test("a hopping is taken at the middle of its bond, and what is unset or unused is noted", () => {
  const { hamiltonian, notes } = read('LATTICE="ladder"; L=3; SWEEPS=1; t=x; SWEPS=2');
  expect([entryAt(hamiltonian, 0, 2), entryAt(hamiltonian, 4, 0), entryAt(hamiltonian, 0, 1)]).toEqual([-0.5, -2.5, 0]);
  expect(notes).toEqual([expect.stringContaining("t1 is not set"), `${path}:1: SWEPS is not used`]);
});

test("a file with a block comment and single quotes has the energy of its box", () => {
  const { hamiltonian, sweeps } = read("/* A box\n of ten */\nLATTICE = 'open chain lattice'\nL = 10\nSWEEPS = 4");
  expect(particleGroundState(hamiltonian, sweeps).energy).toBeCloseTo(-2 * Math.cos(Math.PI / 11), 9);
});

test("bonds without hopping do not make a lattice too wide", () => {
  const wide = 'LATTICE = "open ladder"; L = 2; W = 10000; SWEEPS = 1; t1 = 1';
  expect(() => read(wide)).toThrow("too large");
  expect(read(`${wide}; t0 = 0`).hamiltonian.order).toBe(20000);
});

test("a parameter that doubles its uses at each level is worked out once for each site", () => {
  const levels = Array.from({ length: 60 }, (_, k) => `p${k + 1} = p${k} + p${k}`).join("\n");
  expect(entryAt(read(`${CHAIN}p0 = x\n${levels}\nV = p60`).hamiltonian, 1, 1)).toBe(2 ** 60);
});

test.each([
  [CHAIN.replace("open chain", "moebius"), ':1: unknown lattice "moebius lattice". There is no file lattices.xml'],
  [`${CHAIN}V = 2 * K`, ':4: V = "2 * K": K is not defined'],
  [`${CHAIN}V = A\nA = B + 1\nB = A`, ':5: A = "B + 1": it is circular: A needs B needs A'],
  [`${CHAIN}V = 1 / x`, ':4: V = "1 / x": it is Infinity at (0)'],
  [`${CHAIN}V = process.exit(0)`, ':4: V = "process.exit(0)": it is not one arithmetic expression'],
  [`${CHAIN}V = constructor(1)`, ':4: V = "constructor(1)": there is no function "constructor"'],
  [`${CHAIN}V = 2 x`, ':4: V = "2 x": it is not one arithmetic expression'],
  [`${CHAIN}V = 1,5`, ':4: expected NAME = value, not "5"'],
  [`${CHAIN}V = ${"(".repeat(3900)}`, ":4: V = "],
  [`${CHAIN}V = 1 /* never\nclosed\n`, ":4: a comment is never closed"],
  [`${CHAIN}V = '1\nt = 2'`, ":4: a quotation mark is never closed"],
  [`/* two\nlines */ V = K /* and\nmore */\n${CHAIN}`, ':2: V = "K": K is not defined'],
  // Building the lattice would stop at V.
  ['LATTICE = "square lattice"\nL = 300\nSWEEPS = 1\nV = 1 / x', ":1: the lattice is too large"],
  ['LATTICE = "chain lattice"\nL = 20000\nSWEEPS = 1e6\nV = 1 / x', ":1: 1000000 sweeps are too many"],
  [`${CHAIN}L = 5`, ":4: L is set twice"],
  [CHAIN.replace("L = 4", "L = 2.5"), ":2: L is 2.5 and must be a whole number from 1 to 1000000"],
  [CHAIN.replace("L = 4", "L = x"), ":2: L cannot depend on x, y or z"],
  [CHAIN.replace("L = 4\n", ""), ':1: the lattice\'s extent = "L": L is not defined'],
  [CHAIN.replace("SWEEPS = 1\n", ""), ":2: the file does not set SWEEPS"],
  ['LATTICE = "square lattice"\nL = 100000\nSWEEPS = 1', ":1: the lattice has 10000000000 sites"],
  ["", ":1: the file does not set LATTICE"],
])("bad parameter file %# is refused with its line", (text, message) => {
  expect(() => read(text)).toThrow(path + message);
});

const LIBRARY = `<LATTICES>
<LATTICE name="line" dimension="1"><BASIS><VECTOR>2</VECTOR></BASIS></LATTICE>
<UNITCELL name="pair"><VERTEX/><VERTEX type="1"><COORDINATE>0.5</COORDINATE></VERTEX>
  <EDGE><SOURCE vertex="1"/><TARGET vertex="2"/></EDGE>
  <EDGE type="1"><SOURCE vertex="2"/><TARGET vertex="1" offset="1"/></EDGE></UNITCELL>
<LATTICEGRAPH name="dimers"><FINITELATTICE><LATTICE ref="line"/><EXTENT dimension="1" size="L"/></FINITELATTICE>
  <UNITCELL ref="pair"/></LATTICEGRAPH>
</LATTICES>`;
const DIMERS = 'LATTICE_LIBRARY = "own.xml"\nLATTICE = "dimers"\nL = 2\nSWEEPS = 1\nt1 = 3\nV = x\nV1 = 10\n';
function withLibrary(library, text = DIMERS) {
  writeFileSync(join(folder, "own.xml"), library);
  return read(text);
}

test("a library's lattice has its site types, bond types and coordinates", () => {
  expect([...withLibrary(LIBRARY).hamiltonian.re]).toEqual([-1, -1, 11, -3, -3, 2, -1, -1, 13]);
});

test.each([
  ["</LATTICEGRAPH>", '<DEPLETION><VERTEX probability="0.1"/></DEPLETION></LATTICEGRAPH>', ':7: "dimers" is depleted'],
  [
    "</LATTICEGRAPH>",
    '<INHOMOGENEOUS><VERTEX type="2"/></INHOMOGENEOUS></LATTICEGRAPH>',
    ':7: "dimers" is inhomogeneous',
  ],
  ['ref="pair"', 'ref="pear"', ':7: there is no <UNITCELL> called "pear"'],
  ['TARGET vertex="2"', 'TARGET vertex="3"', ':4: vertex is "3" and must be a whole number from 1 to 2'],
  ["</UNITCELL>", "", ":8: not XML"],
  [">2<", ">&secret;<", ":2: not XML"],
])("a library with %s changed to %s is refused with its line", (from, to, message) => {
  expect(() => withLibrary(LIBRARY.replace(from, to))).toThrow(`own.xml${message}`);
});

test("a mangled parameter file or library gives a finite Hamiltonian or a one-line error", () => {
  const mangled = (text) =>
    fc
      .tuple(fc.nat(text.length), fc.nat(5), fc.string({ maxLength: 2 }))
      .map(([at, cut, more]) => text.slice(0, at) + more + text.slice(at + cut));
  fc.assert(
    fc.property(
      fc.oneof(fc.tuple(mangled(LIBRARY), fc.constant(DIMERS)), fc.tuple(fc.constant(LIBRARY), mangled(DIMERS))),
      (texts) => {
        try {
          return withLibrary(...texts).hamiltonian.re.every(Number.isFinite);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          return !error.message.includes("\n");
        }
      },
    ),
    { numRuns: 600 },
  );
});

testWith("corpus", "scipy")("every lattice of the ALPS library agrees with NumPy's dense diagonalisation", () => {
  const library = join(paths.corpus, "alps-lattices.xml");
  const exact = JSON.parse(execFileSync(paths.python, [join(ROOT, "fixtures/alps-lattices.py"), library]));
  expect(Object.keys(exact).length).toBeGreaterThan(30);
  for (const [name, energy] of Object.entries(exact)) {
    const text = `LATTICE = "${name}"; L = 4; W = 3; H = 2; t1 = 0.6; t2 = 0.3; V = sin(x + 2*y + 3*z); V1 = 0.5; SWEEPS = 500`;
    const load = () => read(`${text}\nLATTICE_LIBRARY = "${library}"`).hamiltonian;
    if (name.startsWith("depleted")) expect(load).toThrow("is depleted");
    else
      expect(particleGroundState(load(), 500), name).toMatchObject({
        energy: expect.closeTo(energy, 10),
        converged: true,
      });
    if (BUILT_IN_LATTICES.has(name)) expect(read(text).hamiltonian).toEqual(load());
  }
});
