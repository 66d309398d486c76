/** The kernels' memory and the real operations on it: WebAssembly SIMD where the engine has it, else plain loops. */

import { algebraBinary } from "./generated/binaries.js";
import type { Kernels } from "./interface.js";
import { plainKernels } from "./plain.js";
import { instantiate } from "./wasm.js";

export const kernels: Kernels = instantiate<Kernels>(algebraBinary) ?? plainKernels();
