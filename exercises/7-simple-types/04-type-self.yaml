# yaml-language-server: $schema=../schema.json
id: type-self
title: Applied to itself
kind: type
points: 2
prerequisites: [type-twice]
statement: |
  Give the principal type of this term, or answer untypable.
term: λx. x x
hints:
  - Let x have type a. What does x x then say of a?
reference: untypable
wrong:
  - answer: (a → b) → b
    feedback: x would have type a → b as the function, and a as the argument.
