# yaml-language-server: $schema=../schema.json
id: inhabit-peirce
title: Peirce's law
kind: inhabit
points: 3
prerequisites: [inhabit-s]
statement: |
  Give a closed term of this type, or answer uninhabited.
type: ((a → b) → a) → a
hints:
  - To use the argument you need a function from a to b. Where would its b come from?
reference: uninhabited
wrong:
  - answer: λf. f (λx. x)
    feedback: The inner function must give a b, and x is an a.
