"""Set a plan beside what is built: whose each new excess is, and how much power fits."""
