# yaml-language-server: $schema=../schema.json
id: skk
title: S, K and K
kind: normal-form
points: 2
prerequisites: [two-arguments]
statement: |
  S is λx y z. x z (y z), and K is λx y. x. Give the normal form of this term, written out with λ.
term: S K K
hints:
  - After two steps it is λz. K z (K z).
  - K takes two arguments and drops the second.
reference: λz. z
wrong:
  - answer: λz y. z
    feedback: K z has a second argument, K z, so go on.
