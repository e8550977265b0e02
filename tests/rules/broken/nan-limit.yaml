# expect: line 5: limits[1].e_field_v_m | sqrt
id: broken
checks: {total: {scope: all}}
limits:
  - {from_mhz: 30, to_mhz: 300, e_field_v_m: .nan}
