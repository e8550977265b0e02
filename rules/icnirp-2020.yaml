# yaml-language-server: $schema=schema.json
# Two tables at once: the whole body, and any part of it.
id: icnirp-2020
title:
  en: ICNIRP 2020, general public
  zh: ICNIRP 2020 公众曝露参考水平
source: ICNIRP guidelines (2020)
verification: secondary
leaves_out:
  en: The basic restrictions, frequencies below 30 MHz, and exposures shorter than 6 minutes.
  zh: 基本限值、30 MHz 以下频率，以及短于 6 分钟的曝露。

# The whole body, over 30 minutes.
limits:
  - {from_mhz: 30, to_mhz: 400, power_density_w_m2: 2, e_field_v_m: 27.7}
  - {from_mhz: 400, to_mhz: 2000, power_density_w_m2: f/200, e_field_v_m: 1.375*sqrt(f)}
  - {from_mhz: 2000, to_mhz: 300000, power_density_w_m2: 10}

checks:
  total:
    title: {en: whole-body, zh: 全身}
    scope: all
    body_mean: yes              # recalled: the notes of Table 5 could not be read
  # A check can bring its own table. This one is the peak on the body, over 6 minutes.
  local:
    title: {en: local, zh: 局部}
    scope: all
    limits:
      - {from_mhz: 30, to_mhz: 400, power_density_w_m2: 10}
      - {from_mhz: 400, to_mhz: 2000, power_density_w_m2: 0.058*f^0.86}
      - {from_mhz: 2000, to_mhz: 6000, power_density_w_m2: 40}
      - {from_mhz: 6000, to_mhz: 300000, power_density_w_m2: 55/(f/1000)^0.177}

workers: icnirp-2020-occupational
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
  - title: 400 W into 5 dBi
    source: ACMA's workbook, as reproduced by others
    stations:
      - {frequency_mhz: 3000, power_w: 400, gain_dbi: 5, expect: {limit_w_m2: 10.00, straight_distance_m: 3.17}}
