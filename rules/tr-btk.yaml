# yaml-language-server: $schema=schema.json
# Fractions on field, not on power: 20% of the field is 4% of the power.
id: tr-btk
extends: icnirp-1998
title:
  en: Türkiye, for each device and in all
  zh: 土耳其，单台设备限值和总量限值
source: BTK regulation, as reproduced by others
verification: secondary
display_unit: V/m
leaves_out:
  en: The safety-distance formula and its certificate. A device is taken as one antenna.
  zh: 安全距离公式及其证书。一台设备按一副天线计。

# ICNIRP's field strengths. The last row is the one that gives the reported 42.93 V/m.
limits:
  - {from_mhz: 10, to_mhz: 400, e_field_v_m: 28}
  - {from_mhz: 400, to_mhz: 2000, e_field_v_m: 1.375*sqrt(f)}
  - {from_mhz: 2000, to_mhz: 300000, e_field_v_m: 42.93/70%}

checks:
  # That the law allows a mean over the body is not known, so each spot is held to it.
  total: {fraction: 70%, of: field, body_mean: no}
  device:
    title: {en: device, zh: 单台设备}
    scope: antenna
    fraction: 20%
    of: field
  # Taken for the sum of all sources, which is the cautious reading.
  health-facility:
    title: {en: health facility, zh: 医疗机构}
    scope: all
    limits: {e_field_v_m: 3}
    when: {category: hospital}

# The country's own limits for workers, and its signs, were not found.
workers: remove
signs: remove

# 1000 W EIRP gives sqrt(30 * 1000) / d: 12.4 V/m at 14 m, and 3.46 at 50 m.
examples:
  - title: 12.3 V/m for each device, and 3 V/m at a hospital or an unknown place
    stations:
      - {frequency_mhz: 2100, eirp_w: 1000}
    points:
      - {distance_m: 14, category: home, expect: {verdict: FAIL, worst_check: device}}
      - {distance_m: 14.2, category: home, expect: {verdict: PASS}}
      - {distance_m: 50, category: hospital, expect: {verdict: FAIL}}
      - {distance_m: 50, expect: {verdict: FAIL, worst_check: health-facility}}
