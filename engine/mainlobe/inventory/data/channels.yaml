# LTE bands (3GPP TS 36.101, table 5.7.3-1): the downlink range in MHz and its first EARFCN.
# Channels are 0.1 MHz apart. NR bands of the same number share the range.
lte:
  1: [2110, 2170, 0]
  2: [1930, 1990, 600]
  3: [1805, 1880, 1200]
  4: [2110, 2155, 1950]
  5: [869, 894, 2400]
  7: [2620, 2690, 2750]
  8: [925, 960, 3450]
  12: [729, 746, 5010]
  13: [746, 756, 5180]
  14: [758, 768, 5280]
  17: [734, 746, 5730]
  18: [860, 875, 5850]
  19: [875, 890, 6000]
  20: [791, 821, 6150]
  25: [1930, 1995, 8040]
  26: [859, 894, 8690]
  28: [758, 803, 9210]
  29: [717, 728, 9660]
  30: [2350, 2360, 9770]
  32: [1452, 1496, 9920]
  34: [2010, 2025, 36200]
  38: [2570, 2620, 37750]
  39: [1880, 1920, 38250]
  40: [2300, 2400, 38650]
  41: [2496, 2690, 39650]
  42: [3400, 3600, 41590]
  43: [3600, 3800, 43590]
  48: [3550, 3700, 55240]
  66: [2110, 2200, 66436]
  71: [617, 652, 68586]
# Bands that only NR has (TS 38.104, tables 5.2-1 and 5.2-2).
nr:
  77: [3300, 4200]
  78: [3300, 3800]
  79: [4400, 5000]
  257: [26500, 29500]
  258: [24250, 27500]
  260: [37000, 40000]
  261: [27500, 28350]
# The NR raster (TS 38.104, table 5.4.2.1-1): first channel, its frequency, and the step in MHz.
nr_raster:
  - [0, 0, 0.005]
  - [600000, 3000, 0.015]
  - [2016667, 24250.08, 0.06]
# The raster of NR's synchronisation signal (TS 38.104, table 5.4.3.1-1), in the same form. Below
# 3000 MHz this line is within 0.3 MHz of the true raster.
gscn_raster:
  - [0, 0.15, 0.4]
  - [7499, 3000, 1.44]
  - [22256, 24250.08, 17.28]
# Older systems: first and last channel, the downlink frequency of the first, and the step in MHz.
# The figures are from secondary sources and vendors' manuals, not from the standards themselves.
# Where two bands share their numbers, the first is taken unless the row points to the second.
GSM:
  - [0, 124, 935, 0.2]
  - [128, 251, 869.2, 0.2]
  - [512, 885, 1805.2, 0.2]
  - [955, 1023, 921.2, 0.2]
  - [512, 810, 1930.2, 0.2]
CDMA:
  - [1, 799, 870.03, 0.03]
  - [991, 1023, 869.04, 0.03]
  - [0, 1199, 1930, 0.05]
# UMTS bands 1 and 8. The offset of band 8 is not confirmed.
UARFCN:
  - [10562, 10838, 2112.4, 0.2]
  - [2937, 3088, 927.4, 0.2]
# The words for each technology, under the numbering of its channels. Earlier entries go first.
technologies:
  UARFCN: [wcdma, umts, hspa, 3g]
  CDMA: [cdma, cdma2000, evdo, 1xrtt]
  GSM: [gsm, dcs, egsm, gprs, bcch, 2g]
  NR-ARFCN: [nr, 5g, 5gnr, gnodeb, gnb]
  EARFCN: [lte, 4g, nb iot, enodeb, enb]
# People and meters name a band by a technology and a round figure, as in `LTE 1800` or `L18`. These
# are the downlinks that they mean, unless the rule set gives the name a range of its own.
everyday:
  technologies: [gsm, egsm, dcs, pcs, umts, wcdma, hspa, cdma, lte, td lte, nb iot, nr, fdd, tdd, mobile, tm, 2g, 3g, 4g, 5g]
  # After one of these letters, a figure under 100 counts hundreds of MHz.
  letters: [g, d, u, l, n]
  bands: {600: b71, 700: [729, 803], 800: b20, 850: b5, 900: b8, 1400: b32, 1500: b32, 1800: b3, 1900: b25, 2100: b1,
    2300: b40, 2500: b41, 2600: b41, 3400: n78, 3500: n78, 3600: n78, 3700: n78, 4900: n79, 26000: n258, 28000: n257}
