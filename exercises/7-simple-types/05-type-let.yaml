# yaml-language-server: $schema=../schema.json
id: type-let
title: Polymorphic let
kind: type
points: 3
prerequisites: [type-self]
statement: |
  In Hindley–Milner, a variable that let binds can be used at several types. Give the principal type of this term, or answer untypable.
term: let i = λx. x in λy. i i
calculus: hm
hints:
  - i has type a → a for every a, and each use picks its own.
reference: a → b → b
wrong:
  - answer: untypable
    feedback: With λ in place of let it would be. Here the two uses of i have different types.
