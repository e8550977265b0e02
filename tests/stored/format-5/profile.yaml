# A profile of format 5, for the made-up buildings in the folder `filing`.
format: 5
id: made-up-blocks
table: points
columns: {part_of: Block, footprint: WKT, top_above_sea_m: Top, ground_elevation_m: Ground, roof_access: Terrace}
