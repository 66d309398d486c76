import { cpus } from "node:os";

export const machine = () => `${cpus()[0].model.trim()}, Node ${process.versions.node}`;

/** The time of the first call, in which the engine also compiles the code, and the least of `runs` calls. */
export function timed(runs, work) {
  const seconds = Array.from({ length: runs }, () => {
    const started = performance.now();
    work();
    return (performance.now() - started) / 1000;
  });
  return { first: seconds[0], best: Math.min(...seconds) };
}

export const rounded = (x) => Number(x.toPrecision(3));
