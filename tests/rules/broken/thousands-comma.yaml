# expect: line 5 | comma
id: broken
checks: {total: {scope: all}}
limits:
  - {from_mhz: 30, to_mhz: 3,000, e_field_v_m: 6}
