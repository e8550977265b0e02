# expect: line 6: radius_m | line 5
id: broken
extends: cn-gb8702
method:
  radius_m: 100
  radius_m: 500
