// AssemblyScript. The module behind `Kernels` in ../interface.ts.
export { addSizes, rotate, symv } from "./columns";
export { firstFreeByte, gemm } from "./gemm";
export { advancePivots, countFactored, countTridiagonal } from "./pivots";
export { sparse } from "./sparse";
