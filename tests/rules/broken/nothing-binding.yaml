# expect: line 4: checks | binding
id: broken
limits: {e_field_v_m: 6}
checks:
  total: {scope: all, action: monitor}
