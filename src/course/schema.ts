import { z } from 'zod';
import { strategies } from '../core/reduction/strategies.js';

const text = z.union([z.string().trim().min(1), z.number().transform(String)], {
  error: 'must be text; put it in quotes, or after | on lines of its own',
});
const id = z.string().regex(/^[a-z0-9][a-z0-9-]{0,39}$/, 'must be at most 40 lower-case letters, digits and hyphens');
const list = <T extends z.ZodType>(item: T) => z.array(item).max(100).default([]);

const common = {
  id: id.describe('What students type after /submit.'),
  title: z.string().trim().min(1).max(100),
  statement: z.string().trim().min(1).max(4000).describe('Lines that are indented are shown as code.'),
  points: z.number().min(0).max(10_000).default(1),
  hints: list(text).describe('Given one at a time, in order.'),
  prerequisites: list(id).describe('They order the suggestions, and lock nothing.'),
  gives: list(text).describe('The built-in names that an answer may use; "digits" allows numerals.'),
  definitions: text.optional().describe('Definitions of the exercise itself, which an answer may use.'),
  reference: text.describe('A right answer. Students never see it.'),
  wrong: list(z.strictObject({ answer: text, feedback: text })).describe(
    'An answer that behaves like one of these gets its feedback.',
  ),
};

const strategy = z.enum(strategies).optional();

export const exerciseSchema = z.discriminatedUnion(
  'kind',
  [
    z.strictObject({
      ...common,
      kind: z.literal('function'),
      signature: text.describe('For example: church -> church -> bool'),
      name: text.default('f').describe('What feedback calls the function.'),
      largest: z.int().min(1).max(1000).default(19).describe('The largest number in a test.'),
      type: text
        .optional()
        .describe('A type of System F that the answer must have. It is then tested with its types erased.'),
    }),
    z.strictObject({
      ...common,
      kind: z.literal('encoding'),
      names: z.array(text).min(1).max(40).describe('The names that an answer defines.'),
      laws: z.array(text).min(1).max(100).describe('Equations, whose free variables stand for any term.'),
    }),
    z.strictObject({
      ...common,
      kind: z.literal('normal-form'),
      term: text,
      calculus: z.enum(['untyped', 'pcf', 'system-f']).default('untyped'),
      strategy,
    }),
    z.strictObject({
      ...common,
      kind: z.literal('type'),
      term: text,
      calculus: z.enum(['stlc', 'pcf', 'hm', 'system-f']).default('stlc'),
    }),
    z.strictObject({
      ...common,
      kind: z.literal('inhabit'),
      type: text,
      calculus: z.enum(['stlc', 'system-f']).default('stlc'),
    }),
    z.strictObject({
      ...common,
      kind: z.literal('convert'),
      term: text,
      to: z.enum(['indices', 'names', 'free-variables', 'substitution']),
    }),
    z.strictObject({
      ...common,
      kind: z.literal('reduction'),
      term: text,
      calculus: z.enum(['untyped', 'pcf']).default('untyped'),
      strategy,
      shortcuts: z.boolean().default(false).describe('Whether an arrow may stand for many steps.'),
    }),
  ],
  { error: 'must be function, encoding, normal-form, type, inhabit, convert or reduction' },
);

export type Exercise = z.output<typeof exerciseSchema>;
export type ExerciseOf<K extends Exercise['kind']> = Extract<Exercise, { kind: K }>;

export const jsonSchema = (): object => ({
  title: 'A lambda-tutor exercise',
  ...z.toJSONSchema(exerciseSchema, { io: 'input' }),
});
