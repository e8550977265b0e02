"""An inventory and a rule set in; exposures, checks and verdicts out."""
