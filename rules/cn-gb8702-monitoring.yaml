# yaml-language-server: $schema=schema.json
# China: readings against GB 8702's own limits, as monitoring reports and inspections hold them.
# It is cn-gb8702 without the share of one project.
id: cn-gb8702-monitoring
extends: cn-gb8702
title:
  en: China, readings against the public exposure limits
  zh: 《电磁环境控制限值》（GB 8702-2014）公众曝露控制限值
source: GB 8702-2014

checks:
  single-project: remove

examples:
  - title: The whole of Table 1
    source: GB 8702-2014 Table 1
    stations:
      - {frequency_mhz: 2600, eirp_w: 1000, expect: {limit_w_m2: 0.400}}
      - {frequency_mhz: 3400-3600, eirp_w: 1000, expect: {limit_w_m2: 0.4533}}
  - title: A reading passes up to 40 uW/cm2, and each band has its own limit
    source: GB 8702-2014 Table 1
    stations:
      - {station_id: A, frequency_mhz: 2600, eirp_w: 1000}
    points:
      - {point_id: 1, station_id: A, distance_m: 100, power_density_uw_cm2: 39, expect: {verdict: PASS}}
      - {point_id: 2, station_id: A, distance_m: 100, power_density_uw_cm2: 41, expect: {verdict: FAIL}}
      - {point_id: 3, station_id: A, distance_m: 100, power_density_uw_cm2: 44, frequency_mhz: 3400-3500,
         expect: {verdict: PASS}}
