/** The faults of Reference-LAPACK's C interface. Their reproducers fail on Debian's LAPACKE 3.11.0, by rows if they are of that layout. */
import { OVERRAN_HEAP } from "../../record/results.js";
import { INDEX_RANGES } from "../call-options.js";
import type { UpstreamFault } from "./signature.js";

/** LAPACKE takes their Z for a whole n × n matrix, whatever the range. */
const WITH_WHOLE_Z = {
  routines: ["stemr", "sbgvx"],
  through: "row-major",
  options: { range: INDEX_RANGES, vectors: ["yes"] },
} as const;

/** The others let an unused array have a leading dimension of 1. */
const WANTING_WHOLE_ROWS = `
  steqr pteqr stedc sbtrd sbgst stev stevd stevx stevr spev spevd spevx sbev sbevd sbevx sygvx spgv spgvd spgvx sbgv sbgvd sbgvx
  syevx_2stage syevr_2stage sbev_2stage sbevd_2stage sbevx_2stage`
  .trim()
  .split(/\s+/);

export const LAPACKE_FAULTS: readonly UpstreamFault[] = [
  {
    name: "lapacke-pteqr-workspace",
    title: "Without vectors, LAPACKE allocates one entry of workspace for xPTEQR, which uses 4n",
    harm: "memory",
    reproducers: ["dpteqr:N:d17:n3:313.2014.1116.3783"],
    signatures: [
      { routines: ["pteqr"], through: "LAPACKE", options: { vectors: ["no"] }, least: 3, errors: [OVERRAN_HEAP] },
    ],
  },
  {
    name: "lapacke-unused-columns",
    title: "By rows, LAPACKE overwrites columns of Z that xSTEMR, xSBGVX and xPTEQR do not use",
    harm: "memory",
    reproducers: ["dstemr:V-first:d11:n2:3658.3772.3921.3857", "dpteqr:N-plain:d16:n1:3929.1593.3599.3309"],
    signatures: [
      { ...WITH_WHOLE_Z, errors: ["wrote into the unused columns of Z"] },
      {
        routines: ["pteqr"],
        through: "row-major",
        options: { vectors: ["no"] },
        errors: ["wrote into the unreferenced whole of Z"],
      },
    ],
  },
  {
    name: "lapacke-short-rows",
    title: "By rows, LAPACKE refuses a leading dimension below n where fewer vectors, or none, are wanted",
    harm: "gives-up",
    reproducers: ["sstemr:V-index:s1:n2:3520.1615.2783.533", "dstevd:N-ld_1:d16:n5:214.2842.1435.819:k2"],
    signatures: [
      { ...WITH_WHOLE_Z, errors: ["INFO<0"], fact: "Z is refused for its short rows" },
      {
        routines: WANTING_WHOLE_ROWS,
        through: "row-major",
        options: { circumstance: ["oneRow"] },
        errors: ["INFO<0"],
        fact: "the leading dimension of an output is refused",
      },
    ],
  },
  {
    name: "lapacke-stein-unused-w",
    title: "LAPACKE refuses a call of xSTEIN if the entries of W beyond M hold a NaN",
    harm: "gives-up",
    reproducers: ["dstein:V-some_values:d16:n5:214.2842.1435.819:k2"],
    signatures: [
      { routines: ["stein"], through: "LAPACKE", options: { circumstance: ["fewer"] }, errors: ["INFO=-5"] },
    ],
  },
];
