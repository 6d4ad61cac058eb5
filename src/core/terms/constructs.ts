/** For each construct beyond variables, λ, Π and application: how many variables each of its arguments binds. */
export const binds = {
  zero: [],
  suc: [0],
  case: [0, 0, 1],
  μ: [1],
  '*': [0, 0],
  let: [0, 1],
  pair: [0, 0],
  'proj₁': [0],
  'proj₂': [0],
  'case×': [0, 2],
  'inj₁': [0],
  'inj₂': [0],
  'case⊎': [0, 1, 1],
  tt: [],
  'case⊤': [0, 0],
  'case⊥': [0],
  '[]': [],
  '∷': [0, 0],
  caseL: [0, 0, 2],
  ℕ: [],
  Nat: [],
  '×': [0, 0],
  '⊎': [0, 0],
  '⊤': [],
  '⊥': [],
  List: [0],
  star: [],
  box: [],
} as const satisfies Record<string, readonly number[]>;

export type Op = keyof typeof binds;

/** The constructs that are values when their arguments are. */
export const constructors: ReadonlySet<Op> = new Set(['zero', 'suc', 'pair', 'inj₁', 'inj₂', 'tt', '[]', '∷']);

/** The constructor that each branch of a case matches. */
export const patterns: Partial<Record<Op, readonly Op[]>> = {
  case: ['zero', 'suc'],
  'case×': ['pair'],
  'case⊎': ['inj₁', 'inj₂'],
  'case⊤': ['tt'],
  'case⊥': [],
  caseL: ['[]', '∷'],
};

/** The words that stand for constructs of terms, unless the student binds or defines them. */
export const termKeywords: ReadonlyMap<string, Op> = new Map<string, Op>([
  ...(['zero', 'suc', 'case', 'proj₁', 'proj₂', 'inj₁', 'inj₂', 'tt'] as const).map((op) => [op, op] as const),
  ...(['case×', 'case⊎', 'case⊤', 'case⊥', 'caseL'] as const).map((op) => [op, op] as const),
  ['proj1', 'proj₁'],
  ['proj2', 'proj₂'],
  ['inj1', 'inj₁'],
  ['inj2', 'inj₂'],
  ['case*', 'case×'],
  ['case+', 'case⊎'],
  ['absurd', 'case⊥'],
]);

export const typeKeywords: ReadonlyMap<string, Op> = new Map<string, Op>([
  ['ℕ', 'ℕ'],
  ['Nat', 'Nat'],
  ['⊤', '⊤'],
  ['Unit', '⊤'],
  ['⊥', '⊥'],
  ['Empty', '⊥'],
  ['Void', '⊥'],
  ['List', 'List'],
]);
