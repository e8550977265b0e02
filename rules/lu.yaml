# yaml-language-server: $schema=schema.json
# A limit for each antenna, and an exemption by input power that names what it lifts.
id: lu
extends: icnirp-1998
title:
  en: Luxembourg, 3 V/m for each radiating element
  zh: 卢森堡，每个辐射单元 3 V/m
source: The government's page on the precautionary principle (ondes.public.lu)
verification: primary
display_unit: V/m
leaves_out:
  en: The permit's other conditions, and building losses. A radiating element is taken as one antenna.
  zh: 许可的其他条件和建筑损耗。一个辐射单元按一副天线计。

checks:
  element:
    title: {en: per-element, zh: 单个辐射单元}
    scope: antenna
    limits: {e_field_v_m: 3}
    unless: {category: street}

# The 3 V/m is a condition of the permit, which is due above 50 W. That this is the input power of
# the whole site is not confirmed.
exemptions:
  no-permit:
    title: {en: 50 W or less, zh: 输入功率不超过 50 W}
    scope: site
    inclusive: yes
    below: {power_w: 50}
    lifts: element
    verification: unconfirmed

# The usual signs go by ICNIRP's limits, and would be wrong for these far lower ones.
signs: remove

# 60 W into 15 dBi gives sqrt(30 * 1897) / d: 3.02 V/m at 79 m, and 2.98 at 80 m.
examples:
  - title: 3 V/m, above 50 W of input power
    source: ondes.public.lu
    stations:
      - {station_id: A, frequency_mhz: 1800, power_w: 60, gain_dbi: 15, expect: {limit_v_m: 3.00}}
      - {station_id: B, frequency_mhz: 1800, power_w: 50, gain_dbi: 15, expect: {verdict: EXEMPT}}
    points:
      - {station_id: A, distance_m: 79, category: home, expect: {verdict: FAIL}}
      - {station_id: A, distance_m: 80, category: home, expect: {verdict: PASS}}
      - {station_id: B, distance_m: 30, category: home, expect: {verdict: PASS}}
