/** S, the tridiagonal matrix of tests 9 to 37: how it is posed, and the tests that several of its solvers take. */
import { identity, selectColumns } from "../../../../../src/core/matrix.js";
import type { Tridiagonal } from "../../../../../src/core/tridiagonal.js";
import { agreement, relativeError, setDistance } from "../../../../checks/eigenvalues.js";
import { type Spectrum, spectrumOf } from "../../../../checks/sturm.js";
import { type Source, typeOf } from "../../../source.js";
import type { Context } from "../../../step.js";
import type { Options, TridiagonalInput } from "../../problem.js";
import type { Posed, StandardTest, ValuesStep } from "../define.js";
import { tridiagonalFor } from "../inputs.js";
import { type ChosenRange, clearValueRange, indexRange } from "../ranges.js";
import { BY_STURM_COUNTS, wanted } from "../tests.js";
import { LAST_REDUCTION } from "./reduction.js";

export async function formOf(context: Context): Promise<Tridiagonal> {
  const reduced = await context.trustedAnswer(LAST_REDUCTION, "eigencheck made the tridiagonal matrix");
  return reduced?.tridiagonal ?? tridiagonalFor(context);
}

export const spectrumOfForm = async (context: Context): Promise<Spectrum> => spectrumOf(await formOf(context));

export type Chooser = (context: Context) => Promise<ChosenRange>;

export const indexRangeOf: Chooser = async ({ source }) => ({ range: indexRange(source), holds: indexRange(source) });

/** The matrix's value range, with both bounds in wide gaps of the spectrum of S. */
export async function clearRangeOf(context: Context): Promise<ChosenRange> {
  return clearValueRange((await spectrumOfForm(context)).exact, indexRange(context.source), context.precision);
}

export type FormPose = (context: Context, routine: TridiagonalInput["routine"]) => Promise<Posed<TridiagonalInput>>;

/** Poses S with these options. */
export function onForm(options: Posed<Options> = {}): FormPose {
  return async (context, routine) => ({ routine, tridiagonal: await formOf(context), ...options });
}

/** Poses S with a range that holds a known number of eigenvalues. */
export function onRange(choose: Chooser, vectors?: boolean): FormPose {
  return async (context, routine) => {
    const { range, holds } = await choose(context);
    return onForm({ range, vectors, count: holds.end - holds.start })(context, routine);
  };
}

/**
 * Poses S with COMPZ = V. LAPACK passes the identity as the basis, which a routine could ignore unnoticed. A cyclic
 * permutation is as exact, so it leaves the ratios the same.
 */
export const onFormWithBasis: FormPose = (context, routine) => {
  const { order } = context.source;
  const next = Array.from({ length: order }, (_, j) => (j + 1) % order);
  const basis = selectColumns(identity(order, context.precision.complex), next);
  return onForm({ vectors: true, basis })(context, routine);
};

/** The eigenvalues that the target found in another step, or the judge's if there are none. */
export async function valuesFrom(context: Context, how: How, other: ValuesStep): Promise<Float64Array> {
  return (await context[how](other, BY_STURM_COUNTS))?.values ?? (await spectrumOfForm(context)).exact;
}

type How = "anyAnswer" | "trustedAnswer";

export function agreementTest(number: number, title: string, how: How, other: ValuesStep): StandardTest<"values"> {
  return {
    number,
    title,
    check: "agreement",
    ratio: async ({ values }, context) => agreement(values, await valuesFrom(context, how, other), context.precision),
  };
}

/** Against the same routine's answer in `other`, whose range `choose` gives. */
export function setDistanceTest(
  number: number,
  title: string,
  other: ValuesStep,
  choose: Chooser,
): StandardTest<"values"> {
  return {
    number,
    title,
    check: "set-distance",
    async ratio({ values }, context) {
      const [spectrum, { holds }] = [await spectrumOfForm(context), await choose(context)];
      const found = (await context.anyAnswer(other, BY_STURM_COUNTS))?.values;
      return setDistance(values, found ?? spectrum.exact.subarray(holds.start, holds.end), spectrum, context.precision);
    },
  };
}

export const isGraded = (source: Source): boolean => typeOf(source) === 21;

/** On type 21, against `accurate`, which returns its eigenvalues in descending order. */
export function relativeTest(number: number, title: string, accurate: ValuesStep): StandardTest<"values"> {
  return {
    number,
    title,
    check: "relative-error",
    only: isGraded,
    async ratio({ values }, context, problem) {
      const descending = (await context.trustedAnswer(accurate, BY_STURM_COUNTS))?.values;
      const reference = descending?.toReversed() ?? (await spectrumOfForm(context)).exact;
      return relativeError(values, wanted(reference, problem), problem.order, context.precision);
    },
  };
}
