# yaml-language-server: $schema=schema.json
# The reference levels for the general public that most countries start from.
id: icnirp-1998
title:
  en: ICNIRP 1998, general public
  zh: ICNIRP 1998 公众曝露参考水平
source: ICNIRP guidelines (1998); EU Recommendation 1999/519/EC
verification: primary
leaves_out:
  en: The basic restrictions (SAR), frequencies below 10 MHz, and pulsed peaks.
  zh: 基本限值（比吸收率）、10 MHz 以下频率和脉冲峰值。

# Averaged over 6 minutes; f is in MHz.
limits:
  - {from_mhz: 10, to_mhz: 400, power_density_w_m2: 2, e_field_v_m: 28, clause: Table 7}
  - {from_mhz: 400, to_mhz: 2000, power_density_w_m2: f/200, e_field_v_m: 1.375*sqrt(f), clause: Table 7}
  - {from_mhz: 2000, to_mhz: 300000, power_density_w_m2: 10, e_field_v_m: 61, clause: Table 7}

checks:
  total:
    title: {en: total, zh: 总量}
    scope: all
    clause: ICNIRP 1998, simultaneous exposure
    # The levels are means over the body, provided that local SAR holds. That is recalled, and SAR is
    # not calculated, so a spot over the level is left to be measured.
    body_mean: yes

workers: icnirp-1998-occupational
# ICNIRP prescribes no signs. The three thresholds were read in the ITU's table. The step with no
# threshold, the colours and the wording of what each sign requires are Mainlobe's, from usual practice.
signs:
  source: "ITU, Shaping smarter and more sustainable cities (2016), page 633, after IEEE C95.7"
  verification: secondary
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
  indoor: assess                # the limits hold indoors too

examples:
  - title: Table 7
    source: ICNIRP (1998)
    stations:
      - {frequency_mhz: 900, eirp_w: 1000, expect: {limit_w_m2: 4.50}}
      - {frequency_mhz: 3500, eirp_w: 1000, expect: {limit_w_m2: 10.00}}
  # An example can take the method of the source that it reproduces.
  - title: "Compliance distances: 0.319 sqrt(EIRP), 6.38 sqrt(EIRP/f), 0.143 sqrt(EIRP)"
    source: ITU-T K.70, as reproduced by others
    method: {reflection: 2.56}
    stations:
      - {frequency_mhz: 100, eirp_w: 10000, expect: {straight_distance_m: 31.9}}
      - {frequency_mhz: 900, eirp_w: 900, expect: {straight_distance_m: 6.38}}
      - {frequency_mhz: 2600, eirp_w: 10000, expect: {straight_distance_m: 14.3}}
  - title: On a third of the time
    source: Ofcom's calculator, as reproduced by others
    method: {reflection: 2.56, duty_cycle: {least: 1%}}
    stations:
      - {frequency_mhz: 450, eirp_w: 200, duty_cycle: 33.333%, expect: {straight_distance_m: 2.46}}
