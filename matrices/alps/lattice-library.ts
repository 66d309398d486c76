/** The lattices of an ALPS lattices.xml: its LATTICEGRAPH and GRAPH elements. */
import type { XmlElement } from "@rgrove/parse-xml";
import { type Axis, type CellSite, type Lattice, MOST_SITES } from "./lattice.js";
import { childrenOf, XmlFile } from "./xml-file.js";

const MOST_TYPE = 999_999;
const MOST_DIMENSIONS = 8;

const wordsOf = (text: string | undefined): string[] => text?.match(/\S+/g) ?? [];

export class LatticeLibrary {
  private readonly file: XmlFile;

  constructor(path: string) {
    this.file = new XmlFile(path);
  }

  get names(): string[] {
    return this.graphs.map(({ attributes }) => attributes.name);
  }

  get(name: string): Lattice | undefined {
    const element = this.graphs.find(({ attributes }) => attributes.name === name);
    return element && (element.name === "GRAPH" ? this.graph(element) : this.latticeGraph(element));
  }

  private get graphs(): XmlElement[] {
    return childrenOf(this.file.root).filter(
      ({ name, attributes }) => attributes.name && /^(LATTICE)?GRAPH$/.test(name),
    );
  }

  private numbers(element: XmlElement, text: string | undefined, isRight: (value: number) => boolean): number[] {
    const numbers = wordsOf(text).map(Number);
    return numbers.every(isRight)
      ? numbers
      : this.file.fail(element, `"${text?.trim()}" cannot be used in <${element.name}>`);
  }

  /** Those that are not listed have type 0, and lie at the origin. */
  private sitesOf(element: XmlElement): CellSite[] {
    const { file } = this;
    const listed = childrenOf(element, "VERTEX");
    const count = file.whole(element, "vertices", 1, MOST_SITES, listed.length);
    const sites = Array<CellSite>(count).fill({ type: 0, coordinates: [] });
    for (const [k, vertex] of listed.entries()) {
      sites[file.whole(vertex, "id", 1, count, k + 1) - 1] = {
        type: file.whole(vertex, "type", 0, MOST_TYPE, 0),
        coordinates: this.numbers(vertex, childrenOf(vertex, "COORDINATE")[0]?.text, Number.isFinite),
      };
    }
    return sites;
  }

  private graph(element: XmlElement): Lattice {
    const sites = this.sitesOf(element);
    const bonds = childrenOf(element, "EDGE").map((edge) => {
      const [from, to] = ["source", "target"].map((end) => this.file.whole(edge, end, 1, sites.length) - 1);
      return { type: this.file.whole(edge, "type", 0, MOST_TYPE, 0), from, to, offset: [] };
    });
    return { axes: [], sites, bonds, defaults: [] };
  }

  private axesOf(finite: XmlElement, infinite: XmlElement): Axis[] {
    const { file } = this;
    const dimension = file.whole(infinite, "dimension", 0, MOST_DIMENSIONS);
    const vectors = childrenOf(infinite, "BASIS").flatMap((basis) => childrenOf(basis, "VECTOR"));
    return Array.from({ length: dimension }, (_, axis) => {
      const along = (name: string): XmlElement | undefined =>
        childrenOf(finite, name).findLast((each) => file.whole(each, "dimension", 1, dimension, axis + 1) === axis + 1);
      const unit = Array.from({ length: dimension }, (_, k) => (k === axis ? "1" : "0"));
      return {
        extent: file.attribute(along("EXTENT") ?? file.fail(finite, `dimension ${axis + 1} has no <EXTENT>`), "size"),
        vector: vectors[axis] ? wordsOf(vectors[axis].text) : unit,
        boundary: along("BOUNDARY")?.attributes.type ?? "open",
      };
    });
  }

  private latticeGraph(element: XmlElement): Lattice {
    const { file } = this;
    for (const part of childrenOf(element)) {
      if (part.name === "FINITELATTICE" || part.name === "UNITCELL") continue;
      // An empty VERTEX or EDGE only lets values vary with the coordinates, as they always may here.
      const changes = childrenOf(part).filter(
        (change) => childrenOf(change).length + Object.keys(change.attributes).length > 0,
      );
      if (part.name === "INHOMOGENEOUS" && changes.length === 0) continue;
      const what = { DEPLETION: "is depleted", INHOMOGENEOUS: "is inhomogeneous at chosen sites or bonds" }[part.name];
      file.fail(
        part,
        `"${element.attributes.name}" ${what ?? `has a <${part.name}>`}, which eigencheck does not handle`,
      );
    }
    const finite = file.resolved(file.child(element, "FINITELATTICE"));
    const infinite = file.resolved(file.child(finite, "LATTICE"));
    const cell = file.resolved(file.child(element, "UNITCELL"));
    const [axes, sites] = [this.axesOf(finite, infinite), this.sitesOf(cell)];
    if (file.whole(cell, "dimension", 0, MOST_DIMENSIONS, axes.length) !== axes.length) {
      file.fail(cell, `the unit cell does not have the lattice's ${axes.length} dimensions`);
    }
    const bonds = childrenOf(cell, "EDGE").map((edge) => {
      const ends = ["SOURCE", "TARGET"].map((name) => file.child(edge, name));
      const [from, to] = ends.map((end) => file.whole(end, "vertex", 1, sites.length, 1) - 1);
      const [start, stop] = ends.map((end) => this.numbers(end, end.attributes.offset, Number.isSafeInteger));
      const offset = axes.map((_, axis) => (stop[axis] ?? 0) - (start[axis] ?? 0));
      return { type: file.whole(edge, "type", 0, MOST_TYPE, 0), from, to, offset };
    });
    const defaults = [finite, infinite]
      .flatMap((owner) => childrenOf(owner, "PARAMETER"))
      .flatMap((each) =>
        each.attributes.default === undefined ? [] : [[file.attribute(each, "name"), each.attributes.default] as const],
      );
    return { axes, sites, bonds, defaults };
  }
}
