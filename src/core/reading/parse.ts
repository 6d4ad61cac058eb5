import { Failure } from '../failure.js';
import type { Meter } from '../gas.js';
import { ambiguousWord, meansLetters, spelledOut, splitLetters } from '../syntax/letters.js';
import { tokenise } from '../syntax/lexer.js';
import { parseProgram, prepare } from '../syntax/program.js';
import { type Definition, type Judgement, lettersOf, type Program } from '../syntax/surface.js';
import { termKeywords, typeKeywords } from '../terms/constructs.js';
import { clipped } from '../wording.js';
import { builtins, type Definitions } from './builtins.js';
import { type Library, libraryNames, Names } from './names.js';

export interface ParseOptions {
  readonly library?: Library | undefined;
  /** Whether each letter is a variable. By default the text decides. */
  readonly letters?: boolean | undefined;
  readonly mode?: 'term' | 'type' | undefined;
}

/** A text that has parsed, and that has no meaning yet in any calculus. */
export interface Parsed extends Program {
  readonly names: Names;
  readonly notes: readonly string[];
  /** Whether its words were split into letters. */
  readonly letters: boolean;
}

export const isBuiltinWord = (word: string): boolean =>
  builtins.has(word) || termKeywords.has(word) || typeKeywords.has(word) || word === 'con' || word === 'nat';

export function parse(text: string, options: ParseOptions, meter: Meter): Parsed {
  const { library = {}, letters, mode = 'term' } = options;
  const source = prepare(text, meter);
  const defined = libraryNames(library);
  const tokens = tokenise(source, defined, meter);
  let program = parseProgram(source, tokens, defined, mode, meter);
  const taken = new Set([...defined, ...program.definitions.map(({ name }) => name)]);
  const known = (word: string): boolean => taken.has(word) || (library.builtins !== false && isBuiltinWord(word));
  const notes: string[] = [];
  const wanted = mode === 'term' && (letters ?? meansLetters(program, known));
  const split = wanted ? splitLetters(program, tokens, known, letters === true) : tokens;
  if (split.length > tokens.length) {
    program = parseProgram(source, split, defined, mode, meter);
    const shown = [...program.definitions, ...(program.main ? [program.main] : [])];
    const reading = clipped(shown.map((statement) => spelledOut(source, statement.tokens)).join('; '), 300);
    notes.push(`Read with one letter for each variable, as ${reading}${letters ? '' : ' (letters:false reads words)'}`);
  } else if (letters === undefined) {
    const word = ambiguousWord(program, known);
    if (word)
      notes.push(
        `Read ${word} as one name. For ${lettersOf(word).join(' ')}, add letters:true; letters:false keeps words.`,
      );
  }
  return {
    ...program,
    notes,
    letters: split.length > tokens.length,
    names: new Names(program.definitions, library, meter),
  };
}

/** The term of a text. Where there are only definitions, that is the last name defined. */
export function mainOf({ main, definitions }: Parsed): Judgement {
  if (main) return main;
  const last = definitions.at(-1);
  if (!last) throw new Failure('syntax', 'There is no term here.', undefined, 'A term looks like this: (\\x. x x) y');
  return mention(last);
}

/** The statement that is just a definition's name. */
export function mention({ name, source, tokens, syntax }: Definition): Judgement {
  const at = { ...(tokens[0] ?? syntax.at), kind: 'name' as const, text: name };
  const free = [{ token: at, inType: false, letters: [] }];
  const survey = {
    free,
    bindings: [],
    features: new Set<never>(),
    substituted: new Set<never>(),
    words: new Set<never>(),
    notes: new Set<never>(),
  };
  return { syntax: { kind: 'name', at }, survey, source, tokens: [at], context: undefined, claim: undefined };
}

/** A definition as a text that reads the same with no guess about letters. */
export const definitionText = ({ source, tokens }: Definition): string => spelledOut(source, tokens);

export const definitionsOf = ({ definitions }: Program): Definitions =>
  new Map(definitions.map((definition) => [definition.name, definitionText(definition)]));
