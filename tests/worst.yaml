# The rule set that `reference.py` knows: every gap takes its worst value, for a FAIL too.
id: worst
extends: cn-gb8702
method: {open_values: worst}
