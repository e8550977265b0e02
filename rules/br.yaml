# yaml-language-server: $schema=schema.json
# A distance that includes its edge, as a duty and not a ban.
id: br
extends: icnirp-1998
title:
  en: Brazil, with the critical areas
  zh: 巴西，含关键区域
source: Lei 11.934 (2009), as reported by others
verification: secondary
leaves_out:
  en: >-
    When and how the measurements are to be made, and the limits for workers. Only listed points
    make an area critical, so list every hospital, clinic, school, nursery and care home.
  zh: 测量的时限和方法，以及职业曝露限值。只有已列出的点位才构成关键区域，请列全医院、诊所、学校、幼儿园和养老院。

categories:
  hospital: [clínica, posto de saúde, unidade de saúde]
  care-home: [asilo]

checks:
  critical-area:
    title: {en: critical area, zh: 关键区域}
    scope: station
    setback_m: 50
    inclusive: yes
    when: {category: [hospital, school, nursery, care-home]}
    action: monitor

# The country's own limits for workers, and its signs, were not found.
workers: remove
signs: remove

examples:
  - title: Measuring is due up to and including 50 m
    source: Lei 11.934
    stations:
      - {frequency_mhz: 900, eirp_w: 1000, expect: {limit_w_m2: 4.50, verdict: PASS, action: monitor}}
    points:
      - {distance_m: 50, category: escola, expect: {verdict: PASS, action: monitor}}
      - {distance_m: 50.1, category: asilo, expect: {action: null}}
      - {distance_m: 20, category: home, expect: {action: null}}
