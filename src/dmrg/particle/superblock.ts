/** The Hamiltonian of a left block, two sites and a right block, and its ground state by Jacobi's rotations. */
import { ULP } from "../../core/precision.js";
import { hypot } from "../../core/scalar.js";

const SIZE = 4;
/** The method converges quadratically, and needs about five. */
const MOST_ROUNDS = 30;

export class Superblock {
  private readonly h = new Float64Array(SIZE * SIZE);
  private readonly vectors = new Float64Array(SIZE * SIZE);
  /** The ground state's amplitudes. */
  readonly state = new Float64Array(SIZE);

  set(i: number, j: number, value: number): void {
    this.h[i + j * SIZE] = this.h[j + i * SIZE] = value;
  }

  /** The ground energy among states `first` to `last`; an empty block has no state. It spoils the Hamiltonian. */
  solve(first: number, last: number): number {
    const { h, vectors, state } = this;
    vectors.fill(0);
    for (let i = 0; i < SIZE; i++) vectors[i * (SIZE + 1)] = 1;
    for (let round = 0, isDiagonal = false; !isDiagonal && round < MOST_ROUNDS; round++) {
      isDiagonal = true;
      for (let p = first; p < last; p++) for (let q = p + 1; q <= last; q++) if (this.rotate(p, q)) isDiagonal = false;
    }
    let lowest = first;
    for (let i = first; i <= last; i++) if (h[i * (SIZE + 1)] < h[lowest * (SIZE + 1)]) lowest = i;
    for (let i = 0; i < SIZE; i++) state[i] = vectors[i + lowest * SIZE];
    return h[lowest * (SIZE + 1)];
  }

  /** Clears entry (p, q), and says whether that was more than rounding. A tiny amplitude still gets its leading digits. */
  private rotate(p: number, q: number): boolean {
    const { h, vectors } = this;
    const coupling = h[p + q * SIZE];
    if (coupling === 0) return false;
    const half = (h[q * (SIZE + 1)] - h[p * (SIZE + 1)]) / 2;
    const tangent = ((half < 0 ? -1 : 1) * coupling) / (Math.abs(half) + hypot(half, coupling));
    const c = 1 / Math.sqrt(1 + tangent * tangent);
    const s = tangent * c;
    h[p * (SIZE + 1)] -= tangent * coupling;
    h[q * (SIZE + 1)] += tangent * coupling;
    this.set(p, q, 0);
    for (let i = 0; i < SIZE; i++) {
      const x = vectors[i + p * SIZE];
      const y = vectors[i + q * SIZE];
      vectors[i + p * SIZE] = c * x - s * y;
      vectors[i + q * SIZE] = s * x + c * y;
      if (i === p || i === q) continue;
      const a = h[i + p * SIZE];
      const b = h[i + q * SIZE];
      this.set(i, p, c * a - s * b);
      this.set(i, q, s * a + c * b);
    }
    return Math.abs(coupling) > ULP;
  }
}
