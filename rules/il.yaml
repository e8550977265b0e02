# yaml-language-server: $schema=schema.json
# Two fractions of ICNIRP, by how long people stay.
id: il
extends: icnirp-1998
title:
  en: Israel, 10% of ICNIRP where people stay and 30% elsewhere
  zh: 以色列，人员长期停留处为 ICNIRP 的 10%，其他场所为 30%
source: Environmental Health in Israel (2014), on the Ministry of Environmental Protection's thresholds
verification: secondary
display_unit: uW/cm2
leaves_out:
  en: >-
    The permits and their safety ranges. Playgrounds and balconies are held to 10%, which is the
    cautious reading.
  zh: 许可及其安全范围。操场和阳台从严按 10% 核查。

checks:
  # That the law allows a mean over the body is not known, so each spot is held to it.
  total: {fraction: 30%, of: power, body_mean: no}
  long-stay:
    title: {en: long-stay, zh: 长期停留场所}
    scope: all
    fraction: 10%
    of: power
    unless: {category: [street, park, garden]}

# The country's own limits for workers, and its signs, were not found.
workers: remove
signs: remove

# 1000 W EIRP gives 1000 / (4 pi d^2): 0.80 W/m2 at 10 m, and 1.62 at 7 m.
examples:
  - title: A tenth of 400 uW/cm2 at 800 MHz, and of 1000 above 2000 MHz
    source: The thresholds, as reported by others
    stations:
      - {station_id: A, frequency_mhz: 800, eirp_w: 1000, expect: {limit_w_m2: 0.400}}
      - {station_id: B, frequency_mhz: 2600, eirp_w: 1000, expect: {limit_w_m2: 1.000}}
    points:
      - {station_id: A, distance_m: 10, category: home, expect: {verdict: FAIL}}
      - {station_id: A, distance_m: 10, category: park, expect: {verdict: PASS}}
      - {station_id: A, distance_m: 7, category: park, expect: {verdict: FAIL}}
