"""The frames of a prepared inventory: antenna rows, beams, masts, stations and points."""

from typing import Annotated

import polars as pl

from mainlobe.frames import common, inventory
from mainlobe.frames.common import MAST, POSITION, STATION
from mainlobe.frames.declaration import (
    Frame,
    figure,
    flag,
    number,
    only,
    optional,
    ratio,
    text,
)
from mainlobe.frames.geometry import AXES, SPACE, XYZ, Volumes

ANTENNA = number("antenna", "The antenna's number, from 0. Its carriers share it.")
SITE = (
    *number("site operator_at_site", "The numbers of the site, and of the operator's part of it."),
    *number("operator_network", "The number of the operator, over all of its sites."),
)
SETBACK = optional(
    figure("setback_{check}", "m", "The distance that the station must keep under the check.")
)
APPLIES = flag("applies_{check}", "The check's conditions on stations hold here.")
AT_1_M = figure(
    "lobe_{table} floor_{table}",
    "m²",
    "The on-axis lobe and the scatter floor at one metre, as ratios to the table's limit.",
)
BEAM_SHAPE = (
    *figure("boresight_deg", "°", "The middle of the bearings to which the beam can point."),
    *figure("h_beamwidths_per_deg", "1/°", "One over the beamwidth; 0 if there is no azimuth."),
    *figure("v_beamwidths_per_deg", "1/°", "One over the vertical beamwidth."),
    *figure("lobe_top_deg lobe_bottom_deg", "°", "The main lobe's edges, below the horizon."),
)
BEAM_DETAILS = (
    *figure("steering_deg", "°", "How far the beam is steered to a place, or if negative from it."),
    *figure("rotation_deg", "°", "The mechanical tilt by which a vendor's pattern is rotated."),
    *figure("tipped_deg", "°", "How far it may be tipped either way, if that tilt is open."),
    *figure("shift_deg shift_to_deg", "°", "The range by which its vertical cut is shifted down."),
    *figure("far_field_m", "m", "The distance at which the near field ends."),
    *figure("crossover_m", "m", "Where the cylindrical model meets the far-field formula."),
)
APERTURE = (
    *figure("wavelength_m", "m", "The wavelength at the row's lowest frequency."),
    *figure("used_tilt_deg used_tilt_to_deg", "°", "The range of downtilts that is used."),
    *figure("lean_from_deg lean_to_deg", "°", "The range of their mechanical part."),
    *figure(
        "least_length_m most_length_m least_width_m most_width_m",
        "m",
        "The least size sets the upper estimate's density, and the most its extent.",
    ),
    *figure("spreading_m", "m", "Where the upper estimate's beam starts to spread vertically."),
    *figure("fed_length_m fed_width_m", "m", "The size over which the lower estimate is spread."),
    *figure("turned_deg", "°", "How far the face may be turned from `boresight_deg`."),
    *figure("depth_m", "m", "How far the face may stand out from the antenna's centre."),
    *figure("formed_m", "m", "The distance from which the horizontal pattern holds."),
    *figure("core_length_m", "m", "The length that is surely fed."),
    *figure("adrift_m", "m", "How far the middle of that may lie from the antenna's centre."),
    *ratio("size_factor", "How much longer the antenna may be than it must, if that is open."),
    *flag("is_dish", "The antenna is a dish, whose length is its diameter."),
    *ratio("efficiency", "The aperture efficiency, if it is."),
    *figure("upper_within_m lower_within_m", "m", "The farthest at which the two estimates end."),
    *figure("upper_surely_m lower_surely_m", "m", "The nearest, if the antenna's size is open."),
)
EXEMPTION = (
    *text("exemption", "The name of the exemption that the station has, or `indoor`."),
    *flag("lifted_{check}", "An exemption lifts the check from the station."),
    *ratio("lifted_up_to_{check}", "The factor on the station's power up to which one would."),
    *text("installation_class", "The first of the rule set's classes that the station fits."),
)
ASSESSABLE = flag("assessable", "Nothing that a verdict needs is missing or unreadable.")
PROTECTION_DISTANCE = figure(
    "protection_distance_m", "m", "How far the station, by itself, exceeds a binding limit."
)

