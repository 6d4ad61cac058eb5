import type { Meter } from '../../core/gas.js';
import { limits } from '../../core/limits.js';
import { counted } from '../../core/wording.js';
import type { ExerciseOf } from '../schema.js';
import { type Signature, showStray, showValue, sortNames } from '../sorts.js';
import { type Attempt, behaviourOf, correct, type Grade, openTermGrade, parseAnswer, readAnswer } from './answer.js';
import { type Case, calculusOf, callText, outcomeOf, runnable, suiteOf } from './cases.js';
import { given, type Observed, passed, recognise } from './mistakes.js';

function describe(
  name: string,
  { inputs, output }: Signature,
  failure: Observed,
  meter: Meter,
): readonly [string, string] {
  const { outcome } = failure;
  const [call, expected] = [callText(name, inputs, failure.inputs), showValue(output, failure.expected)];
  switch (outcome.kind) {
    case 'value':
      return ['wrong result', `${call} gave ${showValue(output, outcome.value)}, expected ${expected}.`];
    case 'stray':
      return [
        'not a value',
        `${call} gave ${showStray(outcome.term, meter)}, which is not ${sortNames[output.kind]}; expected ${expected}.`,
      ];
    case 'loop':
      return ['loop', `${call} loops for ever, expected ${expected}.`];
    case 'gas':
      return [
        'out of gas',
        `${call} ran out of gas, expected ${expected}. Either it never ends, or it does far more work than it needs to.`,
      ];
  }
}

export function gradeFunction(exercise: ExerciseOf<'function'>, attempt: Attempt, meter: Meter): Grade {
  const suite = suiteOf(exercise, attempt.seed);
  const { signature, small, large } = suite;
  const parsed = parseAnswer(exercise, attempt, meter);
  const defined = !parsed.main && parsed.definitions.some(({ name }) => name === exercise.name);
  const reading = readAnswer(
    exercise,
    attempt,
    parsed,
    calculusOf(exercise, signature),
    defined ? exercise.name : undefined,
    meter,
  );
  const open = openTermGrade(reading.term, 'Your answer', meter);
  if (open) return open;
  const fn = runnable(exercise, signature, reading, meter);
  let failure: Observed | undefined;
  // After the first failure the tests only serve to name the mistake, so they get little gas.
  const observe = (test: Case): Observed => {
    const observed = {
      ...test,
      outcome: outcomeOf(fn, test.inputs, signature, failure ? limits.probe : limits.testCase, meter),
    };
    if (!passed(observed)) failure ??= observed;
    return observed;
  };
  const observed: Observed[] = [];
  for (const test of small)
    if (observed.filter(({ outcome }) => !('term' in outcome)).length < 3) observed.push(observe(test));
  const failedSmall = failure !== undefined;
  for (const test of large) if (!failure) observe(test);
  if (!failure) {
    const steps = observed.reduce((sum, { outcome }) => sum + (outcome.kind === 'value' ? outcome.steps : 0), 0);
    return correct(`It passed ${counted(small.length + large.length, 'test')}.`, {
      size: reading.term.size,
      steps: Math.min(steps, Number.MAX_SAFE_INTEGER),
    });
  }
  const [plain, description] = describe(exercise.name, signature, failure, meter);
  const [mistake, advice] = failedSmall
    ? (recognise(fn, observed, suite, meter) ?? [])
    : plain === 'wrong result'
      ? ['small cases only', 'It is right on all the small cases, so it has to work for any size.']
      : [];
  const behaviour =
    observed.some((test) => given(test) !== undefined) && failedSmall
      ? JSON.stringify(observed.map((test) => given(test) ?? test.outcome.kind))
      : undefined;
  return {
    verdict: failure.outcome.kind === 'gas' && !mistake ? 'out-of-gas' : 'incorrect',
    mistake: mistake ?? plain,
    feedback: advice ? [description, advice] : [description],
    behaviour: behaviour ?? behaviourOf(reading.term),
  };
}
