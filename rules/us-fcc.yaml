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
  en: SAR, the exemptions from evaluation (see us-fcc-exemptions), and the DANGER sign, for places where contact injures.
  zh: 比吸收率、免评估条件（见 us-fcc-exemptions），以及用于接触即致伤处的“危险”标志。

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
    body_mean: yes              # OET Bulletin 65

workers: us-fcc-occupational
# The four categories are recalled. Their thresholds agree with those of IEEE C95.7, as the ITU gives them.
signs:
  source: 47 CFR 1.1307(b)(4)
  verification: unconfirmed
  steps:
    - word: {en: INFORMATION, zh: 告知}
      colour: green
      requires:
        en: No sign is required. One that names the operators and a contact is good practice.
        zh: 不要求设置标志。宜设置告知牌，写明运营商和联系方式。
    - above: 1
      word: {en: NOTICE, zh: 注意}
      colour: blue
      requires:
        en: Post the sign at each way in, and keep the public out with a locked door or a barrier. Let in only people who have been told of the zone.
        zh: 在各入口设置标志，并上锁或设置围挡，防止公众进入。仅允许已知悉限制区的人员进入。
    - above: 1
      limit: workers
      word: {en: CAUTION, zh: 当心}
      colour: yellow
      requires:
        en: Post the sign at each way in, keep the public out, and mark the edge of the workers' zone. Only trained workers may enter that zone, for a limited time or with the power turned down.
        zh: 在各入口设置标志，防止公众进入，并标出职业限制区的边界。仅受过培训的人员可进入该区域，且须限制时间或降低功率。
    - above: 10
      limit: workers
      word: {en: WARNING, zh: 警告}
      colour: orange
      requires:
        en: Post the sign at each way in, keep the public out, and mark the edge of the workers' zone. Nobody may enter that zone until the power is turned down or locked off.
        zh: 在各入口设置标志，防止公众进入，并标出职业限制区的边界。降低功率或断电上锁之前，任何人不得进入该区域。

method:
  reflection: 2.56              # OET Bulletin 65
  responsibility_share: 5%      # where the total fails, each station above this shares the duty
  indoor: assess                # the limits hold indoors too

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
  # 80 W into 12 dBi gives 1268 / (4 pi 10^2) = 1.01 W/m2 at 10 m, and 2.56 times that with reflection.
  - title: A mast that is marked as indoor still counts
    source: 47 CFR 1.1310
    stations:
      - {indoor: yes, frequency_mhz: 2600, power_w: 80, gain_dbi: 12, expect: {verdict: FAIL}}
    points:
      - {distance_m: 10, expect: {power_density_w_m2: 2.58, verdict: PASS}}
      - {distance_m: 5, expect: {worst_ratio: 1.03, verdict: FAIL}}
