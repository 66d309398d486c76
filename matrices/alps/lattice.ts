/** A lattice as a unit cell that is repeated over a box of cells, and the sites and bonds that this makes. */
import { InputError } from "../../src/core/errors.js";
import type { Definition, Parameters } from "./parameters.js";

export interface CellSite {
  readonly type: number;
  /** In units of the basis vectors. */
  readonly coordinates: readonly number[];
}

export interface CellBond {
  readonly type: number;
  /** Sites of the cell, from 0. */
  readonly from: number;
  readonly to: number;
  /** From the cell of one end to that of the other. */
  readonly offset: readonly number[];
}

export interface Axis {
  /** Expressions. */
  readonly extent: string;
  readonly vector: readonly string[];
  /** "open", "periodic", or a parameter that holds one of those. */
  readonly boundary: string;
}

/** A graph that is given site by site is one cell with no axes. */
export interface Lattice {
  readonly axes: readonly Axis[];
  readonly sites: readonly CellSite[];
  readonly bonds: readonly CellBond[];
  readonly defaults: readonly (readonly [name: string, value: string])[];
}

export interface Site {
  readonly type: number;
  readonly position: readonly number[];
}

export interface Bond {
  readonly type: number;
  readonly from: number;
  readonly to: number;
  /** The cell that it starts in, and what it is there. */
  readonly cell: number;
  readonly inCell: CellBond;
}

/** Its sites and bonds are worked out when they are asked for, so a large one takes no memory. */
export interface Graph {
  readonly order: number;
  readonly dimension: number;
  /** The cells go in order with the last axis fastest, and the sites of each cell are together. */
  site(index: number): Site;
  /** A periodic axis of two cells joins them twice. One of a single cell would join a site to itself, and does not. */
  bonds(): Iterable<Bond>;
  middleOf(bond: Bond): readonly number[];
}

export const MOST_SITES = 1_000_000;
const MOST_BONDS = 5_000_000;

function isPeriodic({ boundary }: Axis, parameters: Parameters, place: string): boolean {
  const { text, place: where } = parameters.definition(boundary) ?? { text: boundary, place };
  if (text === "open" || text === "periodic") return text === "periodic";
  throw new InputError(`${where}: the boundary "${text}" is neither open nor periodic`);
}

/** `named` is the line that chose the lattice. */
export function graphOf(lattice: Lattice, parameters: Parameters, named: Definition): Graph {
  const { axes } = lattice;
  const { place } = named;
  for (const [name, text] of lattice.defaults) parameters.setDefault(name, { text, place });
  const extents = axes.map(({ extent }) => {
    const own = parameters.definition(extent);
    return parameters.whole(own ? extent : "the lattice's extent", own ?? { text: extent, place }, 1, MOST_SITES);
  });
  const vectors = axes.map(({ vector }) =>
    vector.map((text) => parameters.constant("a basis vector", { text, place })),
  );
  const periodic = axes.map((axis) => isPeriodic(axis, parameters, place));
  const cells = extents.reduce((product, extent) => product * extent, 1);
  if (cells * lattice.sites.length > MOST_SITES || cells * lattice.bonds.length > MOST_BONDS) {
    throw new InputError(
      `${place}: the lattice has ${cells * lattice.sites.length} sites and ${cells * lattice.bonds.length} bonds, and the most are ${MOST_SITES} and ${MOST_BONDS}. Choose smaller extents`,
    );
  }

  const dimension = Math.max(axes.length, ...lattice.sites.slice(0, 1).map(({ coordinates }) => coordinates.length));
  const positionOf = (cell: readonly number[], { coordinates }: CellSite): readonly number[] =>
    axes.length === 0
      ? coordinates
      : axes.map((_, k) =>
          vectors.reduce((sum, vector, axis) => sum + (cell[axis] + (coordinates[axis] ?? 0)) * (vector[k] ?? 0), 0),
        );
  const strides = extents.map((_, axis) => extents.slice(axis + 1).reduce((product, extent) => product * extent, 1));
  const cellAt = (cell: number): number[] => extents.map((extent, axis) => Math.floor(cell / strides[axis]) % extent);
  /** The cell at that offset from another, or −1 if it lies beyond an open boundary. */
  function shifted(cell: number, offset: readonly number[]): number {
    let other = cell;
    for (let axis = 0; axis < axes.length; axis++) {
      if (!offset[axis]) continue;
      const extent = extents[axis];
      const at = Math.floor(cell / strides[axis]) % extent;
      const beyond = at + offset[axis];
      if (!periodic[axis] && (beyond < 0 || beyond >= extent)) return -1;
      other += ((((beyond % extent) + extent) % extent) - at) * strides[axis];
    }
    return other;
  }
  const { length: perCell } = lattice.sites;
  return {
    order: cells * perCell,
    dimension,
    site(index) {
      const site = lattice.sites[index % perCell];
      return { type: site.type, position: positionOf(cellAt(Math.floor(index / perCell)), site) };
    },
    *bonds() {
      for (let cell = 0; cell < cells; cell++) {
        for (const inCell of lattice.bonds) {
          const other = shifted(cell, inCell.offset);
          const [from, to] = [cell * perCell + inCell.from, other * perCell + inCell.to];
          if (other >= 0 && from !== to) yield { type: inCell.type, from, to, cell, inCell };
        }
      }
    },
    middleOf({ cell, inCell: { from, to, offset } }) {
      const start = cellAt(cell);
      const beyond = start.map((at, axis) => at + (offset[axis] ?? 0));
      const end = positionOf(beyond, lattice.sites[to]);
      return positionOf(start, lattice.sites[from]).map((at, k) => (at + (end[k] ?? 0)) / 2);
    },
  };
}
