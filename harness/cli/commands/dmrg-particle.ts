import type { Graph } from "../../../matrices/alps/lattice.js";
import { type ParticleFile, readParticleFile } from "../../../matrices/alps/particle-file.js";
import { energyCurve, profileCurve } from "../../../reports/record/curves.js";
import { counted } from "../../../reports/text/numbers.js";
import { InputError } from "../../../src/core/errors.js";
import { PARTICLE_LIMITS } from "../../../src/dmrg/particle/limits.js";
import { type ParticleSweep, particleGroundState } from "../../../src/dmrg/particle/particle.js";
import { note } from "../../api/matrix-files.js";
import { requireNoOverwrite } from "../../api/paths.js";
import { STATUS } from "../status.js";
import { inPieces, type SolverFlags, writePieces, writeSolutionPage } from "./solver-output.js";

/** Each site's coordinates, or its number if it has none, and its amplitude. A blank line ends each row of a plane. */
function* wavefunctionLines(
  { graph, precision }: ParticleFile,
  wavefunction: Float64Array,
  comment?: string,
): Generator<string> {
  if (comment) yield `# ${comment}`;
  const { order, dimension } = graph;
  const shown = (value: number): string => String(Number(value.toPrecision(precision)));
  for (let i = 0; i < order; i++) {
    const { position } = graph.site(i);
    if (dimension === 2 && i > 0 && position[1] < graph.site(i - 1).position[1]) yield "";
    const place = dimension > 0 ? Array.from({ length: dimension }, (_, k) => shown(position[k] ?? 0)) : [i];
    yield [...place, shown(wavefunction[i])].join(" ");
  }
}

function* latticeLines(graph: Graph): Generator<string> {
  for (let i = 0; i < graph.order; i++) {
    const { type, position } = graph.site(i);
    yield `site ${i}: type ${type}, at (${position.join(", ")})`;
  }
  for (const { type, from, to } of graph.bonds()) yield `bond ${from}-${to}: type ${type}`;
}

function bondsIn(graph: Graph): number {
  let count = 0;
  for (const _ of graph.bonds()) count++;
  return count;
}

/** Level 1 gives the energy after each sweep, 2 its change too, 3 the sites and bonds first, and 4 each wavefunction. */
function progressOf(input: ParticleFile): (sweep: ParticleSweep) => void {
  const { outputLevel, precision, graph } = input;
  const show = (lines: Iterable<string>): void => {
    for (const piece of inPieces(lines)) process.stderr.write(piece);
  };
  let earlier = 0;
  return ({ sweep, energy, wavefunction }) => {
    if (outputLevel >= 3 && sweep === 0) show(latticeLines(graph));
    const change = outputLevel >= 2 && sweep > 0 ? `, change ${(energy - earlier).toExponential(2)}` : "";
    if (outputLevel >= 1)
      show([`${sweep > 0 ? `sweep ${sweep}` : "warm-up"}: energy ${energy.toPrecision(precision)}${change}`]);
    if (outputLevel >= 4) show(wavefunctionLines(input, wavefunction()));
    earlier = energy;
  };
}

export async function particleCommand(file: string | undefined, flags: SolverFlags): Promise<number> {
  if (file === undefined && process.stdin.isTTY) throw new InputError("name a parameter file, or pipe one in");
  const input = readParticleFile(file ?? "-", PARTICLE_LIMITS);
  requireNoOverwrite([input.wavefunctionFile, flags.report], [file, input.libraryFile]);
  for (const text of input.notes) note(text);
  const { energy, wavefunction, converged, accuracy, energies } = particleGroundState(
    input.hamiltonian,
    input.sweeps,
    progressOf(input),
  );

  const [bound, sweeps] = [accuracy.toExponential(0), counted(input.sweeps, "sweep")];
  const verdict = converged
    ? `Converged: after ${sweeps} the energy is within ${bound} of the ground energy.`
    : `NOT CONVERGED: after ${sweeps} the ground energy is still more than ${bound} lower. Raise SWEEPS.`;
  if (flags.json) {
    console.log(
      JSON.stringify({ energy, converged, accuracy, energies: [...energies], wavefunction: [...wavefunction] }),
    );
    if (!converged) console.error(verdict);
  } else console.log(`energy ${energy.toPrecision(input.precision)}\n${verdict}`);

  if (input.wavefunctionFile)
    writePieces(
      input.wavefunctionFile,
      inPieces(wavefunctionLines(input, wavefunction, converged ? undefined : verdict)),
    );
  await writeSolutionPage(flags, verdict, converged, () => [
    {
      heading: `One particle on ${input.lattice.text}`,
      facts: { Energy: energy, Sites: input.graph.order, Bonds: bondsIn(input.graph), Sweeps: input.sweeps },
      curves: [
        energyCurve("Energy error by sweep", "energy", energies),
        profileCurve("Wavefunction", "ground state", "amplitude", wavefunction),
      ],
    },
  ]);
  return converged ? STATUS.passed : STATUS.failed;
}
