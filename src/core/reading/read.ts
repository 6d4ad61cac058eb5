import { type Calculus, hasSorts } from '../calculus.js';
import type { Meter } from '../gas.js';
import { run } from '../recursion.js';
import type { Judgement, Syntax } from '../syntax/surface.js';
import type { Term } from '../terms/term.js';
import { builtins, pcfBuiltins } from './builtins.js';
import { constructsOf } from './detect.js';
import { annotation, elaborate } from './elaborate.js';
import { mainOf, type Parsed, type ParseOptions, parse } from './parse.js';
import { type Elaboration, Scope, type Use } from './scope.js';
import { scheme } from './simple-type.js';

export interface Assumption {
  readonly name: string;
  readonly type: Term;
}

/** `Γ ⊢ M : A`, of which the context and the type may be left out. */
export interface Sequent {
  readonly term: Term;
  readonly context?: readonly Assumption[] | undefined;
  readonly claim?: Term | undefined;
}

/** A text as a term of one calculus, with every definition unfolded. */
export interface Reading extends Sequent {
  readonly calculus: Calculus;
  /** Whether it has PCF's constructs, and so reduces by PCF's rules. */
  readonly primitive: boolean;
  readonly uses: readonly Use[];
  /** The terms that stand for the definitions that were unfolded. */
  readonly unfolded: ReadonlyMap<Term, string>;
  /** What the student should know of how the text was read. */
  readonly notes: readonly string[];
}

function start(parsed: Parsed, main: Judgement, calculus: Calculus, meter: Meter): Scope {
  const uses = calculus === 'hm' ? constructsOf(parsed, main) : undefined;
  const primitive = calculus === 'pcf' || Boolean(uses?.pcf || uses?.typedAsPcf);
  const shared: Elaboration = {
    calculus,
    primitive,
    meter,
    names: parsed.names,
    builtins: hasSorts(calculus) ? undefined : primitive ? pcfBuiltins : builtins,
    notes: new Set([...parsed.notes, ...main.survey.notes]),
    uses: new Map(),
    terms: new Map(),
  };
  return new Scope(shared, main, 'input');
}

export function readAs(parsed: Parsed, calculus: Calculus, meter: Meter, main: Judgement = mainOf(parsed)): Reading {
  const scope = start(parsed, main, calculus, meter);
  const typeOf = (syntax: Syntax | undefined): Term | undefined =>
    run(syntax && calculus === 'hm' ? scheme(scope, syntax) : annotation(scope, syntax));
  meter.spend((main.context?.length ?? 0) * main.tokens.length);
  scope.declared = main.context?.map(({ name }) => name) ?? [];
  const context = main.context?.flatMap(({ name, type }) => {
    const read = typeOf(type);
    return read ? [{ name, type: read }] : [];
  });
  const term = run(elaborate(scope, main.syntax, 'term'));
  const claim = typeOf(main.claim);
  const { primitive, uses, terms, notes } = scope.shared;
  const unfolded = new Map(
    [...terms].flatMap(([{ definition }, body]) => (body ? [[body, definition.name] as const] : [])),
  );
  return { term, context, claim, calculus, primitive, unfolded, uses: [...uses.values()], notes: [...notes] };
}

export interface ReadOptions extends ParseOptions {
  readonly calculus?: Calculus | undefined;
}

/** The term that a text stands for; by default, in the untyped calculus. */
export function readTerm(text: string, options: ReadOptions, meter: Meter): Term {
  return readAs(parse(text, options, meter), options.calculus ?? 'untyped', meter).term;
}

/** The type that a text stands for; by default, a simple type under any leading quantifiers. */
export function readType(text: string, options: ReadOptions, meter: Meter): Term {
  const parsed = parse(text, { ...options, mode: 'type' }, meter);
  const main = mainOf(parsed);
  const scope = start(parsed, main, options.calculus ?? 'pcf', meter);
  if (main.claim || main.context)
    scope.fail(main.syntax.at, 'Give a type alone here.', 'A type looks like this: (a -> b) -> a');
  return run(hasSorts(options.calculus) ? elaborate(scope, main.syntax, 'type') : scheme(scope, main.syntax));
}
