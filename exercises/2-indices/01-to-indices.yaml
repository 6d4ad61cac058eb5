# yaml-language-server: $schema=../schema.json
id: to-indices
title: From names to indices
kind: convert
points: 1
prerequisites: [free-variables]
statement: |
  Write this term with de Bruijn indices, as in ƛ ƛ # 1 · # 0. The index # 0 is the variable of the nearest ƛ. You may type \ for ƛ, and a space for the dot.
term: λx y z. x z (y z)
to: indices
hints:
  - For each variable, count the λs between it and its own.
  - z belongs to the nearest λ.
reference: "ƛ ƛ ƛ # 2 · # 0 · (# 1 · # 0)"
wrong:
  - answer: "ƛ ƛ ƛ # 0 · # 2 · (# 1 · # 2)"
    feedback: You counted from the outside. Indices count from the variable outwards.
