# The Dutch antenna register, flattened to a row for each antenna and frequency.
id: antenneregister
title: Antenneregister (Netherlands)
table: stations
crs: EPSG:28992
decimal: "."
recognise: [type]
columns:
  station_id: ID
  x_m: x
  y_m: y
  height_m: height
  azimuth_deg: angle
  frequency_hz: frequency_hz
  eirp_dbw: eirp_dbw
