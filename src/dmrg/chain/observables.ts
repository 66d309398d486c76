/** Expectation values in a matrix product state, by contracting it with itself one site at a time. */
import { carried, type Site } from "./site.js";
import { productOf, type SiteOperator, SPIN } from "./spin.js";
import type { TiledState } from "./state.js";
import { identityOn, overlap, type Tiled, transpose } from "./tiles.js";

/** Beyond either end there is one state, with no spin down. */
const END = identityOn(new Map([[0, 1]]));

/** An operator that changes Sᶻ moves the contraction's tiles off the diagonal, and only one that undoes it moves them back. */
export class Observables {
  /** The contractions of all sites before each, and of all after it. */
  private readonly before: Tiled[] = [END];
  private readonly after: Tiled[] = [END];
  private readonly sites: readonly Site[];

  constructor({ sites }: TiledState) {
    this.sites = sites;
    for (let i = 0; i < sites.length - 1; i++) {
      this.before.push(carried(this.before[i], sites[i], SPIN.one));
      this.after.push(carried(this.after[i], this.mirrored(sites.length - 1 - i), SPIN.one));
    }
    this.after.reverse();
  }

  /** ⟨Oᵢ⟩ for each of the sites. */
  oneSite(operator: SiteOperator, sites: readonly number[]): number[] {
    return sites.map((i) => overlap(carried(this.before[i], this.sites[i], operator), this.after[i]));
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
        const value = overlap(environment, closings[at + 1 + k]);
        environment = carried(environment, this.sites[j], SPIN.one);
        return value;
      });
    });
  }

  private mirrored(i: number): Site {
    return [transpose(this.sites[i][0]), transpose(this.sites[i][1])];
  }
}
