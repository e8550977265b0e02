# expect: steps | from the mildest to the gravest
id: broken
extends: icnirp-2020
signs:
  source: Made up
  verification: unconfirmed
  steps:
    - {above: 5, word: B, colour: red, requires: Stop.}
    - {above: 1, word: A, colour: blue, requires: Look.}
