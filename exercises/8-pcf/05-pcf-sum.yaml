# yaml-language-server: $schema=../schema.json
id: pcf-sum
title: The sum of a list
kind: function
points: 3
prerequisites: [pcf-mul]
statement: |
  Define sum, of type List ℕ → ℕ. A list is taken apart with case l [[] ⇒ … | x ∷ xs ⇒ …]. In ASCII, ∷ is ::.
name: sum
signature: "[nat] -> nat"
gives: [plus]
hints:
  - It has the shape of double, with a list in place of a number.
reference: μ s. λl. case l [[] ⇒ zero | x ∷ xs ⇒ plus x (s xs)]
wrong:
  - answer: μ s. λl. case l [[] ⇒ zero | x ∷ xs ⇒ suc (s xs)]
    feedback: That is the length.
