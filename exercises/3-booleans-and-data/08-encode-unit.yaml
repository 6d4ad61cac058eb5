# yaml-language-server: $schema=../schema.json
id: encode-unit
title: Unit
kind: encoding
points: 1
prerequisites: [encode-sums]
statement: |
  The unit type has one value, which holds nothing. Encode it, and its case with one branch.
names: [unit, caseUnit]
laws:
  - caseUnit unit k = k
hints:
  - A value of a sum of two takes two branches. How many does this one take?
reference: |
  unit = λk. k
  caseUnit = λu k. u k
wrong:
  - answer: unit = λk. k; caseUnit = λu k. u
    feedback: The result is the branch, not the value.
