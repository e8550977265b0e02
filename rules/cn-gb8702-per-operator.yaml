# yaml-language-server: $schema=schema.json
# The standard does not define one project. Here it is all that one operator has at one site.
id: cn-gb8702-per-operator
extends: cn-gb8702
title:
  en: China, the single-project share for each operator at a site
  zh: 《电磁环境控制限值》（GB 8702-2014），按同一站址的每家运营商计单个项目
source: GB 8702-2014; HJ/T 10.3-1996
verification: primary

checks:
  single-project: {scope: operator, clause: HJ/T 10.3-1996 4.2, verification: secondary}

examples:
  # 1600 W at 50 m is 1600 / (4 pi 50^2) = 0.051 W/m2: one meets 0.08, and two do not.
  - title: Two stations of one operator on one roof add up
    source: HJ/T 10.2-1996
    stations:
      - {station_id: A, operator: X, site_id: roof, frequency_mhz: 2600, eirp_w: 1600, expect: {verdict: FAIL}}
      - {station_id: B, operator: X, site_id: roof, frequency_mhz: 1815, eirp_w: 1600, expect: {verdict: FAIL}}
      - {station_id: C, operator: Y, site_id: roof, frequency_mhz: 2120, eirp_w: 1600, expect: {verdict: PASS}}
    points:
      - {station_id: A, distance_m: 50, expect: {worst_ratio: 1.27}}
