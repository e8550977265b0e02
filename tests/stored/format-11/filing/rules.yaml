# A made-up rule set of format 11.
format: 11
id: made-up-signs
extends: icnirp-1998
workers: icnirp-1998-occupational
signs:
  source: Made up
  verification: unconfirmed
  steps:
    - {above: 1, word: KEEP OUT, colour: blue, requires: Lock the door.}
    - {above: 1, limit: workers, word: SWITCH OFF, colour: red, requires: Call the operator.}
