/** Tests 9 to 16: the three forms of the QR algorithm. */
import { isPositiveType } from "../../../../../matrices/lapack/types.js";
import { looseAgreement, relativeError } from "../../../../checks/eigenvalues.js";
import { spectrumOf } from "../../../../checks/sturm.js";
import type { Source } from "../../../source.js";
import type { Step } from "../../../step.js";
import { standardStep } from "../define.js";
import { requireDefinite } from "../inputs.js";
import { AGAINST_CLOSED_FORM, BY_STURM_COUNTS, OF_PAIRS, OF_VALUES, sturmTest, wholeTests } from "../tests.js";
import { agreementTest, isGraded } from "./comparisons.js";
import { type FormPose, formOf, onForm, onFormWithBasis } from "./form.js";

const withVectors = standardStep("steqr", "V", {
  returns: ["values", "vectors"],
  pose: onFormWithBasis,
  tests: [...wholeTests(9), sturmTest(13, "eigenvalues against Sturm counts"), AGAINST_CLOSED_FORM, ...OF_PAIRS],
});

const withoutVectors = standardStep("steqr", "N", {
  returns: ["values"],
  pose: onForm(),
  tests: [agreementTest(11, "eigenvalues with and without vectors", "anyAnswer", withVectors), ...OF_VALUES],
});

export const ROOT_FREE = standardStep("sterf", "N", {
  returns: ["values"],
  pose: onForm(),
  tests: [
    { ...agreementTest(12, "eigenvalues against implicit QR", "trustedAnswer", withVectors), vouches: true },
    AGAINST_CLOSED_FORM,
    ...OF_VALUES,
  ],
});

const mayBeDefinite = (source: Source): boolean => !("type" in source) || isPositiveType(source.type);

function ifDefinite(pose: FormPose): FormPose {
  return async (context, routine) => {
    requireDefinite(await formOf(context), context.precision);
    return pose(context, routine);
  };
}

export const DEFINITE = standardStep("pteqr", "V", {
  returns: ["values", "vectors"],
  only: mayBeDefinite,
  pose: ifDefinite(onFormWithBasis),
  tests: [
    ...wholeTests(14),
    // Tests 17, 27 and 28 measure against these eigenvalues. Without this one, an error here would be blamed on those.
    {
      title: "relative accuracy against Sturm counts",
      check: "relative-error",
      only: isGraded,
      vouches: true,
      ratio: ({ values }, { precision }, { tridiagonal, order }) =>
        relativeError(values.toReversed(), spectrumOf(tridiagonal).exact, order, precision),
    },
    ...OF_PAIRS,
  ],
});

const definiteWithoutVectors = standardStep("pteqr", "N", {
  returns: ["values"],
  only: mayBeDefinite,
  pose: ifDefinite(onForm()),
  tests: [
    {
      number: 16,
      title: "eigenvalues with and without vectors",
      check: "loose-agreement",
      async ratio({ values }, context, { tridiagonal }) {
        const other = (await context.anyAnswer(DEFINITE, BY_STURM_COUNTS))?.values;
        return looseAgreement(values, other ?? spectrumOf(tridiagonal).exact.toReversed(), context.precision);
      },
    },
    ...OF_VALUES,
  ],
});

export const QR_STEPS: readonly Step[] = [withVectors, withoutVectors, ROOT_FREE, DEFINITE, definiteWithoutVectors];
