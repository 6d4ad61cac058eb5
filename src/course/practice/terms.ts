import { app, arrow, form, free, lam, type Term, variable } from '../../core/terms/term.js';
import type { Random } from '../random.js';

export interface Recipe {
  /** About how many variables the term has. */
  readonly leaves: number;
  readonly binders: readonly string[];
  readonly frees: readonly string[];
  /** How often an application is made a redex, in percent. */
  readonly redexes: number;
}

/** A term as a student could write it: each variable refers to the nearest binder of its name. */
export function randomTerm({ leaves, binders, frees, redexes }: Recipe, random: Random): Term {
  const abstraction = (size: number, scope: readonly string[]): Term => {
    const unused = binders.filter((name) => !scope.includes(name));
    const name = random.pick(unused.length > 0 && random.chance(85) ? unused : binders);
    return lam(name, go(size, [...scope, name]));
  };
  const go = (size: number, scope: readonly string[]): Term => {
    if (
      (scope.length === 0 && frees.length === 0) ||
      (scope.length < binders.length && random.chance(size > 1 ? 35 : 15))
    )
      return abstraction(size, scope);
    if (size > 1) {
      const left = random.between(1, size - 1);
      return app(random.chance(redexes) ? abstraction(left, scope) : go(left, scope), go(size - left, scope));
    }
    const name = random.pick(scope.length > 0 && (frees.length === 0 || random.chance(70)) ? scope : frees);
    return scope.includes(name) ? variable(scope.length - 1 - scope.lastIndexOf(name)) : free(name);
  };
  return go(leaves, []);
}

export function randomType(leaves: number, connectives: boolean, random: Random): Term {
  if (leaves === 1) return free(random.pick(['a', 'b', 'c']));
  const left = random.between(1, Math.ceil(leaves / 2));
  const [first, second] = [randomType(left, connectives, random), randomType(leaves - left, connectives, random)];
  return connectives && leaves < 4 && random.chance(45)
    ? form(random.pick(['×', '⊎'] as const), [first, second])
    : arrow(first, second);
}
