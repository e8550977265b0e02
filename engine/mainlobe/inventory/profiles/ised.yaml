# The site data extract of terrestrial spectrum licences from Canada's regulator, ISED.
id: ised
title: ISED site extract (Canada)
table: stations
crs: wgs84
decimal: "."
columns:
  # The extract has no station id, so a station is one licensee's antennas at one position.
  station_id: {from: [latitude, longitude], separator: ","}
  operator: licensee_name*
  name: location
  frequency_mhz: tx_frequency
  power_dbm: tx_power
  gain_dbi: tx_ant_gain
  loss_db: tx_line_loss
  latitude: latitude
  longitude: longitude
  height_m: tx_ant_height
  azimuth_deg: tx_ant_azimuth
  # An elevation angle is negative below the horizon.
  downtilt_deg: {from: tx_ant_elevation_angle, sign: reversed}
  # A width of 1 is a placeholder, which would leave every other direction unchecked.
  h_beamwidth_deg: {from: tx_ant_horiz_beamwidth, values: {1: null}}
  v_beamwidth_deg: tx_ant_vert_beamwidth
  indoor: {from: site_type, values: {I: yes, O: no}}
