# yaml-language-server: $schema=../schema.json
id: list-append
title: Append
kind: function
points: 2
prerequisites: [list-sum]
statement: |
  Define append, which joins two Church lists.
name: append
signature: "[church] -> [church] -> [church]"
gives: [nil, cons]
hints:
  - Fold the first list, and start from the second.
reference: λa b. a cons b
wrong:
  - answer: λa b. b cons a
    feedback: The list that is folded ends up in front.
