import { sure } from '../failure.js';
import type { Meter } from '../gas.js';
import { app, free, type Lam, lam, type Term, variable } from '../terms/term.js';
import { Token } from './layout.js';

/** A normal form in prefix order, which can be measured, decoded and compared without building a tree. */
export interface Flat {
  readonly words: Int32Array;
  /** The λs of the program, for their names. */
  readonly lams: readonly Lam[];
  readonly frees: readonly string[];
}

export function flatSize({ words }: Flat, meter: Meter): number {
  meter.spend(words.length >> 2);
  let size = 0;
  for (let i = 0; i < words.length; i++) {
    const token = words[i]! & 3;
    size += token === Token.Applications ? words[i]! >> 2 : token === Token.Call ? 2 : 1;
  }
  return size;
}

/** The n of a Church numeral. */
export function flatChurch({ words }: Flat, meter: Meter): number | undefined {
  const last = words.length - 1;
  if (last < 2 || (words[0]! & 3) !== Token.Lambda || (words[1]! & 3) !== Token.Lambda) return undefined;
  meter.spend(last >> 2);
  let at = 2;
  while (words[at] === Token.Call) at++;
  return at === last && words[last] === (1 << 3) + Token.Atom ? last - 2 : undefined;
}

/** Equality up to α. */
export function flatEqual(left: Flat, right: Flat, meter: Meter): boolean {
  if (left.words.length !== right.words.length) return false;
  meter.spend(left.words.length);
  return left.words.every((word, i) => {
    const other = right.words[i]!;
    const token = word & 3;
    if ((other & 3) !== token) return false;
    const bothFree = token !== Token.Applications && (word & other & 4) !== 0;
    return token === Token.Lambda || (bothFree ? left.frees[word >> 3] === right.frees[other >> 3] : word === other);
  });
}

/** The term, with `…` for each part after about the first `nodes` nodes. */
export function flatTerm({ words, lams, frees }: Flat, nodes: number, meter: Meter): Term {
  const names = frees.map(free);
  const rest = free('…');
  // A λ waits for its body; an application waits for `left` more arguments.
  const open: ({ readonly binder: Lam } | { fn: Term; left: number })[] = [];
  let [at, level, made] = [0, 0, 0];
  for (;;) {
    let term: Term = rest;
    if (made < nodes) {
      let word = words[at++]!;
      const extra = (word & 3) === Token.Applications ? word >> 2 : 0;
      if (extra > 0) word = words[at++]!;
      made += (word & 3) === Token.Call ? 2 : 1;
      meter.build();
      if ((word & 3) === Token.Lambda) {
        open.push({ binder: sure(lams[word >> 2]) });
        level++;
        continue;
      }
      term = word & 4 ? sure(names[word >> 3]) : variable(level - 1 - (word >> 3));
      if ((word & 3) === Token.Call) {
        open.push({ fn: term, left: extra + 1 });
        continue;
      }
    }
    for (let frame = open.at(-1); ; frame = open.at(-1)) {
      if (!frame) return term;
      if ('binder' in frame) {
        term = lam(frame.binder.name, term, frame.binder.domain);
        level--;
      } else {
        term = app(frame.fn, term);
        frame.fn = term;
        frame.left = made < nodes ? frame.left - 1 : Math.min(1, frame.left - 1);
        if (frame.left > 0) {
          made++;
          break;
        }
      }
      open.pop();
    }
  }
}
