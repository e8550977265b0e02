# expect: line 6: limits[2].from_mhz | gap | 300
id: broken
checks: {total: {scope: all}}
limits:
  - {from_mhz: 30, to_mhz: 300, e_field_v_m: 3}
  - {from_mhz: 400, to_mhz: 3000, e_field_v_m: 6}
