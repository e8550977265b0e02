# Field measurements published by France's frequency agency, ANFR.
# `Niveau global` is 0 where only a selective meter was used. `Cumul_CasB` is that meter's sum over all
# services, and the higher of the two is taken.
id: anfr
title: ANFR field measurements (France)
table: measurements
crs: wgs84
decimal: ","
columns:
  point_id: Numéro de mesure
  name: Commune
  category: Type d'environnement
  latitude: Latitude
  longitude: Longitude
  date: Date de mesure
  e_field_v_m: Niveau global
readings:
  - {from: Cumul_CasB, unit: V/m, optional: true}
