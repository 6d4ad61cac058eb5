# yaml-language-server: $schema=../schema.json
id: f-pair
title: The first of a pair
kind: inhabit
points: 3
prerequisites: [f-instantiate, encode-pairs]
statement: |
  In System F, a pair of an A and a B can be a ∀C. (A → B → C) → C. Give a closed term of System F with this type. Write ΛA. or /\A. to take a type, M [A] to give one, and a type on every λ.
type: ∀A. ∀B. (∀C. (A → B → C) → C) → A
calculus: system-f
hints:
  - The pair wants to know the type of the result first.
reference: ΛA. ΛB. λp:(∀C. (A → B → C) → C). p [A] (λx:A. λy:B. x)
wrong:
  - answer: ΛA. ΛB. λp:(∀C. (A → B → C) → C). p (λx:A. λy:B. x)
    feedback: p takes a type before it takes the function.
