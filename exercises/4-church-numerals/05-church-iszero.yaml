# yaml-language-server: $schema=../schema.json
id: church-iszero
title: Is it zero?
kind: function
points: 2
prerequisites: [church-succ, bool-not]
statement: |
  Define iszero, which gives a Church boolean.
name: iszero
signature: church -> bool
gives: ["true", "false"]
hints:
  - 0 gives its second argument untouched.
  - Any other numeral applies its first argument at least once.
reference: λn. n (λb. false) true
wrong:
  - answer: λn. n (λb. b false true) true
    feedback: That tests whether n is even.
