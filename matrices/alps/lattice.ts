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

export interface Graph {
  /** The cells go in order with the last axis fastest, and the sites of each cell are together. */
  readonly sites: readonly { readonly type: number; readonly position: readonly number[] }[];
  /** A periodic axis of two cells joins them twice. One of a single cell would join a site to itself, and does not. */
  readonly bonds: readonly {
    readonly type: number;
    readonly from: number;
    readonly to: number;
    readonly middle: readonly number[];
  }[];
  readonly dimension: number;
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
      `${place}: the lattice has ${cells * lattice.sites.length} sites and ${cells * lattice.bonds.length} bonds, and the most are ${MOST_SITES} and ${MOST_BONDS}`,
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
  const sites: Graph["sites"][number][] = [];
  const bonds: Graph["bonds"][number][] = [];
  for (let index = 0; index < cells; index++) {
    const cell = extents.map((extent, axis) => Math.floor(index / strides[axis]) % extent);
    for (const site of lattice.sites) sites.push({ type: site.type, position: positionOf(cell, site) });
    for (const bond of lattice.bonds) {
      const beyond = cell.map((at, axis) => at + (bond.offset[axis] ?? 0));
      if (beyond.some((at, axis) => !periodic[axis] && (at < 0 || at >= extents[axis]))) continue;
      const other = beyond.reduce(
        (sum, at, axis) => sum + (((at % extents[axis]) + extents[axis]) % extents[axis]) * strides[axis],
        0,
      );
      const [from, to] = [index * lattice.sites.length + bond.from, other * lattice.sites.length + bond.to];
      const end = positionOf(beyond, lattice.sites[bond.to]);
      if (from !== to)
        bonds.push({
          type: bond.type,
          from,
          to,
          middle: sites[from].position.map((at, k) => (at + (end[k] ?? 0)) / 2),
        });
    }
  }
  return { sites, bonds, dimension };
}
