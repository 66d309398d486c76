import { PRECISION_LETTERS } from "../../../../../src/core/precision.js";
import { EVERY_ORDER_TO, hasTurn, ORDERS } from "../../../fortran/suites/orders.js";
import { fitting, unchanged } from "../../../fortran/variation.js";
import type { Cases, OwnMatrix } from "../../../kind.js";
import type { Step } from "../../../step.js";
import { DRIVER_ROUTINES } from "../../routines/drivers.js";
import { MAIN_CALLS } from "./plain.js";

const TYPES = ["all-ones", "identity-plus-rank-one", "laplacian", "small-integers", 13] as const;

const STEPS = fitting(
  MAIN_CALLS.filter(({ mode }) => mode.routine in DRIVER_ROUTINES),
  unchanged("main"),
);
const OF_EIGH = STEPS.filter(({ routine }) => routine === "eigh");

/** The packed and band drivers have no blocked code, so one of each three large orders does for them. */
const stepsAt = (order: number): readonly Step[] =>
  order <= EVERY_ORDER_TO || order % 32 === 1 ? STEPS : STEPS.filter(({ routine }) => !/^s[pb]ev[xd]?$/.test(routine));

/** A reduction that cancels shows only where there is next to nothing to reduce. One driver for each reduction will do. */
const NEARLY_REDUCED = [4, 5, 7, 20].map(
  (order): OwnMatrix => ({
    type: "nearly-tridiagonal",
    order,
    bandwidth: order - 1,
    steps: STEPS.filter(({ routine }) => /^(eigh|s[ypb]ev(_2stage)?)$/.test(routine)),
  }),
);

export const ORDERS_SUITE: Cases = {
  steps: STEPS,
  /**
   * `eigh` gets them all. For each of LAPACK's drivers that would take twice as long as the rest of a run, so unless types or
   * sizes are named, an order has one of the matrices, in some of the precisions.
   */
  matrices({ sizes, types, precisions }, precision) {
    const ofAnyOrder = (sizes ?? ORDERS).flatMap((order) =>
      TYPES.flatMap((type, k): OwnMatrix[] => {
        if (order === 0 || (types && !types.includes(type))) return [];
        const isNext = (order + PRECISION_LETTERS.indexOf(precision) + k) % TYPES.length === 0;
        const steps =
          sizes || types ? STEPS : isNext && hasTurn(order, precision, precisions) ? stepsAt(order) : OF_EIGH;
        // A reduction to band form would round the ties away.
        return [{ type, order, bandwidth: type === 13 ? undefined : order - 1, steps }];
      }),
    );
    const isChosen = ({ type, order }: OwnMatrix): boolean =>
      (types?.includes(type) ?? true) && (sizes?.includes(order) ?? true);
    return [...NEARLY_REDUCED.filter(isChosen), ...ofAnyOrder];
  },
};
