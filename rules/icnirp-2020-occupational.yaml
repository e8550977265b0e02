# yaml-language-server: $schema=schema.json
# A fraction may be above 1: workers are allowed five times the public's power density.
id: icnirp-2020-occupational
extends: icnirp-2020
title:
  en: ICNIRP 2020, workers
  zh: ICNIRP 2020 职业曝露参考水平
source: ICNIRP guidelines (2020)
verification: secondary
leaves_out:
  en: As icnirp-2020; and who counts as a worker. Do not use it for homes or schools.
  zh: 同 icnirp-2020，且不判断谁属于职业人员。不得用于住宅或学校。

checks:
  total: {fraction: 5, of: power}  # meant: fraction
  local: {fraction: 5, of: power}  # meant: fraction

workers: remove
signs: remove

examples:
  - title: Five times the public levels
    source: ICNIRP (2020)
    stations:
      - {frequency_mhz: 900, eirp_w: 1000, expect: {limit_w_m2: 22.50}}
      - {frequency_mhz: 3500, eirp_w: 1000, expect: {limit_w_m2: 50.00}}
