# yaml-language-server: $schema=schema.json
# In one sum, each carrier is held to the limit of its own technology.
id: in-dot-2025
extends: icnirp-1998
title:
  en: India, with the limit of 5 W/m2 for 5G (2025)
  zh: 印度，含 5G 的 5 W/m2 限值（2025）
source: Department of Telecommunications, norms of 2012 and reports of their change in 2025
verification: secondary
effective_from: 2025-02-01
leaves_out:
  en: >-
    The limit for 5G below 2000 MHz, which was not found. Such carriers keep the limits of 2012, so
    a FAIL there may not be one in law.
  zh: 2000 MHz 以下的 5G 限值（未查到）。此类载波仍按 2012 年限值核查，其不达标结论在法律上未必成立。

limits:
  - {from_mhz: 10, to_mhz: 400, power_density_w_m2: 0.2}
  - {from_mhz: 400, to_mhz: 2000, power_density_w_m2: f/2000}
  - {from_mhz: 2000, to_mhz: 300000, power_density_w_m2: 1}
  - {from_mhz: 2000, to_mhz: 300000, power_density_w_m2: 5, technology: 5G}

checks:
  # That the law allows a mean over the body is not known, so each spot is held to it.
  total: {body_mean: no}

# The country's own limits for workers, and its signs, were not found.
workers: remove
signs: remove

# 1000 W EIRP gives 1000 / (4 pi 10^2) = 0.796 W/m2 at 10 m, and 0.796 / 1 + 0.796 / 5 is 0.955.
examples:
  - title: 5 W/m2 for 5G, in place of 1
    source: Reports of the change of 2025-02-01
    stations:
      - {technology: 4G, frequency_mhz: 2300, eirp_w: 1000, expect: {limit_w_m2: 1.000}}
      - {technology: 5G, frequency_mhz: 3500, eirp_w: 1000, expect: {limit_w_m2: 5.000}}
    points:
      - {distance_m: 10, expect: {worst_ratio: 0.955, verdict: PASS}}
      - {distance_m: 9, expect: {verdict: FAIL}}