PreparedAntennas = Annotated[
    pl.DataFrame,
    Frame(
        "One antenna and carrier, with its gaps filled and its power on the run's basis.",
        inventory.Antennas,
        figure("used_gain_dbi", "dBi", "The gain that is used, within its range."),
        figure("gross_eirp_w", "W", "The nominal EIRP before the feeder loss, for exemptions."),
        figure("input_power_w", "W", "The nominal power, or what the EIRP implies, for the same."),
        text("licensee", "The operator's key, under the name that the rule set has for it."),
        figure("eirp_w", "W", "The EIRP on the run's basis."),
        flag("out_of_scope", "The row is indoor, and the rule set leaves such rows out."),
        figure("indoor_loss_db", "dB", "The loss that the rule set allows for an indoor row."),
        BEAM_SHAPE,
        BEAM_DETAILS,
        APERTURE,
        figure("limit_{table}", "W/m²", "The table's strictest limit over the row's frequencies."),
        AT_1_M,
        flag("counts", "The row's exposure can be calculated, and is added into sums."),
        ASSESSABLE,
    ),
]
DISTANCES = (
    *ratio("averaging_factor", "Duty cycle times power reduction, where the rule set allows them."),
    *figure("limit_w_m2", "W/m²", "The strictest binding limit that applies to the row."),
    *figure(
        "straight_distance_m horizontal_distance_m vertical_distance_m",
        "m",
        "The row's protection distances r, L and H.",
    ),
)
AntennaDistances = Annotated[
    pl.DataFrame, Frame("One prepared antenna row, with its limit.", PreparedAntennas, DISTANCES)
]
NetworkRows = Annotated[
    pl.DataFrame,
    Frame(
        "One prepared antenna row, with its place in the network.",
        AntennaDistances,
        MAST,
        SITE,
        ANTENNA,
        APPLIES,
        SETBACK,
        EXEMPTION,
    ),
]
HEIGHTS = figure("lowest_m highest_m", "m", "The range in which the antennas' heights lie.")
BEAM = (
    *only(inventory.Antennas, "height_m ground_elevation_m antenna_length_m"),
    *only(inventory.Antennas, "screened doubtful_ground inside_building"),
    *only(BEAM_DETAILS, "steering_deg rotation_deg tipped_deg crossover_m"),
    *BEAM_SHAPE,
    *HEIGHTS,
    *figure("from_height_m to_height_m", "m", "The same, but without end if the height is open."),
    *figure("least_shift_deg", "°", "The least by which its vertical cut is shifted down."),
    *number("h_cut v_cut", "The numbers of its cuts in `Beams.cuts_db`."),
    *flag(
        "has_pattern is_steered is_tipped is_height_open",
        "Whether it needs these terms of the model.",
    ),
)
SOURCE_BEAM = (
    *MAST,
    *number("antenna", "The antenna's number if a check asks for each antenna, and else 0."),
    *BEAM,
    *AT_1_M,
)
BeamRows = Annotated[
    pl.DataFrame,
    Frame(
        "The carriers of one mast that share a pattern, added up.",
        SOURCE_BEAM,
        figure("close_m", "m", "Within this distance they are evaluated one by one, as apertures."),
    ),
]
Carriers = Annotated[
    pl.DataFrame,
    Frame(
        "One antenna row that counts, as a beam.",
        number("row", "Its row index."),
        SOURCE_BEAM,
        APERTURE,
    ),
]
ChangedRows = Annotated[
    pl.DataFrame,
    Frame(
        "One prepared antenna row of a station's changed copy, on the real station's mast.",
        PreparedAntennas,
        MAST,
        SITE,
        ANTENNA,
        APPLIES,
        SETBACK,
        EXEMPTION,
        number("variant", "The number that the copy has as a station."),
    ),
]
SOURCE_KEY = number("key", "The number of a mast, an antenna or some masts together.")
Peaks = Annotated[
    pl.DataFrame,
    Frame(
        "One source as it is seen from far away.",
        SOURCE_KEY,
        figure(
            "all_lobes peak", "m²", "Its lobes' sum at one metre, and its envelope's peak there."
        ),
    ),
]
MastDistances = Annotated[
    pl.DataFrame,
    Frame(
        "One such source.", SOURCE_KEY, figure("distance_m", "m", "How far it gives some ratio.")
    ),
]
MastRows = Annotated[
    pl.DataFrame,
    Frame(
        "What decides to which mast, site and antenna a row belongs.",
        only(PreparedAntennas, "station station_id licensee site_id antenna_id has_position"),
        POSITION,
        only(PreparedAntennas, "height_m ground_elevation_m azimuth_deg assumed assessable counts"),
        only(PreparedAntennas, "may_join_site joins_site"),
    ),
]
PlacedMasts = Annotated[
    pl.DataFrame,
    Frame(
        "The antennas of one station at one position.",
        MAST,
        STATION,
        number("stands_for", "The mast's own station, or the one that a trial copy replaces."),
        SITE,
        text("site_name", "The site's id, or else the id of its first station."),
        SPACE,
        inventory.GROUND_ELEVATION,
        POSITION,
        XYZ,
        AXES,
    ),
]
Masts = Annotated[
    pl.DataFrame,
    Frame(
        "One mast, with how far it matters. Its number is also its row's index.",
        PlacedMasts,
        APPLIES,
        SETBACK,
        figure("unknown_reach_m", "m", "How far a row that cannot be assessed may matter."),
        flag("has_indoor", "Some of its rows are indoor and out of scope."),
        HEIGHTS,
        only(BEAM_DETAILS, "far_field_m"),
        number("beams", "How many beams it has."),
        figure(
            "own_distance_{check}", "m", "Where its station meets the check, as a point source."
        ),
        figure(
            "far_distance_m", "m", "The greatest of those. It grows with the root of the power."
        ),
        PROTECTION_DISTANCE,
        figure("relevant_m", "m", "Up to here it could, by itself, give `relevance` of a total."),
        figure("reach_m", "m", "The distance up to which it counts in binding checks."),
        figure("search_m", "m", "The distance up to which it counts in any check."),
        ASSESSABLE,
    ),
]
Stations = Annotated[
    pl.DataFrame,
    Frame(
        "One station, summed up from its rows. Its number is also its row's index.",
        STATION,
        only(inventory.Antennas, "station_id operator operator_key name district source_file"),
        number("warnings", "How many warnings there are about its rows."),
        ASSESSABLE,
        flag("transmits", "At least one of its rows counts."),
        number("antenna_rows", "How many antenna rows the station has."),
        flag("planned", "At least one of its rows is planned."),
        flag("is_absent", "It is not built yet, or the plan removes it."),
        flag("screened", "At least one of its rows is from a table with no heights."),
        common.ASSUMPTIONS,
        EXEMPTION,
        SETBACK,
        ratio("first_band last_band", "Its lowest and highest range of frequencies, as numbers."),
        figure(
            "site_distance_m",
            "m",
            "The safety distance of its site, if a check adds up sites: the root of the sum of the "
            "squares of all its carriers' distances.",
        ),
        only(PlacedMasts, "stands_for site_name"),
        POSITION,
        PROTECTION_DISTANCE,
    ),
]

