# expect: line 7: checks.own.limits | 300000
id: broken
extends: cn-gb8702
checks:
  own:
    scope: all
    limits: [{from_mhz: 700, to_mhz: 900, e_field_v_m: 4}]
