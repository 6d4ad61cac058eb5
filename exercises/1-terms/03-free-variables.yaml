# yaml-language-server: $schema=../schema.json
id: free-variables
title: Free or bound?
kind: convert
points: 1
prerequisites: [first-step]
statement: |
  List the variables that occur free in this term, parted by commas.
term: (λx. x y) (λy z. x z y) w
to: free-variables
hints:
  - "Look at each occurrence by itself: is it inside the body of a λ of its name?"
  - The same name can be bound in one bracket and free in the next.
reference: x, y, w
wrong:
  - answer: w
    feedback: x and y are each bound in one place, but look at their other occurrences.
