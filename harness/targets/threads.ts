/** The settings through which threaded BLAS libraries choose how many threads to start. */
const THREAD_VARIABLES = [
  "OMP_NUM_THREADS",
  "OPENBLAS_NUM_THREADS",
  "GOTO_NUM_THREADS",
  "MKL_NUM_THREADS",
  "BLIS_NUM_THREADS",
  "VECLIB_MAXIMUM_THREADS",
];

export function threadSettings(environment: NodeJS.ProcessEnv): Record<string, string> {
  return Object.fromEntries(THREAD_VARIABLES.flatMap((name) => (environment[name] ? [[name, environment[name]]] : [])));
}

/** One thread to a worker, since there is a worker on every core. A user who set any of the variables keeps control. */
export function workerEnvironment(environment: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  if (Object.keys(threadSettings(environment)).length > 0) return environment;
  return { ...environment, ...Object.fromEntries(THREAD_VARIABLES.map((name) => [name, "1"])) };
}

export const isSerial = (environment: NodeJS.ProcessEnv): boolean =>
  THREAD_VARIABLES.every((name) => environment[name] === "1");
