# What editors show for each key of a rule set. docs/reference/rules.md has more.
format: The version of this format.
id: The rule set's name in results.
extends: A shipped id, or a file beside this one, to start from.
title: Text for people, or one text for each language.
source: The standard or publication.
clause: The place in the source.
verification: Whether the figures were read in the legal text, in a reproduction, or not confirmed.
notes: Remarks for the Summary sheet.
leaves_out: What of the regime this rule set does not cover.
effective_from: The first day in force.
effective_to: The last day in force.
display_unit: The unit of the workbook.
governs: The quantity that is used where a row gives several.
edges: Which row owns a frequency that two rows share.
limits: Rows by frequency, or one limit for all. In a check, also another rule set's id.
from_mhz: The lower edge.
to_mhz: The upper edge.
checks: The checks by name.
scope: What is added up. `network` is one operator over all its sites.
fraction: The share of the limit, as in 1/5 or 20%.
of: Whether the fraction is of power density or of field strength.
within_m: Count only what stands this near.
setback_m: The least horizontal distance between a station and a point.
when: Apply the check only if all of these hold.
unless: Skip the check if any of these holds.
category: Kinds of place.
operator: Operators' names.
only_mhz: Every frequency that the check adds up lies in this range.
near: A listed point of these kinds is this near.
action: Makes the check advisory. Exceeding it sets this action and changes no verdict.
method: The constants of the calculation.
exemptions: Stations from which some checks are lifted.
below: Thresholds of power by frequency. Each may be a formula in f (MHz) and R (m).
inclusive: Whether the threshold itself is exempt, or the setback itself too near.
categories: Further kinds of place, or further words for one.
bands: Names that inventories may use for frequency ranges.
reflection: The factor on power for ground reflection.
building_loss_db: The loss allowed for each material of a point's building.
roof_loss_db: The loss allowed on the floors under a roof, for the antennas that stand on it.
roofs: Which roofs decide verdicts. `accessible` means those of buildings with roof_access.
duty_cycle: Allows the inventory's duty_cycle column.
power_reduction: Allows the inventory's power_reduction column.
least: The lowest factor that is accepted.
default: The factor for rows that give none.
calculation_is_final: Fail on the envelope instead of asking for a measurement.
responsibility_share: The share of a limit above which a station answers for an excess.
open_values: Whether a verdict that depends on an open value is INCOMPLETE with a question, or fails on the worst value.
assumed_downtilt_deg: The range of a tilt that is not filed.
most_v_beamwidth_share: A blank vertical beamwidth may be up to this many times its estimate.
least_v_beamwidth_share: A vertical beamwidth that is not filed may be as little as this share of its estimate.
assumed_h_beamwidth_deg: The range of a horizontal beamwidth that is not filed.
assumed_sector_beamwidth_deg: The same on a mast with several azimuths.
examples: The rule set's own tests.
expect: Output columns and their values, as in 3.33 or 13.25 +- 0.04.
near_field_model: Close to an antenna, treat it as an aperture, keep the far-field formula, or use the cylindrical one of OET Bulletin 65.
body_mean: The limit is on the mean over a standing person, and not on each spot.
roof_heights_m: The heights above a roof's surface between which it is judged.
assumed_steering_deg: How far a pattern that is one beam may be steered sideways, and up or down, if that is not filed.
remedies: How far a proposed change may go.
measurements: How readings are averaged, how long they hold, and where they are required.
average: The mean of power density, the mean of field strength, or the highest.
uncertainty: Whether the stated uncertainty of a reading is only shown, or is added to it.
without: The technologies that this leaves out of its sums and its conditions, such as link.
unchecked: The verdict of a point that no binding check covers.
clears_fail: Whether a valid low reading clears a predicted FAIL.
max_age_days: A reading older than this is stale.
monitor_within_m: Sensitive points this near to a station need a reading.
inspection: How stations are ranked for a visit.
weights: The points that each reason adds at most.
sample: The share of the unranked stations that is drawn at random.
shares: Each operator's share of the limit. `others` stands for all the rest.
operators: Other names for each operator.
summed_by: The quantity that is used in place of `governs` where several frequencies meet.
setback_per_height: The setback is at least this many times the height of the site's highest antenna.
forbidden: Makes the check a ban. A station that meets its conditions fails, whatever its exposure is.
technology: 2G, 3G, 4G, 5G or link. In a row of limits, the carriers for which it replaces the other rows.
any_mhz: Some frequency that the check adds up lies in this range.
min_height_m: The antennas are at least this high.
max_height_m: The antennas are at most this high.
indoors: The point is indoors, or with `no`, outdoors.
outdoors: Further categories that are in the open air.
lifts: The checks that the exemption lifts. By default, all but totals and bans.
beyond_m: No person comes nearer to the antennas than this.
erp_w: A threshold of radiated power, over a half-wave dipole.
eirp_w: A threshold of radiated power, over an isotropic antenna.
power_w: A threshold of input power.
classes: Classes of installation by name. A station is of the first that it fits.
site_factor: Allows the inventory's site_factor column, a factor on distance. This value is for a blank.
rings: Report each site's highest exposure above level ground, ring by ring.
edges_m: The outer edge of each ring.
height_m: The height above the ground.
workers: A shipped id, or a file beside this one, whose checks hold for workers.
signs: The signs that roofs need, by their highest ratio.
steps: The signs, from the mildest to the gravest.
above: The sign is due where the ratio is above this.
limit: Whose limit that is a ratio to.
word: The sign's signal word.
colour: green, blue, yellow, orange, red, or a code in quotes such as "#1F5FA8".
requires: What must be done on a roof that has this sign.
