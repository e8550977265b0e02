# yaml-language-server: $schema=schema.json
# A frequency outside the table cannot be assessed, so a partial table never passes by omission.
id: ca-sc6-occupational
extends: ca-sc6
title:
  en: Canada, controlled environments
  zh: 加拿大 Safety Code 6 受控环境
source: Health Canada Safety Code 6 (2015)
verification: secondary
leaves_out:
  en: SAR, and frequencies outside 100 to 6000 MHz. Do not use it for homes or schools.
  zh: 比吸收率，以及 100 至 6000 MHz 以外的频率。不得用于住宅或学校。

limits:
  - {from_mhz: 100, to_mhz: 6000, power_density_w_m2: 0.6455*sqrt(f)}

checks:
  screening: remove             # takes an inherited entry out

workers: remove

examples:
  - title: Compliance distances at 100 W
    source: Nokia AirScale guide
    stations:
      - {frequency_mhz: 617, power_w: 100, gain_dbi: 15.6, expect: {straight_distance_m: 4.24 +- 0.01}}
      - {frequency_mhz: 1710, power_w: 100, gain_dbi: 17.6, expect: {straight_distance_m: 4.14}}
      - {frequency_mhz: 3400, power_w: 100, gain_dbi: 16.5, expect: {straight_distance_m: 3.07}}
