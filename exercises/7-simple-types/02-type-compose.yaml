# yaml-language-server: $schema=../schema.json
id: type-compose
title: The type of composition
kind: type
points: 2
prerequisites: [type-const]
statement: |
  Give the principal type of this term, or answer untypable.
term: λf g x. f (g x)
hints:
  - Start from x, and follow it through g and then f.
  - A function that is an argument needs brackets round its type.
reference: (b → c) → (a → b) → a → c
wrong:
  - answer: b → c → a → b → a → c
    feedback: Without brackets, that is a function of five arguments.
