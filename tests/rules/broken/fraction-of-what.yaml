# expect: line 5: checks.half.fraction | of: power | of: field
id: broken
extends: cn-gb8702
checks:
  half: {scope: site, fraction: 50%}
