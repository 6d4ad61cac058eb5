# yaml-language-server: $schema=../schema.json
id: pcf-double
title: Doubling
kind: function
points: 2
prerequisites: [pcf-steps]
statement: |
  Define double, of type ℕ → ℕ. Recursion is μ f. …, and a number is taken apart with case n [zero ⇒ … | suc m ⇒ …]. In ASCII: mu f. and =>.
name: double
signature: nat -> nat
hints:
  - Each suc of the argument makes two in the result.
reference: μ d. λn. case n [zero ⇒ zero | suc m ⇒ suc (suc (d m))]
wrong:
  - answer: μ d. λn. case n [zero ⇒ zero | suc m ⇒ suc (d m)]
    feedback: That builds the same number again.
