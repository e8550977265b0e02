# A profile of format 4, for the made-up meter's export in the folder `filing`.
format: 4
id: made-up-meter
table: measurements
columns: {point_id: Spot, station_id: Mast, distance_m: Range}
readings:
  - {from: Ch A, unit: dBuV/m, band: 2515-2675}
  - {from: All, unit: V/m, optional: true}
