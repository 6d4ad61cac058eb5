# yaml-language-server: $schema=../schema.json
id: church-succ
title: Successor
kind: function
points: 1
prerequisites: [two-arguments]
statement: |
  The Church numeral n is λf x. f (f (… x)), with n applications of f. Define the successor.
name: succ
signature: church -> church
hints:
  - The result is a numeral, so it starts with λf x.
  - n f x applies f n times. You need one more.
reference: λn f x. f (n f x)
wrong:
  - answer: λn f x. n f x
    feedback: This applies f just n times.
