/** From an ALPS parameter file to the Hamiltonian of one particle, H = −Σ t (|i⟩⟨j| + |j⟩⟨i|) + Σ V |i⟩⟨i|. */
import { existsSync } from "node:fs";
import { InputError } from "../../src/core/errors.js";
import type { SparseMatrix } from "../../src/core/sparse.js";
import { besideOrHere } from "../formats/bytes.js";
import { quoted, withCursor } from "../formats/cursor.js";
import { type Hop, hoppingMatrix } from "../models/hopping.js";
import { BUILT_IN_LATTICES } from "./built-in-lattices.js";
import { type Formula, valueAt } from "./expression.js";
import { type Graph, graphOf, type Lattice } from "./lattice.js";
import { LatticeLibrary } from "./lattice-library.js";
import { type Definition, Parameters } from "./parameters.js";

export interface ParticleFile {
  readonly lattice: Definition;
  readonly graph: Graph;
  readonly hamiltonian: SparseMatrix;
  readonly sweeps: number;
  readonly outputLevel: number;
  readonly wavefunctionFile?: string;
  /** Significant digits. */
  readonly precision: number;
  readonly libraryFile?: string;
  readonly notes: readonly string[];
}

export interface ParticleLimits {
  readonly sweeps: number;
  /** Why the lattice is too large, or too large for so many sweeps. Null if it is not. */
  excessOf(order: number, hops: Iterable<Hop>, sweeps: number): string | null;
}

function latticeNamed({ text, place }: Definition, wanted: string, found: string | undefined): Lattice {
  const library = found === undefined ? undefined : new LatticeLibrary(found);
  const lattice = library?.get(text) ?? BUILT_IN_LATTICES.get(text);
  if (lattice) return lattice;
  const names = (library?.names ?? [...BUILT_IN_LATTICES.keys()]).map((name) => `"${name}"`).join(", ");
  const where = library ? `${found} has` : `There is no file ${wanted}, and those built in are`;
  throw new InputError(`${place}: unknown lattice ${quoted(text)}. ${where} ${names}`);
}

/** Each bond type's formula is looked up when its first bond is met. */
function hopsOf(graph: Graph, parameters: Parameters, notes: string[]): Iterable<Hop> {
  const [usual, formulas] = [parameters.lookUp("t") ?? 1, new Map<number, Formula>()];
  function formulaOf(type: number): Formula {
    const own = parameters.lookUp(`t${type}`);
    if (own === undefined && type > 0) notes.push(`t${type} is not set, so the bonds of type ${type} have no hopping`);
    const formula = own ?? (type === 0 ? usual : 0);
    formulas.set(type, formula);
    return formula;
  }
  return {
    *[Symbol.iterator]() {
      for (const bond of graph.bonds()) {
        const formula = formulas.get(bond.type) ?? formulaOf(bond.type);
        yield [bond.from, bond.to, typeof formula === "number" ? formula : formula(graph.middleOf(bond))];
      }
    },
  };
}

function potentialOf(graph: Graph, parameters: Parameters): Float64Array {
  const everywhere = parameters.lookUp("V") ?? 0;
  return new Float64Array(graph.order).map((_, i) => {
    const { type, position } = graph.site(i);
    return valueAt(everywhere, position) + valueAt(parameters.lookUp(`V${type}`) ?? 0, position);
  });
}

/** The path "-" is standard input. A lattice that is past the limits is refused before any of it is built. */
export function readParticleFile(path: string, limits: ParticleLimits): ParticleFile {
  const parameters = withCursor(path, (cursor) => new Parameters(cursor));
  const lattice = parameters.definition("GRAPH") ?? parameters.required("LATTICE", 'such as "open chain lattice"');
  const optional = (name: string, least: number, most: number): number | undefined => {
    const definition = parameters.definition(name);
    return definition && parameters.whole(name, definition, least, most);
  };
  const settings = {
    sweeps: parameters.whole("SWEEPS", parameters.required("SWEEPS", "the number of sweeps"), 0, limits.sweeps),
    outputLevel: optional("OUTPUT_LEVEL", 0, 4) ?? 1,
    precision: Math.min(optional("PRECISION", 1, 100) ?? 10, 17),
    wavefunctionFile: parameters.definition("WAVEFUNCTION_FILE")?.text || undefined,
  };

  const named = parameters.definition("LATTICE_LIBRARY");
  const wanted = named?.text ?? "lattices.xml";
  const libraryFile = [besideOrHere(path, wanted)].find((file) => existsSync(file));
  const notes =
    named && !libraryFile ? [`${named.place}: there is no file ${wanted}, so the built-in lattices are used`] : [];
  const graph = graphOf(latticeNamed(lattice, wanted, libraryFile), parameters, lattice);
  const hops = hopsOf(graph, parameters, notes);
  const excess = limits.excessOf(graph.order, hops, settings.sweeps);
  if (excess) throw new InputError(`${lattice.place}: ${excess}`);
  const hamiltonian = hoppingMatrix(potentialOf(graph, parameters), hops);
  if (!hamiltonian.re.every(Number.isFinite))
    throw new InputError(`${parameters.place}: t or V is too large for binary64`);
  for (const { name, place } of parameters.unused()) notes.push(`${place}: ${name} is not used`);
  return { lattice, graph, hamiltonian, ...settings, libraryFile, notes };
}
