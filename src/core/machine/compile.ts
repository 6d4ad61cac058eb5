import { sure } from '../failure.js';
import type { Meter } from '../gas.js';
import { isRedex, type Lam, type Term } from '../terms/term.js';
import { CELL, FIRST_CELL, header, Kind, Op } from './layout.js';

/** A term as instructions, with the cells that exist before it runs. */
export interface Program {
  readonly code: Int32Array;
  readonly entry: number;
  /** The headers of the static cells: free variables, closed λs, and the values of the outermost lets. */
  readonly statics: readonly number[];
  /** Each outermost let is a β step that the compiler has taken. */
  readonly lets: number;
  readonly lams: readonly Lam[];
  readonly frees: readonly string[];
}

/** A subterm whose code is still to be written, and the word that will point at it. */
interface Block {
  readonly term: Term;
  /** Binders between it and the outermost lets, and how many of those lets it is under. */
  readonly depth: number;
  readonly lets: number;
  readonly patch: (address: number) => void;
}

export function compile(root: Term, meter: Meter): Program {
  const code: number[] = [Op.Unwind];
  const statics: number[] = [];
  const lams: Lam[] = [];
  const frees: string[] = [];
  const letCells: number[] = [];
  const cells = new Map<Term | string, number>();
  const blocks: Block[] = [];

  const newStatic = (first: number): number => FIRST_CELL + CELL * (statics.push(first) - 1);
  const staticBlock = (term: Term, lets: number): number => {
    const slot = statics.length;
    const patch = (address: number): void => {
      statics[slot] = header(term.kind === 'lam' ? Kind.Lambda : Kind.Thunk, address);
    };
    blocks.push({ term, depth: 0, lets, patch });
    return newStatic(0);
  };
  const staticFor = (term: Term, depth: number, lets: number): number | undefined => {
    if (term.kind === 'var') return term.index < depth ? undefined : letCells[lets - 1 - (term.index - depth)];
    if (term.kind !== 'free' && (term.kind !== 'lam' || term.loose > 0)) return undefined;
    const key = term.kind === 'free' ? term.name : term;
    const cell =
      cells.get(key) ??
      (typeof key === 'string' ? newStatic(header(Kind.Neutral, 2 * frees.push(key) - 1)) : staticBlock(key, 0));
    cells.set(key, cell);
    return cell;
  };
  const push = (term: Term, depth: number, lets: number): void => {
    const cell = staticFor(term, depth, lets);
    if (cell !== undefined) code.push((cell << 3) | Op.PushStatic);
    else if (term.kind === 'var') code.push((term.index << 3) | Op.PushVariable);
    else {
      const at = code.push(0) - 1;
      const patch = (address: number): void => {
        code[at] = (address << 3) | (term.kind === 'lam' ? Op.PushLambda : Op.PushThunk);
      };
      blocks.push({ term, depth, lets, patch });
    }
  };
  const write = ({ term: start, depth: outer, lets, patch }: Block): void => {
    patch(code.length);
    for (let term = start, depth = outer; ; ) {
      meter.spend(4);
      meter.hold(24);
      if (term.kind === 'app') {
        push(term.arg, depth, lets);
        term = term.fn;
      } else if (term.kind === 'lam') {
        code.push(((lams.push(term) - 1) << 3) | Op.Grab);
        term = term.body;
        depth++;
      } else {
        const cell = staticFor(term, depth, lets);
        code.push(
          term.kind === 'var' && cell === undefined
            ? (term.index << 3) | Op.EnterVariable
            : (sure(cell) << 3) | Op.EnterStatic,
        );
        return;
      }
    }
  };

  let main = root;
  for (; isRedex(main); main = main.fn.body) {
    meter.build();
    letCells.push(staticFor(main.arg, 0, letCells.length) ?? staticBlock(main.arg, letCells.length));
  }
  const entry = code.length;
  blocks.push({ term: main, depth: 0, lets: letCells.length, patch: () => undefined });
  for (let block = blocks.pop(); block; block = blocks.pop()) write(block);
  return { code: Int32Array.from(code), entry, statics, lets: letCells.length, lams, frees };
}
