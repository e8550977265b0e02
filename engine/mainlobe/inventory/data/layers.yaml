# How layers of buildings are read. Headers are compared without case.

# A layer comes from a public map if a header has a colon, as in `building:levels`, or is one of
# these, or if its column `building` holds one of `building_kinds`.
map_headers: ["@id", osm_id, osm_way_id, osm_type, full_id, other_tags, has_parts, facade_material, roof_material]
building_kinds: ["yes", house, apartments, residential, detached, commercial, industrial, retail, office, school, garage, service, roof]
# In such a layer a header of one word is a map tag, and is not read unless `tags` lists it or it is
# exactly the name of one of Mainlobe's columns. These names are map tags all the same.
also_map_tags: [material, operator, floor, district, date, instrument, load]

# The headers that give each field in any table with outlines, best first.
tags:
  point_id: [id, "@id", osm_id, full_id, objectid, fid]
  name: [name, names]
  top_height: ["building:height", render_height, measuredheight, hauteur]
  floors: ["building:levels", building_levels, num_floors, levels, storeysaboveground, nombre_d_etages]
  height: [height]
# OpenStreetMap counts the floors inside a roof apart.
roof_floors: ["roof:levels", roof_levels]
# These are the heights of a part of a building, and never its top.
not_the_top: [roof_height, roof height, "roof:height", min_height, min_floor, "building:min_level", level, num_floors_underground]

# A ray can pass under or over these, so they block nothing.
not_solid:
  raised: [min_height, min_floor, "building:min_level"]
  values:
    building: [roof, carport, greenhouse, construction, "no"]
    class: [roof, carport, greenhouse]
    is_underground: ["true", "1"]
    location: [underground]

# A feature with one of these tags is a part of a building. Parts stand for the outline round them if
# they leave no more than a sliver of it uncovered, and the highest is not much lower than it.
parts: {tags: ["building:part", building_part, building_id], sliver_m: 0.25, lower_by_m: 1}

# A tile of 3DBAG has a layer of whole buildings, and draws them again in each level of detail. The
# first of the `drawings` that it has is read, with the `attributes` of the whole that has its key.
tile:
  whole: pand
  drawings: [lod13_2d, lod22_2d, lod12_2d]
  solids: [lod12_3d, lod13_3d, lod22_3d]
  keys: [identificatie, fid]
  attributes: [identificatie, b3_h_maaiveld]

# A run with more outlines than this clears most of them by a bound, instead of searching each.
large_layer: 1000

# An antenna this near to a building's outline, and no more than this above its top, counts as inside
# it. Registers round positions to a metre or worse, and a panel is over a metre long.
beside_wall_m: 2
above_top_m: 1
# If the antenna is really clear of the building, it stands at most this far above the roof.
pole_m: 6
