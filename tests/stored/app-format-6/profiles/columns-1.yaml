id: columns-1
table: stations
recognise:
- station_id
- frequency_mhz
- x_m
- y_m
- azimuth_deg
- downtilt_deg
- h_beamwidth_deg
- v_beamwidth_deg
- operator
- XQ
- ZZ
- gain_dbi
columns:
  power_dbm: XQ
