# yaml-language-server: $schema=schema.json
# A fraction of the parent's table, from a date. An earlier `--as-of` is an error.
id: in-dot-2012
extends: icnirp-1998
title:
  en: India, a tenth of ICNIRP (2012)
  zh: 印度，ICNIRP 的十分之一（2012）
source: Department of Telecommunications, norms of 2012
effective_from: 2012-09-01
leaves_out:
  en: >-
    The relaxation to 5 W/m2 for 5G that is reported from 2025-02-01, whose full table was not
    found. A FAIL after that day may not be one in law.
  zh: 据报道自 2025-02-01 起 5G 限值放宽至 5 W/m2，因未查到完整限值表而未纳入。该日之后的超标结论在法律上未必成立。

checks:
  total: {fraction: 1/10, of: power, clause: ""}

examples:
  - title: f/2000, and 1 W/m2 above 2 GHz
    stations:
      - {frequency_mhz: 900, eirp_w: 1000, expect: {limit_w_m2: 0.450}}
      - {frequency_mhz: 2100, eirp_w: 1000, expect: {limit_w_m2: 1.000}}
