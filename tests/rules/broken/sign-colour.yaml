# expect: line 8 | colour | Give one of
id: broken
extends: icnirp-2020
signs:
  source: Made up
  verification: unconfirmed
  steps:
    - {above: 1, word: A, colour: bleu, requires: Look.}