VOLUME = number("volume", "The number of the building's volume, or of the first of its parts.")
TownVolumes = Annotated[
    pl.DataFrame,
    Frame("One volume of the town.", Volumes, flag("solid", "It has an outline and blocks rays.")),
]
Hosts = Annotated[
    pl.DataFrame,
    Frame(
        "A volume of a building, and a mast that stands on or against that building.",
        VOLUME,
        MAST,
        flag("on_roof", "The mast stands inside the building's outline."),
        flag("on_part", "The mast stands on or against this very volume."),
    ),
]
MastCopies = Annotated[
    pl.DataFrame, Frame("A trial copy of a mast.", MAST, number("real", "The mast that it copies."))
]
OPEN_PLACE = (
    *figure("lift_from_m lift_to_m", "m", "What may have to be added to the point's height."),
    *flag("doubtful_place", "The ground elevation of the point makes an impossible slope."),
)
# Each evaluation point takes these columns over from its point.
POINT_TRAITS = (
    *text("kind", "The point's category by its proper name. It is null if that is not known."),
    *flag(
        "indoors", "The point is indoors, as it or its category says. Null if that is not known."
    ),
    *text("material", "The material of its walls by its proper name."),
    *number("variant", "The changed copy of a station that is tried out here, for a remedy."),
    *flag("has_reading", "Somebody measured at the point."),
    *VOLUME,
    *OPEN_PLACE,
    *figure("feet_from_m feet_to_m", "m", "How high the floor may be. Null if nothing says."),
)
PreparedPoints = Annotated[
    pl.DataFrame,
    Frame(
        "One point, with cautious values in its gaps.",
        inventory.Points,
        POINT_TRAITS,
        figure("radius_m", "m", "The distance to the farthest corner of its footprint."),
        figure("building_loss_db", "dB", "The loss that the rule set allows for its `material`."),
        flag("is_building", "The point has a top, floors or a footprint, and so is searched."),
    ),
]
