# yaml-language-server: $schema=schema.json
# ICNIRP for all sources, and far lower limits for each installation by its mix of bands.
id: ch-nisv
extends: icnirp-1998
title:
  en: Switzerland, with the installation limits
  zh: 瑞士，含单个设施限值
source: NISV (SR 814.710) and its enforcement guidance
verification: primary
display_unit: V/m
leaves_out:
  en: >-
    The legal perimeter of an installation (a site stands for it), the 30 dB direction loss of
    newer filings, the higher wall losses that are reported from 2024, and the time limit
    on small installations. Filed ERP must already include any
    adaptive-antenna factor.
  zh: 设施的法定范围（以站址代替）、较新申报中 30 dB 的方向衰减、据报道自 2024 年起提高的墙体损耗、小型设施的运行时间条件。申报的 ERP 须已包含自适应天线的修正系数。

# A point counts as a place of sensitive use unless its category says that it is a street.
# A band around 1400 MHz is in neither group, so it makes an installation mixed.
checks:
  total: {body_mean: no}        # the site data sheet calculates single places
  installation-low: &installation
    title: {en: installation, zh: 单个设施}
    scope: site
    without: link               # radio links are no part of an installation (Annex 1, 61)
    limits: {e_field_v_m: 4}
    when: {only_mhz: [0, 1000]}
    unless: {category: street}
    clause: NISV Annex 1, 64
  installation-high:
    <<: *installation           # copies the keys above; those below replace them
    limits: {e_field_v_m: 6}
    when: {only_mhz: [1700, 300000]}
  installation-mixed:
    <<: *installation
    limits: {e_field_v_m: 5}
    when: {}
    unless: {category: street, only_mhz: [1700, 300000]}

  # Above 80% of the field limit, an acceptance measurement is due.
  acceptance-low: &acceptance
    <<: *installation
    title: {en: acceptance, zh: 验收测量}
    fraction: 80%
    of: field
    action: monitor
    clause: enforcement guidance
  acceptance-high:
    <<: *acceptance
    limits: {e_field_v_m: 6}
    when: {only_mhz: [1700, 300000]}
  acceptance-mixed:
    <<: *acceptance
    limits: {e_field_v_m: 5}
    when: {}
    unless: {category: street, only_mhz: [1700, 300000]}

exemptions:
  small:
    title: {en: 6 W ERP or less, zh: ERP 不超过 6 W}
    scope: site
    without: link
    inclusive: yes
    below:
      - {from_mhz: 10, to_mhz: 300000, erp_w: 6}

method:
  near_field_model: far-field   # the data sheet's formula, at any distance
  vertical_cap_db: 15
  total_cap_db: 15
  building_loss_db: {concrete: 15, metal: 15, brick: 5, glass: 0}
  calculation_is_final: yes     # the permit rests on the site data sheet

# The usual signs go by ICNIRP's limits, and would be wrong for these far lower ones.
signs: remove

examples:
  - title: At the foot of a mast, with every loss at the cap
    source: A Swiss operator's site data sheet
    stations:
      - &sector {frequency_mhz: 900, erp_w: 1000, height_m: 9.7, downtilt_deg: 0, v_beamwidth_deg: 7}
      - {<<: *sector, erp_w: 570, height_m: 12.5}
      - {<<: *sector, frequency_mhz: 800}
      - {<<: *sector, frequency_mhz: 1800, erp_w: 2510}
      - {<<: *sector, frequency_mhz: 2600, erp_w: 1480, height_m: 12.5}
      - {<<: *sector, frequency_mhz: 2100, erp_w: 1950}
    points:
      - {distance_m: 0, height_m: 1.5, category: street, expect: {e_field_v_m: 13.25 +- 0.04, verdict: PASS}}
      - {distance_m: 0, height_m: 1.5, category: home, expect: {verdict: FAIL}}
      # 15 dB is a factor of 5.62 on the field.
      - {distance_m: 0, height_m: 1.5, material: concrete, expect: {e_field_v_m: 2.36, verdict: PASS}}
  - title: The limit by the mix of bands
    source: NISV Annex 1, 64
    stations:
      - {station_id: low, frequency_mhz: 900, erp_w: 100, expect: {limit_v_m: 4.00}}
      - {station_id: high, frequency_mhz: 1800, erp_w: 100, expect: {limit_v_m: 6.00}}
      - {station_id: mixed, frequency_mhz: 900, erp_w: 100, expect: {limit_v_m: 5.00}}
      - {station_id: mixed, frequency_mhz: 3600, erp_w: 100, expect: {limit_v_m: 5.00}}
      - {station_id: small, frequency_mhz: 1800, erp_w: 6, expect: {verdict: EXEMPT}}
    # E = 7 sqrt(ERP) / d is 3.5 V/m at 20 m: under 4, but over 80% of it.
    points:
      - {station_id: low, distance_m: 20, category: home, expect: {verdict: PASS, action: monitor}}
  # E = 7 sqrt(400) / 31 is 4.5 V/m: over the 4 V/m of the low bands, and under 5.
  - title: A radio link does not make an installation mixed
    source: NISV Annex 1, 61 and 64
    stations:
      - {technology: LTE, frequency_mhz: 900, erp_w: 400, expect: {limit_v_m: 4.00, verdict: FAIL}}
      - {technology: link, frequency_mhz: 23000, erp_w: 50}
    points:
      - {distance_m: 31, category: home, expect: {verdict: FAIL}}
  # 80 W into 12 dBi gives 1268 / (4 pi 10^2) = 1.01 W/m2 at 10 m, or 19.5 V/m.
  - title: A mast that is marked as indoor still counts
    source: NISV Annex 1, 64
    stations:
      - {indoor: yes, frequency_mhz: 2600, power_w: 80, gain_dbi: 12, expect: {verdict: FAIL}}
    points:
      - {distance_m: 10, category: home, expect: {e_field_v_m: 19.5, verdict: FAIL}}
  # 3000 W EIRP gives sqrt(30 * 3000) / 30 = 10 V/m at 30 m, and 1.78 V/m behind 15 dB.
  - title: There is no wall outdoors
    source: NISV Annex 1, 64
    stations:
      - {frequency_mhz: 900, eirp_w: 3000}
    points:
      - {distance_m: 30, category: playground, material: concrete, expect: {e_field_v_m: 10.0, verdict: FAIL}}
      - {distance_m: 30, category: school, material: concrete, expect: {e_field_v_m: 1.78, verdict: PASS}}
      - {distance_m: 30, category: school, material: concrete, indoors: no, expect: {verdict: FAIL}}
