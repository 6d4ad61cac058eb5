# yaml-language-server: $schema=../schema.json
id: type-twice
title: The type of a numeral
kind: type
points: 2
prerequisites: [type-compose]
statement: |
  Give the principal type of this term, or answer untypable.
term: λf x. f (f x)
hints:
  - f is applied to its own result.
reference: (a → a) → a → a
wrong:
  - answer: (a → b) → a → b
    feedback: The result of f goes into f again, so its two types are one.
