# yaml-language-server: $schema=schema.json
# Limits are written in the standard's own unit, here mW/cm2.
id: us-fcc
title:
  en: United States, general population
  zh: 美国 FCC 公众曝露限值
source: 47 CFR 1.1310; FCC OET Bulletin 65
verification: secondary
display_unit: mW/cm2
leaves_out:
  en: SAR, the exemptions from evaluation in 47 CFR 1.1307, spatial averaging, and signs and barriers.
  zh: 比吸收率、47 CFR 1.1307 的免评估条件、空间平均，以及警示标志和围挡要求。

# Over 30 minutes.
limits:
  - {from_mhz: 0.3, to_mhz: 1.34, power_density_mw_cm2: 100}
  - {from_mhz: 1.34, to_mhz: 30, power_density_mw_cm2: 180/f^2}
  - {from_mhz: 30, to_mhz: 300, power_density_mw_cm2: 0.2}
  - {from_mhz: 300, to_mhz: 1500, power_density_mw_cm2: f/1500}
  - {from_mhz: 1500, to_mhz: 100000, power_density_mw_cm2: 1}

checks:
  total:
    title: {en: total, zh: 总量}
    scope: all
    clause: 47 CFR 1.1310

method:
  reflection: 2.56              # OET Bulletin 65
  responsibility_share: 5%      # where the total fails, each station above this shares the duty
  indoor: exempt

examples:
  - title: 0.6 mW/cm2 at 900 MHz
    source: 47 CFR 1.1310
    stations:
      - {frequency_mhz: 900, eirp_w: 1000, expect: {limit_w_m2: 6.00}}
  - title: 0.0398 mW/cm2 at 10 m
    source: A public calculator that follows OET Bulletin 65
    stations:
      - {frequency_mhz: 420, power_w: 123, gain_dbi: 2}
    points:
      - {distance_m: 10, expect: {power_density_w_m2: 0.398 +- 0.002, verdict: PASS}}
