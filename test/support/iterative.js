// A port of the three iterative routines, with the fault that PLANTED_FAULT names.
import { solveChain } from "../../dist/src/api/dmrg-chain.js";
import { davidson as search, dmrgParticle as sweep } from "../../dist/src/index.js";

const has = (fault) => process.env.PLANTED_FAULT === fault;
const longer = (list) => list.map((x) => x * (1 + 1e-9));

export function davidson(matrix, options) {
  if (has("gives up")) return { converged: false };
  const { eigenpairs, tolerance } = options;
  const result = search(matrix, {
    ...options,
    eigenpairs: has("other end") ? -eigenpairs : eigenpairs,
    tolerance: has("loose") ? 1e6 * tolerance : tolerance,
  });
  return has("long") ? { ...result, vectors: result.vectors.map(longer) } : result;
}

export function dmrgParticle(matrix, { sweeps }) {
  const { rows, columns, values } = matrix;
  const near = values.map((value, k) => (Math.abs(rows[k] - columns[k]) > 1 ? 0 : value));
  const result = sweep({ ...matrix, values: has("far bonds") ? near : values }, { sweeps });
  return has("long") ? { ...result, wavefunction: longer(result.wavefunction) } : result;
}

export function dmrgChain(chain, options) {
  const result = solveChain({ ...chain, j2: has("no J2") ? 0 : chain.j2 }, { ...options, twoSite: ["+", "-"] });
  const { sites, center } = result.state;
  const byRows = ({ rows, columns, re }) => re.map((_, at) => re[Math.floor(at / columns) + (at % columns) * rows]);
  const state = sites.flatMap((pair, i) =>
    pair.flatMap((a) => [...(has("long") && i === 0 ? longer(byRows(a)) : byRows(a))]),
  );
  const off = has("long") ? 1e-9 : 0;
  return {
    energy: result.energy - 1e4 * off,
    truncationError: result.truncationError + off,
    magnetisation: result.magnetisation,
    exchange: result.twoSite,
    bonds: sites.slice(1).map(([up]) => up.rows),
    state,
    center,
  };
}
