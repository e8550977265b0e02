# yaml-language-server: $schema=schema.json
# A fraction of the parent's table, from a date. An earlier `--as-of` is an error.
id: in-dot-2012
extends: icnirp-1998
title:
  en: India, a tenth of ICNIRP (2012)
  zh: 印度，ICNIRP 的十分之一（2012）
source: Department of Telecommunications, norms of 2012
verification: primary
effective_from: 2012-09-01
leaves_out:
  en: >-
    The relaxation to 5 W/m2 for 5G from 2025-02-01, which in-dot-2025 has. A FAIL after that day
    may not be one in law.
  zh: 自 2025-02-01 起 5G 限值放宽至 5 W/m2 的规定（见 in-dot-2025）。该日之后的超标结论在法律上未必成立。

checks:
  # That the law allows a mean over the body is not known, so each spot is held to it.
  total: {fraction: 1/10, of: power, body_mean: no}

# The country's own limits for workers, and its signs, were not found.
workers: remove
signs: remove

examples:
  - title: f/2000, and 1 W/m2 above 2 GHz
    stations:
      - {frequency_mhz: 900, eirp_w: 1000, expect: {limit_w_m2: 0.450}}
      - {frequency_mhz: 2100, eirp_w: 1000, expect: {limit_w_m2: 1.000}}
