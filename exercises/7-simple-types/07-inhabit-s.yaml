# yaml-language-server: $schema=../schema.json
id: inhabit-s
title: Use it twice
kind: inhabit
points: 2
prerequisites: [inhabit-flip]
statement: |
  Give a closed term of this type, or answer uninhabited.
type: (a → b → c) → (a → b) → a → c
hints:
  - f needs an a and a b. You have an a. Where does a b come from?
reference: λf g x. f x (g x)
wrong:
  - answer: λf g x. f (g x)
    feedback: f takes the a first, and then the b.
