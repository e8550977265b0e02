# expect: line 5: checks.single-project.fraction | 20%
id: broken
extends: cn-gb8702
checks:
  single-project: {fraction: 20}
