# yaml-language-server: $schema=../schema.json
id: lazy-wins
title: Normal order finds a way
kind: normal-form
points: 2
prerequisites: [two-arguments]
statement: |
  One redex in this term reduces to itself for ever. The term has a normal form all the same. Give it.
term: (λx y. x) a ((λx. x x) (λx. x x))
hints:
  - Always take the leftmost outermost redex.
  - Is y ever used?
reference: a
wrong:
  - answer: (λx. x x) (λx. x x)
    feedback: That is the argument that gets dropped.
