# yaml-language-server: $schema=../schema.json
id: encode-maybe
title: Maybe
kind: encoding
points: 2
prerequisites: [encode-sums]
statement: |
  Encode optional values, with a function that takes a default, and one that maps over the value if it is there.
names: [nothing, just, maybe, fmap]
laws:
  - maybe d f nothing = d
  - maybe d f (just a) = f a
  - fmap g nothing = nothing
  - fmap g (just a) = just (g a)
hints:
  - There are two constructors, so a value takes two arguments.
  - fmap builds an optional value again in both branches.
reference: |
  nothing = λd f. d
  just = λa d f. f a
  maybe = λd f m. m d f
  fmap = λg m. m nothing (λa. just (g a))
wrong:
  - answer: nothing = λd f. d; just = λa d f. f a; maybe = λd f m. m d f; fmap = λg m. m nothing g
    feedback: The result of g has to be wrapped in just again.
