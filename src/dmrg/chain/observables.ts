/** Expectation values in a matrix product state, by contracting it with itself one site at a time. */
import { identity, type Matrix, transposed, zeros } from "../../core/matrix.js";
import type { ProductState } from "../../core/product-state.js";
import { addMultiple, dot } from "../../core/vector.js";
import { adjoint, multiply } from "../../kernels/multiply.js";
import { productOf, type SiteOperator, SPIN } from "./spin.js";

type Site = ProductState["sites"][number];

/** Σ O(s, t) Aₛᵀ E Aₜ: the contraction E of the sites before, carried over one more with the operator O on it. */
function carried(environment: Matrix, site: Site, operator: SiteOperator): Matrix {
  const sum = zeros(site[0].columns, site[0].columns, false);
  for (const [s, t, value] of operator) {
    addMultiple(sum, { re: value, im: 0 }, multiply(adjoint(site[s]), multiply(environment, site[t])));
  }
  return sum;
}

export class Observables {
  /** The contractions of all sites before each, and of all after it. */
  private readonly before: Matrix[] = [identity(1, false)];
  private readonly after: Matrix[] = [identity(1, false)];
  private readonly sites: readonly Site[];

  constructor({ sites }: ProductState) {
    this.sites = sites;
    for (let i = 0; i < sites.length - 1; i++) {
      this.before.push(carried(this.before[i], sites[i], SPIN.one));
      this.after.push(carried(this.after[i], this.mirrored(sites.length - 1 - i), SPIN.one));
    }
    this.after.reverse();
  }

  /** ⟨Oᵢ⟩ for each of the sites. */
  oneSite(operator: SiteOperator, sites: readonly number[]): number[] {
    return sites.map((i) => dot(carried(this.before[i], this.sites[i], operator), this.after[i]).re);
  }

  /** ⟨AᵢBⱼ⟩ in row i and column j, for sites that follow each other. */
  twoSite(a: SiteOperator, b: SiteOperator, sites: readonly number[]): number[][] {
    const upper = this.ordered(a, b, sites);
    const lower = a === b ? upper : this.ordered(b, a, sites);
    const same = this.oneSite(productOf(a, b), sites);
    return sites.map((_, i) =>
      sites.map((_, j) => (i === j ? same[i] : i < j ? upper[i][j - i - 1] : lower[j][i - j - 1])),
    );
  }

  /** For each site, the values with `first` on it and `second` on each later one. */
  private ordered(first: SiteOperator, second: SiteOperator, sites: readonly number[]): number[][] {
    const closings = sites.map((j) => carried(this.after[j], this.mirrored(j), second));
    return sites.map((i, at) => {
      let environment = carried(this.before[i], this.sites[i], first);
      return sites.slice(at + 1).map((j, k) => {
        const value = dot(environment, closings[at + 1 + k]).re;
        environment = carried(environment, this.sites[j], SPIN.one);
        return value;
      });
    });
  }

  private mirrored(i: number): Site {
    return [transposed(this.sites[i][0]), transposed(this.sites[i][1])];
  }
}
