import { type ParticleFile, readParticleFile } from "../../../matrices/alps/particle-file.js";
import { energyCurve, profileCurve } from "../../../reports/record/curves.js";
import { counted } from "../../../reports/text/numbers.js";
import { asText } from "../../../reports/text/plain-text.js";
import { InputError } from "../../../src/core/errors.js";
import {
  MOST_SWEEPS,
  type ParticleResult,
  type ParticleSweep,
  particleGroundState,
} from "../../../src/dmrg/particle/particle.js";
import { note } from "../../api/matrix-files.js";
import { requireNoOverwrite } from "../../api/paths.js";
import { STATUS } from "../status.js";
import { type SolverFlags, writeSolutionPage, writeText } from "./solver-output.js";

/** Each site's coordinates, or its number if it has none, and its amplitude. A blank line ends each row of a plane. */
function wavefunctionLines(
  { graph: { sites, dimension }, precision }: ParticleFile,
  wavefunction: Float64Array,
): string[] {
  const shown = (value: number): string => String(Number(value.toPrecision(precision)));
  return sites.flatMap(({ position }, i) => [
    ...(dimension === 2 && i > 0 && position[1] < sites[i - 1].position[1] ? [""] : []),
    [
      ...(dimension > 0 ? Array.from({ length: dimension }, (_, k) => shown(position[k] ?? 0)) : [i]),
      shown(wavefunction[i]),
    ].join(" "),
  ]);
}

/** Level 1 gives the energy after each sweep, 2 its change too, 3 the sites and bonds first, and 4 each wavefunction. */
function progressOf(input: ParticleFile): (sweep: ParticleSweep) => void {
  const { outputLevel, precision, graph } = input;
  const show = (lines: string[]): boolean => process.stderr.write(asText(lines));
  let earlier = 0;
  return ({ sweep, energy, wavefunction }) => {
    if (outputLevel >= 3 && sweep === 0) {
      show(graph.sites.map(({ type, position }, i) => `site ${i}: type ${type}, at (${position.join(", ")})`));
      show(graph.bonds.map(({ type, from, to }) => `bond ${from}-${to}: type ${type}`));
    }
    const change = outputLevel >= 2 && sweep > 0 ? `, change ${(energy - earlier).toExponential(2)}` : "";
    if (outputLevel >= 1)
      show([`${sweep > 0 ? `sweep ${sweep}` : "warm-up"}: energy ${energy.toPrecision(precision)}${change}`]);
    if (outputLevel >= 4) show(wavefunctionLines(input, wavefunction()));
    earlier = energy;
  };
}

function solve(input: ParticleFile): ParticleResult {
  try {
    return particleGroundState(input.hamiltonian, input.sweeps, progressOf(input));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${input.lattice.place}: ${error.message}`) : error;
  }
}

export async function particleCommand(file: string | undefined, flags: SolverFlags): Promise<number> {
  if (file === undefined && process.stdin.isTTY) throw new InputError("name a parameter file, or pipe one in");
  const input = readParticleFile(file ?? "-", MOST_SWEEPS);
  requireNoOverwrite([input.wavefunctionFile, flags.report], [file, input.libraryFile]);
  for (const text of input.notes) note(text);
  const { energy, wavefunction, converged, accuracy, energies } = solve(input);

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

  if (input.wavefunctionFile) {
    const heading = converged ? [] : [`# ${verdict}`];
    writeText(input.wavefunctionFile, asText([...heading, ...wavefunctionLines(input, wavefunction)]));
  }
  await writeSolutionPage(flags, verdict, converged, [
    {
      heading: `One particle on ${input.lattice.text}`,
      facts: { Energy: energy, Sites: input.graph.sites.length, Bonds: input.graph.bonds.length, Sweeps: input.sweeps },
      curves: [
        energyCurve("Energy error by sweep", "energy", energies),
        profileCurve("Wavefunction", "ground state", "amplitude", wavefunction),
      ],
    },
  ]);
  return converged ? STATUS.passed : STATUS.failed;
}
