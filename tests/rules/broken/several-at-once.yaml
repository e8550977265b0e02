# expect: line 3: effective_from | line 6: limits[2].e_feld_v_m | line 6: limits[2].from_mhz | Did you mean station? | line 9: checks.half.fraction
id: broken
effective_from: 1 May 2020
limits:
  - {from_mhz: 30, to_mhz: 300, e_field_v_m: 3}
  - {from_mhz: 400, to_mhz: 3000, e_feld_v_m: 6}
checks:
  own: {scope: staton}
  half: {scope: all, fraction: 1/2}
