# The reference levels for the general public that most countries start from.
id: icnirp-1998
title:
  en: ICNIRP 1998, general public
  zh: ICNIRP 1998 公众曝露参考水平
source: ICNIRP guidelines (1998); EU Recommendation 1999/519/EC
verification: primary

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

method:
  indoor: exempt                # a distributed indoor system is not a mast

examples: []
