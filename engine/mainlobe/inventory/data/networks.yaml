# What the figures of real networks are like. A table is held against these bounds, which are
# Mainlobe's own. No public register that it was tried on comes near them.

# A column of outdoor antennas is in doubt if its figures, taken together, are unlike any network's.
tables:
  # Broadcast masts are higher and stronger, so only carriers from this frequency on count as mobile.
  mobile_from_mhz: 790
  # A panel has at least this gain, and a mast is at least this high.
  panel_dbi: 12
  mast_m: 10
  # Each bound is broken if this `share` of the rows goes past it, at so many `stations` or more.
  high_mobile_masts: {metres: 150, share: 0.66, stations: 2}
  high_masts: {metres: 450, share: 0.66, stations: 2}
  low_panels: {metres: 4, share: 0.66, stations: 3}
  # These are for figures in decibels, among which watts are easily typed.
  strong_power: {watts: 1600, share: 0.1, stations: 2}
  # A power with no gain beside it may well be the radiated one.
  strong_power_with_no_gain: {watts: 700, share: 0.1, stations: 2}
  strong_radiation: {watts: 500000, share: 0.1, stations: 2}
  weak_power: {watts: 0.35, share: 0.66, stations: 3}

# A column that is not read could hold a field if `share` of its figures lie within `most`, and their
# median within `middle`. The bounds leave room for feet.
columns:
  share: 0.9
  stations:
    height: {most: [0, 700], middle: [5, 300]}
    downtilt: {most: [-20, 40], middle: [-15, 30]}
    ground_elevation: {most: [-430, 5500], middle: [-430, 5500]}
  points:
    height: {most: [0, 500], middle: [0, 200]}
    ground_elevation: {most: [-430, 5500], middle: [-430, 5500]}
  # A column that counts this many rows one by one is their serial number.
  serial_rows: 30
  # With one of these words in its header, a column holds none of those fields.
  other_things: [pci, tac, lac, ci, eci, nci, mcc, mnc, plmn, prach, rsi, psc, bsic, arfcn, bandwidth, fid,
    objectid, gid, uid, index, key, version, month, day, hour, age, postcode, zip, phone, house number,
    street number, population, people, pupils, students, residents, households, dwellings, beds, rooms, staff,
    users, capacity, rent, price, cost, priority, percent, temperature, humidity, pressure, speed, satellites,
    hdop, battery, voltage, length, width, perimeter, weight, 序号, 人数, 户数, 床位, 邮编, 电话, 租金, 温度, 湿度,
    带宽, 数量, 门牌, 长度, 宽度]
  # If neither stations nor points give their ground, two columns with these words may both be it.
  altitudes: [alt, altitude, altura, ele, elev, elevation, ground, terrain, z, cota, dem, dtm, asl, masl,
    amsl, 海拔, 高程, 标高]

# National grids whose references, such as TQ4123068450, start with the letters of their square. Old
# registers give latitude and longitude on the grid's own `datum`.
grids:
  - {system: "EPSG:27700", datum: "EPSG:4277", letters: 2, origin_km: [-1000, -500]}
  - {system: "EPSG:29902", datum: "EPSG:4299", letters: 1, origin_km: [0, 0]}
# A reference and a position are of one place within the first distance, beyond the reference's own
# rounding. Past the second, the column is something else.
same_place_m: [40, 2000]
