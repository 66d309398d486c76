// What a case sees of the other cases on its matrix.
import { expect, test } from "vitest";
import { builtinTarget, judgeAll, notPassed } from "../../support/judge.js";

const dense = { precision: "d", type: 13, order: 12, seed: [1, 2, 3, 5] };

test("when the reduction is wrong, its Q is skipped and the solvers get eigencheck's own matrix", async () => {
  const verdicts = await judgeAll(builtinTarget, dense, {
    tamper: { "sptrd:L": ({ tridiagonal }) => void tridiagonal.diagonal.fill(7) },
  });
  expect(verdicts["opgtr:L"]).toMatchObject({
    kind: "skip",
    reason: "its input is missing: dsptrd gave a wrong answer",
  });
  expect(verdicts["sterf:N"].notes).toEqual(["dsptrd gave a wrong answer, so eigencheck made the tridiagonal matrix"]);
  expect(notPassed(verdicts).map(({ key }) => key)).toEqual(["sptrd:L"]);
});
