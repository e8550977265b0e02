# yaml-language-server: $schema=schema.json
# A binding check, and an advisory one with a method of its own.
id: ca-sc6
title:
  en: Canada, uncontrolled environments
  zh: 加拿大 Safety Code 6 非受控环境
source: Health Canada Safety Code 6 (2015)
verification: secondary
leaves_out:
  en: SAR, frequencies below 10 MHz or above 150 GHz, and the procedures for the further study.
  zh: 比吸收率、10 MHz 以下和 150 GHz 以上频率，以及进一步评估的具体程序。

limits:
  - {from_mhz: 10, to_mhz: 20, power_density_w_m2: 2}
  - {from_mhz: 20, to_mhz: 48, power_density_w_m2: 8.944/sqrt(f)}
  - {from_mhz: 48, to_mhz: 300, power_density_w_m2: 1.291}
  - {from_mhz: 300, to_mhz: 6000, power_density_w_m2: 0.02619*f^0.6834}
  - {from_mhz: 6000, to_mhz: 150000, power_density_w_m2: 10}

checks:
  total:
    title: {en: total, zh: 总量}
    scope: all
    body_mean: yes              # recalled, from the guideline GL-01
  # With an `action`, exceeding a check asks for that action and changes no verdict.
  screening:
    title: {en: screening, zh: 筛查}
    scope: all
    fraction: 50%
    of: power
    method: {reflection: 2.56}
    action: study

workers: ca-sc6-occupational    # no figures were found for Canada's signs

method:
  indoor: assess                # the limits hold indoors too

examples:
  - title: Example C-1
    source: Health Canada's technical guide, as reproduced by others
    stations:
      - {frequency_mhz: 1200, eirp_w: 50, expect: {limit_w_m2: 3.33, straight_distance_m: 1.09}}
    # Screening reaches 1.09 * sqrt(2.56 / 0.5) = 2.47 m.
    points:
      - {distance_m: 2.4, expect: {verdict: PASS, action: study}}
      - {distance_m: 2.5, expect: {verdict: PASS, action: null}}
  - title: VHF
    source: Safety Code 6
    stations:
      - {frequency_mhz: 146, eirp_w: 50, expect: {limit_w_m2: 1.291}}
