# yaml-language-server: $schema=../schema.json
id: capture
title: A name clash
kind: normal-form
points: 2
prerequisites: [substitute-capture, two-arguments]
statement: |
  Give the normal form. Somewhere on the way, a binder needs a new name.
term: (λx y. x y) y z
hints:
  - The first argument is a free y, and it lands under λy.
  - Rename λy to λu before the first step.
reference: y z
wrong:
  - answer: z z
    feedback: The free y was captured, and then replaced by z.
