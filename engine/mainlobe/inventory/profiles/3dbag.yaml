# The buildings of the Netherlands, from 3DBAG, in a flat layer that has the ground level too.
id: 3dbag
title: 3DBAG buildings (Netherlands)
table: points
decimal: "."
columns:
  # A building has a row for each part of another height.
  part_of: identificatie
  # Both heights are above sea level. The highest point of the roof leaves no attic unchecked.
  top_above_sea_m: b3_h_max
  ground_elevation_m: b3_h_maaiveld
ignore: [b3_h_50p, b3_h_70p, b3_h_min, b3_bouwlagen, status]
