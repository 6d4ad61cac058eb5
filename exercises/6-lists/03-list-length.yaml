# yaml-language-server: $schema=../schema.json
id: list-length
title: Length
kind: function
points: 2
prerequisites: [encode-fold]
statement: |
  A Church list is λc n. c x (c y (… n)). Define its length.
name: length
signature: "[church] -> church"
gives: [succ, add, digits]
hints:
  - The list folds itself. Give it a function of the head and the result for the tail.
reference: λl. l (λh r. succ r) 0
wrong:
  - answer: λl. l add 0
    feedback: That is the sum. The length ignores the heads.
