# Units by family. A value becomes the family's first unit as `value * scale + offset`, after
# `convert` (see `cells/numbers.py`) where one is named. A figure that counts steps, such as tenths, is
# first multiplied by `step`. `names` are further spellings.
power:
  W: {names: [watt, watts, 瓦]}
  kW: {scale: 1000, names: [千瓦]}
  mW: {scale: 0.001, names: [毫瓦]}
  dBm: {convert: from_db, scale: 0.001, names: [毫瓦分贝, 分贝毫瓦]}
  0.1dBm: {step: 0.1, convert: from_db, scale: 0.001, names: [0.1毫瓦分贝, 1/10 dBm, dBm/10, tenths of dBm, deci dBm]}
  dBW: {convert: from_db}
gain:
  dBi: {}
  dBd: {offset: 2.15}
  linear: {convert: to_db, names: [ratio, times, 倍, 倍数]}
frequency:
  MHz: {names: [M, 兆, 兆赫]}
  GHz: {scale: 1000, names: [G]}
  kHz: {scale: 0.001}
  Hz: {scale: 0.000001}
channel:
  MHz: {}
  EARFCN: {}
  NR-ARFCN: {}
  GSCN: {}
  UARFCN: {}
  GSM: {}
  CDMA: {}
length:
  m: {names: [metre, metres, meter, meters, 米]}
  km: {scale: 1000, names: [千米, 公里]}
  cm: {scale: 0.01, names: [厘米]}
  mm: {scale: 0.001, names: [毫米]}
  ft: {scale: 0.3048, names: [feet, foot, 英尺]}
angle:
  deg: {names: [°, degree, degrees, 度]}
  0.1deg: {step: 0.1, names: [0.1°, 0.1 degree, 0.1度]}
coordinate:
  deg: {names: [°, degree, degrees, dd, 度]}
  # A bare figure is then packed: 30.303130 and 303031.30 are both 30°30'31.30".
  dms: {names: [度分秒, ddmmss, dddmmss, ddmmssss, deg min sec, degrees minutes seconds]}
decibel:
  dB: {}
share:
  fraction: {names: [0-1]}
  "%": {scale: 0.01, names: [pct, percent, 百分比]}
count:
  number: {names: [个, rb, 层]}
density: &density
  W/m2: {names: [W/m, 瓦/平方米]}
  uW/cm2: {scale: 0.01, names: [μW/cm2, uW/cm, 微瓦/平方厘米]}
  mW/cm2: {scale: 10, names: [mW/cm, 毫瓦/平方厘米]}
  mW/m2: {scale: 0.001, names: [mW/m]}
  uW/m2: {scale: 0.000001, names: [μW/m2, uW/m, 微瓦/平方米]}
  nW/cm2: {scale: 0.00001, names: [nW/cm]}
  dBm/m2: {convert: from_db, scale: 0.001, names: [dBm/m, dBmW/m2]}
  dBW/m2: {convert: from_db, names: [dBW/m]}
field:
  V/m: {names: [伏/米]}
  mV/m: {scale: 0.001}
  uV/m: {scale: 0.000001, names: [μV/m]}
  dBuV/m: {convert: from_db_of_field, scale: 0.000001, names: [dBμV/m]}
  dBmV/m: {convert: from_db_of_field, scale: 0.001}
  dBV/m: {convert: from_db_of_field}
# A reading of either quantity becomes the power density of a plane wave.
reading:
  <<: *density
  V/m: {convert: from_e_field, names: [伏/米]}
  mV/m: {convert: from_e_field, scale: 0.000001}
  uV/m: {convert: from_e_field, scale: 0.000000000001, names: [μV/m]}
  dBuV/m: {convert: from_db_of_e_field, scale: 0.000000000001, names: [dBμV/m]}
  dBmV/m: {convert: from_db_of_e_field, scale: 0.000001}
  dBV/m: {convert: from_db_of_e_field}
  A/m: {convert: from_h_field}
# An uncertainty may also be in the unit of its reading.
uncertainty:
  dB: {}
  "%": {names: [pct, percent]}
  V/m: {}
  W/m2: {}
  uW/cm2: {names: [μW/cm2]}
  mW/cm2: {}
  mW/m2: {}
# `limits` names the rule set whose limits a meter shows a percentage of. `%rules` is the run's own.
percent:
  "%": {scale: 0.01, names: [pct, percent]}
  "%rules": {scale: 0.01, names: [rules]}
  "%GB8702": {scale: 0.01, limits: cn-gb8702, names: [GB8702]}
  "%ICNIRP": {scale: 0.01, limits: icnirp-1998, names: [ICNIRP]}
  "%ICNIRP-occupational": {scale: 0.01, limits: icnirp-2020-occupational, names: [ICNIRP-occupational]}
  "%FCC": {scale: 0.01, limits: us-fcc, names: [FCC]}
  "%FCC-occupational": {scale: 0.01, limits: us-fcc-occupational, names: [FCC-occupational]}
  "%SC6": {scale: 0.01, limits: ca-sc6, names: [SC6]}
  "%SC6-controlled": {scale: 0.01, limits: ca-sc6-occupational, names: [SC6-controlled]}
