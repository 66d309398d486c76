/** From an ALPS parameter file to the Hamiltonian of one particle, H = −Σ t (|i⟩⟨j| + |j⟩⟨i|) + Σ V |i⟩⟨i|. */
import { existsSync } from "node:fs";
import { InputError } from "../../src/core/errors.js";
import type { SparseMatrix } from "../../src/core/sparse.js";
import { besideOrHere } from "../formats/bytes.js";
import { quoted, withCursor } from "../formats/cursor.js";
import { hoppingMatrix } from "../models/hopping.js";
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

function latticeNamed({ text, place }: Definition, wanted: string, found: string | undefined): Lattice {
  const library = found === undefined ? undefined : new LatticeLibrary(found);
  const lattice = library?.get(text) ?? BUILT_IN_LATTICES.get(text);
  if (lattice) return lattice;
  const names = (library?.names ?? [...BUILT_IN_LATTICES.keys()]).map((name) => `"${name}"`).join(", ");
  const where = library ? `${found} has` : `There is no file ${wanted}, and those built in are`;
  throw new InputError(`${place}: unknown lattice ${quoted(text)}. ${where} ${names}`);
}

function hamiltonianOf({ sites, bonds }: Graph, parameters: Parameters, notes: string[]): SparseMatrix {
  const [everywhere, usual] = [parameters.lookUp("V") ?? 0, parameters.lookUp("t") ?? 1];
  const hopping = (type: number): Formula => parameters.lookUp(`t${type}`) ?? (type === 0 ? usual : 0);
  for (const type of new Set(bonds.map((bond) => bond.type))) {
    if (type > 0 && !parameters.definition(`t${type}`))
      notes.push(`t${type} is not set, so the bonds of type ${type} have no hopping`);
  }
  return hoppingMatrix(
    sites.map(
      ({ type, position }) => valueAt(everywhere, position) + valueAt(parameters.lookUp(`V${type}`) ?? 0, position),
    ),
    bonds.map(({ type, from, to, middle }) => [from, to, valueAt(hopping(type), middle)]),
  );
}

/** The path "-" is standard input. */
export function readParticleFile(path: string, mostSweeps: number): ParticleFile {
  const parameters = withCursor(path, (cursor) => new Parameters(cursor));
  const lattice = parameters.definition("GRAPH") ?? parameters.required("LATTICE", 'such as "open chain lattice"');
  const optional = (name: string, least: number, most: number): number | undefined => {
    const definition = parameters.definition(name);
    return definition && parameters.whole(name, definition, least, most);
  };
  const settings = {
    sweeps: parameters.whole("SWEEPS", parameters.required("SWEEPS", "the number of sweeps"), 0, mostSweeps),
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
  const hamiltonian = hamiltonianOf(graph, parameters, notes);
  if (!hamiltonian.re.every(Number.isFinite))
    throw new InputError(`${parameters.place}: t or V is too large for binary64`);
  for (const { name, place } of parameters.unused()) notes.push(`${place}: ${name} is not used`);
  return { lattice, graph, hamiltonian, ...settings, libraryFile, notes };
}
