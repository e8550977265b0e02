# yaml-language-server: $schema=schema.json
# Two scopes at once, as fractions of the field. ICNIRP gives 41.25 V/m at 900 MHz.
id: be-wallonia
extends: icnirp-1998
title:
  en: Wallonia, for each operator and for all within 300 m
  zh: 比利时瓦隆大区，单个运营商限值和 300 m 内总量限值
source: Walloon limits, as reported by others
verification: unconfirmed       # the figures at 900 MHz are reported; the curve is recalled
display_unit: V/m
governs: e_field
leaves_out:
  en: >-
    The legal curve away from 900 MHz, for which ICNIRP's shape stands in; which places are
    covered (here, all); and building losses.
  zh: 900 MHz 以外的法定曲线（以 ICNIRP 曲线的形状代替）、适用场所的范围（此处适用于全部点位）和建筑损耗。

checks:
  per-operator:
    title: {en: per-operator, zh: 单个运营商}
    scope: operator
    fraction: 9.2/41.25
    of: field
  cumulative:
    title: {en: cumulative, zh: 累计}
    scope: all
    within_m: 300
    fraction: 18.4/41.25
    of: field

# 1000 W EIRP gives sqrt(30 * 1000) / 20 = 8.66 V/m at 20 m; five operators give 19.4.
examples:
  - title: Each operator meets 9.2 V/m, but together they exceed 18.4
    stations:
      - &one {operator: A, site_id: roof, frequency_mhz: 900, eirp_w: 1000, expect: {limit_v_m: 9.20}}
      - {<<: *one, operator: B}
      - {<<: *one, operator: C}
      - {<<: *one, operator: D}
      - {<<: *one, operator: E}
    points:
      - {operator: A, distance_m: 20, expect: {e_field_v_m: 19.4, verdict: FAIL, worst_check: cumulative}}
      - {operator: A, distance_m: 22, expect: {verdict: PASS}}
