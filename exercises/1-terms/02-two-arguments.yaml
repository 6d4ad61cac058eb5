# yaml-language-server: $schema=../schema.json
id: two-arguments
title: Arguments, one at a time
kind: normal-form
points: 1
prerequisites: [first-step]
statement: |
  λx y. M is short for λx. λy. M, and application groups to the left. Give the normal form.
term: (λx y. y x y) a b
hints:
  - Read it as ((λx. λy. y x y) a) b.
  - The first argument goes with the first variable.
reference: b a b
wrong:
  - answer: a b a
    feedback: The first argument is for x, the first variable.
