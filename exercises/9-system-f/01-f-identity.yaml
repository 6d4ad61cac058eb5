# yaml-language-server: $schema=../schema.json
id: f-identity
title: The polymorphic identity
kind: inhabit
points: 1
prerequisites: [type-const]
statement: |
  Give a closed term of System F with this type. Write ΛA. or /\A. to take a type, M [A] to give one, and a type on every λ.
type: ∀A. A → A
calculus: system-f
hints:
  - First take the type, and then a term of that type.
reference: ΛA. λx:A. x
wrong:
  - answer: λx. x
    feedback: In System F the type is an argument too, and every λ says its type.
