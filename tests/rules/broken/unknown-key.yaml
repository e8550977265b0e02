# expect: line 5: checks.single-project.fracton | Did you mean fraction? | setback_m
id: broken
extends: cn-gb8702
checks:
  single-project: {fracton: 1/10}
