# yaml-language-server: $schema=../schema.json
id: bool-not
title: Negation
kind: function
points: 1
prerequisites: [two-arguments]
statement: |
  true is λt f. t and false is λt f. f: a boolean chooses between two arguments. Define not.
name: not
signature: bool -> bool
gives: ["true", "false"]
hints:
  - Apply the boolean to what the answer is in each case.
reference: λb. b false true
wrong:
  - answer: λb. b true false
    feedback: This gives back the boolean that it was given.
