# yaml-language-server: $schema=../schema.json
id: variant-2
title: Call by value, never under λ
kind: normal-form
points: 3
prerequisites: [variant-1]
statement: |
  In this variant, nothing is reduced under a λ, and β applies when both sides are λs. Give the value that the sum of two Church numerals reaches by those rules.
    plusᶜ = λm n s z. m s (n s z)
    twoᶜ = λs z. s (s z)
term: plusᶜ twoᶜ twoᶜ
strategy: cbv
gives: [twoᶜ, plusᶜ]
hints:
  - It stops as soon as the whole term is a λ.
  - That takes two steps.
reference: λs z. twoᶜ s (twoᶜ s z)
wrong:
  - answer: λs z. s (s (s (s z)))
    feedback: That is the normal form. These rules stop much earlier.
