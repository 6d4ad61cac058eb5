# yaml-language-server: $schema=../schema.json
id: list-sum
title: Sum
kind: function
points: 2
prerequisites: [list-length]
statement: |
  A Church list is λc n. c x (c y (… n)). Define the sum of a list of Church numerals.
name: sum
signature: "[church] -> church"
gives: [add, digits]
hints:
  - Put an operation for c, and a number for n.
reference: λl. l add 0
wrong:
  - answer: λl. l add 1
    feedback: The sum of no numbers is 0.
