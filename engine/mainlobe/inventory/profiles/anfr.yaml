# Field measurements published by France's frequency agency, ANFR. The per-service columns are not read.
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
