# expect: line 5: checks.total.when.category | Did you mean school?
id: broken
extends: cn-gb8702
checks:
  total: {when: {category: shool}}
