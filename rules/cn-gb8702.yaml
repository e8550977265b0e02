# yaml-language-server: $schema=schema.json
# China: the public exposure limits, and the share of them that one project may use.
#
# To change a figure, write a small file of your own that extends this one:
#
#   id: my-city
#   extends: cn-gb8702
#   checks:
#     single-project: {fraction: 1/10}
id: cn-gb8702
title:
  en: China, public exposure with the single-project share
  zh: 《电磁环境控制限值》（GB 8702-2014）及 HJ/T 10.3-1996 的单个项目管理限值
source: GB 8702-2014; HJ/T 10.3-1996
verification: primary
effective_from: 2015-01-01
display_unit: uW/cm2
leaves_out:
  en: The near field, where both E and H must be measured; pulsed peaks; and provincial limits.
  zh: 须同时测量电场和磁场的近场区、脉冲峰值，以及各省的地方限值。
notes:
  - en: >-
      The Ecological and Environmental Code has been in force since 2026-08-15. No new limit was
      found under it; check for one before you rely on these results.
    zh: 《生态环境法典》自 2026-08-15 起施行。尚未查到据此发布的新限值，采用本结果前请自行核实。
  - en: >-
      Where several frequencies meet, the total adds squared field ratios, as clause 4.2 says. That
      is about 4% stricter than adding power densities, which the single-project share does.
    zh: 多个频率叠加时，公众曝露控制限值按第 4.2 条以场强比的平方求和，比按功率密度叠加约严格 4%；单个项目管理限值按功率密度叠加。

# RMS over any 6 minutes; f is in MHz. Power density governs where a row gives it.
limits:
  - {from_mhz: 0.1, to_mhz: 3, power_density_w_m2: 4, e_field_v_m: 40, h_field_a_m: 0.1, clause: Table 1}
  - {from_mhz: 3, to_mhz: 30, power_density_w_m2: 12/f, e_field_v_m: 67/sqrt(f), h_field_a_m: 0.17/sqrt(f), clause: Table 1}
  - {from_mhz: 30, to_mhz: 3000, power_density_w_m2: 0.4, e_field_v_m: 12, h_field_a_m: 0.032, clause: Table 1}
  - {from_mhz: 3000, to_mhz: 15000, power_density_w_m2: f/7500, e_field_v_m: 0.22*sqrt(f), h_field_a_m: 0.00059*sqrt(f), clause: Table 1}
  - {from_mhz: 15000, to_mhz: 300000, power_density_w_m2: 2, e_field_v_m: 27, h_field_a_m: 0.073, clause: Table 1}

checks:
  # Every station that counts at a point, each band against its own limit.
  total:
    title: {en: total, zh: 公众曝露控制限值}
    scope: all
    summed_by: e_field
    clause: GB 8702-2014 4.2
  # The standard does not say what one project is. Here it is one station of one operator.
  single-project:
    title: {en: single-project, zh: 单个项目管理限值}
    scope: station
    fraction: 1/5
    of: power
    clause: HJ/T 10.3-1996 4.2
    verification: secondary

# Nominal power times gain, before any loss, summed over the station. The gain is over a half-wave
# dipole (ERP) below 1000 MHz, and over an isotropic antenna (EIRP) above.
exemptions:
  low-power:
    title: {en: low radiated power, zh: 等效辐射功率低于豁免水平}
    clause: GB 8702-2014 5
    below:
      - {from_mhz: 0.1, to_mhz: 3, erp_w: 300}
      - {from_mhz: 3, to_mhz: 1000, erp_w: 100}
      - {from_mhz: 1000, to_mhz: 300000, eirp_w: 100}

# Downlink ranges, from secondary sources. A name that several operators use spans all of them.
bands:
  700M: {from_mhz: 758, to_mhz: 788, aliases: [n28, b28, NR700, 广电700M]}
  800M: {from_mhz: 869, to_mhz: 880, aliases: [n5, b5, 850M, CDMA800, LTE800, L800, 电信800M]}
  900M: {from_mhz: 934, to_mhz: 960, aliases: [n8, b8, GSM900, FDD900, LTE900, L900, U900]}
  1.8G: {from_mhz: 1805, to_mhz: 1880, aliases: [n3, b3, 1800M, GSM1800, DCS1800, FDD1800, LTE1800, L1800]}
  F: {from_mhz: 1885, to_mhz: 1915, aliases: [F频段, n39, b39, 1.9G]}
  A: {from_mhz: 2010, to_mhz: 2025, aliases: [A频段, n34, b34]}
  2.1G: {from_mhz: 2110, to_mhz: 2155, aliases: [n1, b1, 2100M, FDD2100, LTE2100, L2100, U2100]}
  E: {from_mhz: 2320, to_mhz: 2370, aliases: [E频段, n40, b40, 2.3G]}
  n41: {from_mhz: 2515, to_mhz: 2675, aliases: [2.6G, D频段, D, b41, 2600M]}
  3.3G: {from_mhz: 3300, to_mhz: 3400, aliases: [室内共享]}
  3.5G: {from_mhz: 3400, to_mhz: 3600, aliases: [3500M]}
  n78: {from_mhz: 3300, to_mhz: 3600}
  n79: {from_mhz: 4800, to_mhz: 4960, aliases: [4.9G]}
  mobile-900: {from_mhz: 934, to_mhz: 949, aliases: [移动900M]}
  mobile-1800: {from_mhz: 1805, to_mhz: 1830, aliases: [移动1800M]}
  mobile-4900: {from_mhz: 4800, to_mhz: 4900, aliases: [移动4.9G]}
  unicom-900: {from_mhz: 949, to_mhz: 960, aliases: [联通900M]}
  unicom-1800: {from_mhz: 1830, to_mhz: 1860, aliases: [联通1800M]}
  unicom-2100: {from_mhz: 2130, to_mhz: 2155, aliases: [联通2.1G]}
  unicom-3500: {from_mhz: 3500, to_mhz: 3600, aliases: [联通3.5G]}
  telecom-1800: {from_mhz: 1860, to_mhz: 1880, aliases: [电信1800M]}
  telecom-2100: {from_mhz: 2110, to_mhz: 2130, aliases: [电信2.1G]}
  telecom-3500: {from_mhz: 3400, to_mhz: 3500, aliases: [电信3.5G]}
  broadnet-4900: {from_mhz: 4900, to_mhz: 4960, aliases: [广电4.9G]}

