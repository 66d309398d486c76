// AssemblyScript. The module behind `Kernels` in ../backend.ts.
export { rotate, symv } from "./columns";
export { firstFreeByte, gemm } from "./gemm";
export { sparse } from "./sparse";
