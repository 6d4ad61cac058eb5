# yaml-language-server: $schema=../schema.json
id: encode-pairs
title: Pairs
kind: encoding
points: 2
prerequisites: [bool-and]
statement: |
  Encode pairs with λ alone. Any representation that keeps the laws will do.
names: [pair, fst, snd]
laws:
  - fst (pair a b) = a
  - snd (pair a b) = b
hints:
  - A pair can be a function that waits to be told what to do with its two parts.
  - fst hands the pair a function of two arguments.
reference: |
  pair = λa b f. f a b
  fst = λp. p (λa b. a)
  snd = λp. p (λa b. b)
wrong:
  - answer: pair = λa b f. f a b; fst = λp. p (λa b. b); snd = λp. p (λa b. a)
    feedback: Your fst and snd have changed places.
