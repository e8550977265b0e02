# The export of licensed mobile stations from Brazil's regulator, ANATEL.
id: anatel
title: ANATEL licence export (Brazil)
table: stations
crs: wgs84                      # SIRGAS 2000 is within a metre of it
decimal: "."
columns:
  station_id: NumEstacao
  operator: NomeEntidade
  frequency_mhz: FreqTxMHz
  power_w: PotenciaTransmissorWatts
  gain_dbi: GanhoAntena
  latitude: Latitude
  longitude: Longitude
  height_m: AlturaAntena
  azimuth_deg: Azimute
  # Some operators file a downtilt as negative and others as positive.
  downtilt_deg: {from: AnguloElevacao, sign: absolute}
  # A beamwidth of 0 was not filled in. The export has no vertical beamwidth.
  h_beamwidth_deg: {from: AnguloMeiaPotenciaAntena, values: {0: null}}
  indoor: {from: ClassInfraFisica, values: {Indoor: yes}, otherwise: no}
ignore: [_id]
