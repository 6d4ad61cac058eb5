# yaml-language-server: $schema=../schema.json
id: encode-let
title: Let
kind: encoding
points: 1
prerequisites: [two-arguments]
statement: |
  let x = M in N can be written bind M (λx. N). Define bind.
names: [bind]
laws:
  - bind a (λx. g x x) = g a a
  - bind a f = f a
hints:
  - let is a redex with its two halves swapped.
reference: bind = λv f. f v
wrong:
  - answer: bind = λf v. f v
    feedback: The value comes first, and the body second.
