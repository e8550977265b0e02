# yaml-language-server: $schema=schema.json
# Two scopes at once, as fractions of the field, and a ban. ICNIRP gives 41.25 V/m at 900 MHz.
id: be-wallonia
extends: icnirp-1998
title:
  en: Wallonia, for each operator and for all within 300 m
  zh: 比利时瓦隆大区，单个运营商限值和 300 m 内总量限值
source: Walloon decree of 2009-04-03, as amended on 2022-12-08
verification: unconfirmed       # the figures at 900 MHz are reported; the curve is recalled
display_unit: V/m
governs: e_field
leaves_out:
  en: >-
    The legal curve away from 900 MHz, for which ICNIRP's shape stands in, and building losses.
  zh: 900 MHz 以外的法定曲线（以 ICNIRP 曲线的形状代替）和建筑损耗。
notes:
  - en: >-
      The decree's limits hold only at places of stay. Elsewhere ICNIRP's are applied, which the
      decree does not demand. Its ban spares radio links: give those the technology link.
    zh: 该法令的限值仅适用于人员停留场所；其他场所按 ICNIRP 限值核查，这并非法令的要求。禁令不涉及微波链路，请将其制式填为 link。

checks:
  per-operator:
    title: {en: per-operator, zh: 单个运营商}
    scope: operator
    fraction: 9.2/41.25
    of: field
    unless: &no-stay {category: [street, park, garden, balcony]}
    clause: articles 2 and 4
  cumulative:
    title: {en: cumulative, zh: 累计}
    scope: all
    within_m: 300
    fraction: 18.4/41.25
    of: field
    unless: *no-stay
    clause: articles 2 and 4
  millimetre-waves:
    title: {en: millimetre waves, zh: 毫米波禁令}
    scope: antenna
    forbidden: yes
    when: {any_mhz: [20000, 300000]}
    unless: {technology: link}
    clause: article 4, paragraph 5
    verification: primary

exemptions:
  small:
    title: {en: 4 W EIRP or less, zh: EIRP 不超过 4 W}
    scope: antenna
    inclusive: yes
    below: {eirp_w: 4}
    lifts: [per-operator, cumulative, millimetre-waves]
    clause: article 2
    verification: primary

# The usual signs go by ICNIRP's limits, and would be wrong for these far lower ones.
signs: remove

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
  - title: The limits hold at places of stay, which a street or a balcony is not
    source: The decree, article 2
    stations:
      - {frequency_mhz: 900, eirp_w: 1000}
    points:
      - {distance_m: 10, category: home, expect: {e_field_v_m: 17.3, verdict: FAIL}}
      - {distance_m: 10, category: playground, expect: {verdict: FAIL}}
      - {distance_m: 10, category: street, expect: {verdict: PASS}}
      - {distance_m: 10, category: balcony, expect: {verdict: PASS}}
  - title: Mobile antennas of over 4 W are banned from 20 GHz up
    source: The decree, articles 2 and 4
    stations:
      - {station_id: A, frequency_mhz: 26000, eirp_w: 100, expect: {verdict: FAIL, worst_check: millimetre-waves}}
      - {station_id: B, frequency_mhz: 26000, eirp_w: 100, technology: microwave link, expect: {verdict: PASS}}
      - {station_id: C, frequency_mhz: 26000, eirp_w: 4, expect: {verdict: EXEMPT}}
    points:
      - {station_id: A, distance_m: 100, category: home, expect: {verdict: PASS}}
