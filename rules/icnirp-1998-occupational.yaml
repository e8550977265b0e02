# yaml-language-server: $schema=schema.json
# The reference levels for workers. icnirp-1998 names this rule set as its `workers`.
id: icnirp-1998-occupational
extends: icnirp-1998
title:
  en: ICNIRP 1998, workers
  zh: ICNIRP 1998 职业曝露参考水平
source: ICNIRP guidelines (1998)
verification: secondary
leaves_out:
  en: As icnirp-1998; and who counts as a worker. Do not use it for homes or schools.
  zh: 同 icnirp-1998，且不判断谁属于职业人员。不得用于住宅或学校。

# Averaged over 6 minutes; f is in MHz.
limits:
  - {from_mhz: 10, to_mhz: 400, power_density_w_m2: 10}
  - {from_mhz: 400, to_mhz: 2000, power_density_w_m2: f/40}
  - {from_mhz: 2000, to_mhz: 300000, power_density_w_m2: 50}

workers: remove
signs: remove

examples:
  - title: Five times the public levels
    source: ICNIRP (1998)
    stations:
      - {frequency_mhz: 900, eirp_w: 1000, expect: {limit_w_m2: 22.50}}
      - {frequency_mhz: 3500, eirp_w: 1000, expect: {limit_w_m2: 50.00}}