# Mainlobe's screening method, not law; docs/method.md explains each figure.
method:
  model: envelope
  reflection: 1
  vertical_cap_db: 12
  total_cap_db: 25
  floor_gain_dbi: 0
  floor_beamwidth_deg: 65
  floor_cap_db: 10
  calculation_is_final: no
  responsibility_share: 5%
  radius_m: 300
  relevance: 1%
  point_height_m: 1.7           # the probe height of HJ 972-2018
  open_values: ask
  assumed_downtilt_deg: [0, 15]
  assumed_v_beamwidth_deg: [6, 90]
  least_v_beamwidth_share: 50%
  assumed_h_beamwidth_deg: [33, 360]
  assumed_sector_beamwidth_deg: [33, 120]
  assumed_gain_dbi: 15
  indoor: assess                # section 5 exempts only by radiated power

measurements:
  source: HJ 972-2018; HJ 1151-2020
  verification: secondary
  monitor_within_m: 50          # sensitive buildings this near are to be monitored
  # The rest are Mainlobe's cautious choices, not law.
  average: power
  clears_fail: no
  max_age_days: 730

# Mainlobe's ranking for visits, not law: the points that each reason adds at most.
inspection:
  weights: {measured: 100, predicted: 40, understated: 25, above_prediction: 20, copied: 20,
            poor_data: 15, monitoring: 10, sensitive_place: 10}
  sample: 5%

# `mainlobe rules test cn-gb8702` runs these.
examples:
  - title: A fifth of Table 1
    source: GB 8702-2014; HJ/T 10.3-1996
    stations:
      - {frequency_mhz: 900, eirp_w: 1000, expect: {limit_w_m2: 0.0800}}
      - {frequency_mhz: 3400-3600, eirp_w: 1000, expect: {limit_w_m2: 0.09067}}
      - {frequency_mhz: 26000, eirp_w: 1000, expect: {limit_w_m2: 0.400}}
  - title: A 5G station in Urumqi, at nominal power
    source: Li et al. (2023)
    stations:
      - {frequency_mhz: n41, power_w: 320, gain_linear: 10, downtilt_deg: 6, v_beamwidth_deg: 6,
         expect: {straight_distance_m: 56.4, vertical_distance_m: 8.8}}
    points:
      - {distance_m: 56, expect: {verdict: FAIL}}
      - {distance_m: 57, expect: {verdict: PASS}}
  - title: The same at half load; the paper's 41.1 m is the horizontal distance
    source: Li et al. (2023)
    basis: actual
    stations:
      - {frequency_mhz: n41, power_w: 320, gain_linear: 10, downtilt_deg: 6, v_beamwidth_deg: 6,
         load: 50%, total_rb: 273, ssb_rb: 20,
         expect: {power_w: 172, horizontal_distance_m: 41.1, vertical_distance_m: 6.5}}
  - title: Exempt below 100 W, over a dipole below 1000 MHz
    source: GB 8702-2014 5
    stations:
      - {station_id: A, frequency_mhz: 900, erp_w: 99, expect: {verdict: EXEMPT}}
      - {station_id: B, frequency_mhz: 1800, erp_w: 99, expect: {verdict: PASS}}
    points:
      - {station_id: A, distance_m: 100}
  # 80 W into 12 dBi gives 1268 / (4 pi 10^2) = 1.01 W/m2 at 10 m.
  - title: A mast that is marked as indoor still counts
    source: GB 8702-2014 5
    stations:
      - {indoor: yes, frequency_mhz: 2600, power_w: 80, gain_dbi: 12, expect: {verdict: FAIL}}
    points:
      - {distance_m: 10, expect: {power_density_w_m2: 1.01, verdict: FAIL}}
  # Each gives 2450 / (4 pi 50^2) = 0.078 W/m2, or 5.42 V/m. Five are 0.975 of 0.4 W/m2, but their
  # squared ratios to 12 V/m add up to 1.02.
  - title: Several frequencies add up as squared field ratios
    source: GB 8702-2014 4.2
    stations:
      - &fifth {station_id: A, site_id: roof, frequency_mhz: 850, eirp_w: 2450}
      - {<<: *fifth, station_id: B, frequency_mhz: 950}
      - {<<: *fifth, station_id: C, frequency_mhz: 1800}
      - {<<: *fifth, station_id: D, frequency_mhz: 2100}
      - {<<: *fifth, station_id: E, frequency_mhz: 2600}
    points:
      - {station_id: A, distance_m: 50, expect: {worst_check: total, worst_ratio: 1.02, verdict: FAIL}}
