# yaml-language-server: $schema=schema.json
# A list is replaced whole, so this table takes the place of the parent's.
id: us-fcc-occupational
extends: us-fcc
title:
  en: United States, workers
  zh: 美国 FCC 职业曝露限值
source: 47 CFR 1.1310
verification: secondary
leaves_out:
  en: As us-fcc; and who counts as a worker. Do not use it for homes or schools.
  zh: 同 us-fcc，且不判断谁属于职业人员。不得用于住宅或学校。

limits:
  - {from_mhz: 0.3, to_mhz: 3, power_density_mw_cm2: 100}
  - {from_mhz: 3, to_mhz: 30, power_density_mw_cm2: 900/f^2}
  - {from_mhz: 30, to_mhz: 300, power_density_mw_cm2: 1}
  - {from_mhz: 300, to_mhz: 1500, power_density_mw_cm2: f/300}
  - {from_mhz: 1500, to_mhz: 100000, power_density_mw_cm2: 5}

workers: remove
signs: remove

examples:
  - title: 3 and 5 mW/cm2
    source: 47 CFR 1.1310
    stations:
      - {frequency_mhz: 900, eirp_w: 1000, expect: {limit_w_m2: 30.00}}
      - {frequency_mhz: 1900, eirp_w: 1000, expect: {limit_w_m2: 50.00}}
