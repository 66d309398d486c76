/** Tests 9 to 16: the three forms of the QR algorithm. */
import { isPositiveType } from "../../../matrices/lapack/types.js";
import type { Source } from "../../cases/source.js";
import { given } from "../../catalogue/problem.js";
import { looseAgreement, relativeError } from "../../checks/eigenvalues.js";
import { OF_PAIRS, OF_VALUES } from "../general-tests.js";
import { AGAINST_CLOSED_FORM } from "../hard.js";
import { requireDefinite } from "../inputs.js";
import { BY_STURM_COUNTS, type Question, type Scene, type Step } from "../step.js";
import { formOf, spectrumOf } from "./form.js";
import { agreementTest, isGraded, onForm, onFormWithBasis, pairTests, sturmTest } from "./shared-tests.js";

const withVectors: Step = {
  routine: "steqr",
  variant: "V",
  pose: onFormWithBasis,
  tests: [...pairTests(9), sturmTest(13, "eigenvalues against Sturm counts"), AGAINST_CLOSED_FORM, ...OF_PAIRS],
};

const withoutVectors: Step = {
  routine: "steqr",
  variant: "N",
  pose: onForm(),
  tests: [agreementTest(11, "eigenvalues with and without vectors", "twin", withVectors), ...OF_VALUES],
};

export const ROOT_FREE: Step = {
  routine: "sterf",
  variant: "N",
  pose: onForm(),
  tests: [
    { ...agreementTest(12, "eigenvalues against implicit QR", "peer", withVectors), vouches: true },
    AGAINST_CLOSED_FORM,
    ...OF_VALUES,
  ],
};

const mayBeDefinite = (source: Source): boolean => !("type" in source) || isPositiveType(source.type);

function ifDefinite(pose: (scene: Scene) => Promise<Question>): (scene: Scene) => Promise<Question> {
  return async (scene) => {
    requireDefinite(await formOf(scene), await spectrumOf(scene), scene.precision);
    return pose(scene);
  };
}

export const DEFINITE: Step = {
  routine: "pteqr",
  variant: "V",
  only: mayBeDefinite,
  pose: ifDefinite(onFormWithBasis),
  tests: [
    ...pairTests(14),
    // Tests 17, 27 and 28 measure against these eigenvalues. Without this one, an error here would be blamed on those.
    {
      title: "relative accuracy against Sturm counts",
      check: "relative-error",
      only: isGraded,
      vouches: true,
      async ratio(solution, scene, { order }) {
        return relativeError(
          given(solution, "values").toReversed(),
          (await spectrumOf(scene)).exact,
          order,
          scene.precision,
        );
      },
    },
    ...OF_PAIRS,
  ],
};

const definiteWithoutVectors: Step = {
  routine: "pteqr",
  variant: "N",
  only: mayBeDefinite,
  pose: ifDefinite(onForm()),
  tests: [
    {
      number: 16,
      title: "eigenvalues with and without vectors",
      check: "loose-agreement",
      async ratio(solution, scene) {
        const other =
          (await scene.twin(DEFINITE, BY_STURM_COUNTS))?.values ?? (await spectrumOf(scene)).exact.toReversed();
        return looseAgreement(given(solution, "values"), other, scene.precision);
      },
    },
    ...OF_VALUES,
  ],
};

export const QR_STEPS: readonly Step[] = [withVectors, withoutVectors, ROOT_FREE, DEFINITE, definiteWithoutVectors];
