/** The common lattices, under their names in ALPS, for use without a lattice library. */
import type { CellBond, Lattice } from "./lattice.js";

const SITE = [{ type: 0, coordinates: [] }];
const bond = (type: number, ...offset: number[]): CellBond => ({ type, from: 0, to: 0, offset });

function chain(boundary: string, bonds: readonly CellBond[]): Lattice {
  return { axes: [{ extent: "L", vector: ["a"], boundary }], sites: SITE, bonds, defaults: [["a", "1"]] };
}

/** `across` is the type of the bonds along W. */
function plane(boundaries: readonly [string, string], width: string, across: number): Lattice {
  return {
    axes: [
      { extent: "L", vector: ["a", "0"], boundary: boundaries[0] },
      { extent: "W", vector: ["0", "a"], boundary: boundaries[1] },
    ],
    sites: SITE,
    bonds: [bond(0, 1, 0), bond(across, 0, 1)],
    defaults: [
      ["a", "1"],
      ["W", width],
    ],
  };
}

export const BUILT_IN_LATTICES: ReadonlyMap<string, Lattice> = new Map([
  ["chain lattice", chain("periodic", [bond(0, 1)])],
  ["open chain lattice", chain("open", [bond(0, 1)])],
  ["nnn chain lattice", chain("periodic", [bond(0, 1), bond(1, 2)])],
  ["nnn open chain lattice", chain("open", [bond(0, 1), bond(1, 2)])],
  ["ladder", plane(["periodic", "open"], "2", 1)],
  ["open ladder", plane(["open", "open"], "2", 1)],
  ["square lattice", plane(["periodic", "periodic"], "L", 0)],
  ["open square lattice", plane(["open", "open"], "L", 0)],
]);
