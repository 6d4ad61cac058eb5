# yaml-language-server: $schema=../schema.json
id: inhabit-flip
title: Arguments the other way round
kind: inhabit
points: 1
prerequisites: [type-compose]
statement: |
  Give a closed term of this type, or answer uninhabited.
type: (a → b → c) → b → a → c
hints:
  - Take all three arguments with λ.
  - Only one of them can give a c.
reference: λf y x. f x y
wrong:
  - answer: λf x y. f x y
    feedback: The b comes before the a, and f wants the a first.
