# The same as `3dbag`, under the names that the downloads of 3DBAG give the heights of roofs.
id: 3dbag-download
title: 3DBAG buildings (Netherlands), as downloaded
table: points
decimal: "."
columns:
  # A building has a row for each part of another height.
  part_of: identificatie
  # Both heights are above sea level. The highest point of the roof leaves no attic unchecked.
  top_above_sea_m: b3_h_dak_max
  ground_elevation_m: b3_h_maaiveld
ignore: [b3_h_dak_50p, b3_h_dak_70p, b3_h_dak_min, b3_bouwlagen, status]
