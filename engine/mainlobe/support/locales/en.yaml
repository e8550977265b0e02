# What Mainlobe says, by section. Every language has the same keys and the same {blanks}.
word:
  all: All
  none: None.
  unnamed: (not named)
  "yes": "yes"
  "no": "no"
  comma: ", "
  colon: ": "
  semicolon: "; "
  brackets: " ({text})"
  error: "Error: {message}"
  rests-on: " This rests on assumptions: {assumptions}."
  near-field: " It is in the near field, where both E and H must be measured."
  lost-station: " A station with no usable position is not counted, and could change this if it stands nearby."
  still: " With missing or doubtful figures at their most favourable, it is still {sure} times."
  horizontal: horizontal
  far-field-formula: "the far-field formula"
  cylindrical-formula: "the cylindrical formula of OET Bulletin 65"
  aperture-formula: "an upper and a lower estimate for its aperture"
  vertical: vertical
  limit: " limit"
  roof: " Its roof is not counted, and may get {ratio} times a limit. Enter roof_access if people go there."
  cut-off: " Stations too far away to count may together add {ratio} times a limit, which would put the total over it. Set relevance to 0 in the rule set to count them."
  ratio-sign: ""
  row: "row {row}"
  and: " and "
  or: " or "
  on-ground: "Main lobes give {ratio} times the {check} limit at a person's height on the ground, {distance} m from the mast on bearing {bearing}°."
  also: " {sentence}"

verdict: {FAIL: FAIL, INCOMPLETE: INCOMPLETE, MEASURE: MEASURE, EXEMPT: EXEMPT, PASS: PASS, PREDICTED: FAIL, MEASURED: FAIL}
severity: {error: Error, warning: Warning, info: Note}
zone: {main lobe: main lobe, side lobe: side lobe, beyond the protection distance: beyond the protection distance}
scope: {antenna: each antenna, station: each station, operator: each operator at a site, site: each site, network: each operator over all its sites, all: all stations}
crs: {wgs84: WGS 84, plane: metres on a plane, gcj02: GCJ-02, bd09: BD-09}
stage: {reading: Reading, checking: Checking points, judging: Giving verdicts, mapping: Finding zones, writing: Writing, remedies: Finding remedies}
sheet:
  summary: Summary
  stations: Stations
  points: Points
  antennas: Antennas
  checks: Checks
  problems: Problems
  notes: Notes
  remedies: "Remedies"
  clearances: "Clearances"
  measurements: "Measurements"
  inspect: "To inspect"
  declared: "Declared"
  monitoring: "Monitoring due"
  summaries: "Summaries"
  errors: "Errors"
  fits: "Fits"
  questions: Questions
  answered: Answers used
  rates: "Rates"
  rings: "Rings"
  idle_checks: "Idle checks"
  measured-points: "Points"
  details: "Details"
  operators: "Operators"
  failures: "Failures"
  zones: "Zones"
  roofs: "Roofs"
  grounds: "Zones on the ground"
  power_downs: "Work on roofs"
  plan: "Plan"
  sample: "Random sample"

meaning:
  FAIL: "it is over a binding limit, whatever any missing or doubtful figures turn out to be."
  INCOMPLETE: "the verdict depends on data that is missing, doubtful or unreadable. The questions say what is needed."
  MEASURE: "only the allowance for side lobes, the upper estimate close to an antenna, or a source behind a building or a hill, is over a limit. Or a station's main lobes are, on ground where no point is listed. Calculation cannot settle this, but a measurement can."
  EXEMPT: the rule set exempts the station from checks of its own.
  PASS: "the calculation meets every check, whatever any missing or doubtful figures turn out to be."
  ratio: "A ratio is the exposure divided by its limit, so 1 is exactly at the limit."
  sure: "The sure ratio is what remains with every missing or doubtful figure at its most favourable, and without the sources that are blocked."

point-reason:
  over-limit: "{ratio} times the {check} limit ({main} from main lobes alone), chiefly from station {station}."
  unreadable: "The row cannot be read. {problem}"
  unassessable-station: Station {unassessed} may count here but has a row that cannot be assessed, so exposure may be higher than shown.
  side-lobes: Up to {ratio} times the {check} limit with the allowance for side lobes, but {main} from main lobes alone. Measure here.
  near-field: "Close to an antenna, whose inner feed is not known, this point gets between {main} and {ratio} times the {check} limit. Measure here."
  close-over-limit: "Close to an antenna, between {main} and {ratio} times the {check} limit, chiefly from station {station}."
  body-mean: "Close to an antenna, up to {ratio} times the {check} limit. That limit is on the mean over a standing person, of which only {main} times is certain. Measure here, over the body."
  nothing-in-range: No listed station is in range. It passes only if the list of stations is complete.
  within-limits: Meets every check.
  not-assessed: No figure could be calculated.
  too-close: "Station {station} is {distance} m away, inside the {setback} m of the {check} check."
  no-check: No binding check of the rule set applies here.
  unchecked: "No binding check of the rule set applies here. See the warning about the rule set."
  open-value: "Up to {ratio} times the {check} limit, but {sure} with missing or doubtful figures at their most favourable. It depends on: {open}. See the questions."
  shielded: "{main} times the {check} limit from main lobes if nothing stood in the way, but a building or the terrain does. Measure here."
  antenna-inside: "As the inputs stand, an antenna of station {station} may be inside this building, so its figures mean little. It depends on: {open}. See the questions."
  beside-inside: "At least {sure} times the {check} limit. Another antenna may be inside this building, so the higher figures mean little."
  maybe-too-close: "A station is {distance} m away, which may be inside the {check} setback. It depends on: {open}. See the questions."

station-reason:
  over-limit: "{ratio} times the {check} limit at point {point} ({main} from main lobes alone)."
  share-of-excess: Gives {share}% of the {check} limit at point {point}, where the sum is {ratio} times that limit.
  unassessable-row: "{count} of its rows cannot be assessed. {problem}"
  unreadable-point: Its point {point} cannot be read. See the problems.
  unknown-sum: "It gives enough of the sum at point {point} to answer for an excess, and that sum is not known, because a neighbour's row cannot be assessed."
  unchecked: "No binding check of the rule set applies at point {point}. See the warning about the rule set."
  no-points: No readable point was given, so only its distances were calculated.
  side-lobes: Up to {ratio} times the {check} limit at point {point} with the allowance for side lobes. Measure there.
  near-field: "Between {main} and {ratio} times the {check} limit at point {point}, which is close to an antenna. Measure there."
  close-over-limit: "Between {main} and {ratio} times the {check} limit at point {point}, which is close to an antenna."
  body-mean: "Up to {ratio} times the {check} limit at point {point}, which is close to an antenna. That limit is on the mean over a standing person. Measure there, over the body."
  share-of-side-lobes: Gives up to {share}% of the {check} limit at point {point}, where the sum may be {ratio} times that limit. Measure there.
  indoor: An indoor system, which the rule set leaves out of scope.
  exempt: "Exempt: {exemption}. It still counts in totals."
  nothing-in-range: No listed point is in range. It passes only if the list of points is complete.
  within-limits: Meets every check at every point in range.
  not-assessed: No figure could be calculated.
  too-close: "Point {point} is {distance} m away, inside the {setback} m of the {check} check."
  open-value: "Up to {ratio} times the {check} limit at point {point}, but {sure} with missing or doubtful figures at their most favourable. It depends on: {open}. See the questions."
  shielded: "{main} times the {check} limit at point {point} if nothing stood in the way, but a building or the terrain does. Measure there."
  antenna-inside: "As the inputs stand, an antenna may be inside building {point}, so the figures there mean little. It depends on: {open}. See the questions."
  beside-inside: "It adds to at least {sure} times the {check} limit at point {point}. Another antenna may be inside that building, so the higher figures mean little."
  forbidden: "Forbidden by the check {ban}, whatever its exposure is."
  maybe-forbidden: "The check {ban} may forbid it, depending on a missing or doubtful figure. See the questions."
  maybe-too-close: "Point {point} is {distance} m away, which may be inside the {check} setback. It depends on: {open}. See the questions."
  ground-excess: "{ground} Check the antenna's height and tilt. If they are right, measure there, and keep people out meanwhile."
  removed: "The plan removes all of its antennas."

assumed:
  supplied: "{name} supplied as {value}"
  declared: "{name} marked as assumed in the file"
  azimuth_deg: no azimuth, so any direction
  h_beamwidth_deg: no horizontal beamwidth, so the rule set's range
  v_beamwidth_deg: vertical beamwidth estimated from the gain
  height_m: no antenna height, so at worst level with each point
  downtilt_deg: tilt not fully known, so the rule set's range
  gain_dbi: no gain beside the EIRP, so the rule set's default gain shapes the beam
  load: no load, so full load
  ground_elevation_m: no ground elevation, so level ground
  position: no position, so that of its station or site
  operator: no operator, so that of the station's other rows
  point_height_m: no point height, so a person on the ground is assumed; a higher floor may get far more exposure
  bearing_deg: no bearing, so the worst direction is used
  antenna: measured from one of several antennas, so the worst of them is used
  neighbours: its station has no position, so no other site is counted
  indoor: indoor antennas nearby are left out
  doubtful_gain: a gain that is too high for its beam
  category: category blank or not known, so the strictest checks
  building_loss_db: lowered by the rule set's loss for its building material
  duty_cycle: lowered by a duty cycle, as the rule set allows
  power_reduction: lowered by a power reduction factor, as the rule set allows
  duty_cycle_refused: duty cycle not applied, or not in full, as the rule set does not allow it
  power_reduction_refused: power reduction not applied, or not in full, as the rule set does not allow it
  top_height_m: "no building height, so from one floor up to the antennas' height"
  floor_height_m: "no floor height, so the rule set's default is used"
  antenna_inside: "an antenna stands within the building as it was searched; check both heights"
  filed_twice: "perhaps filed twice, and counted twice"
  tilt_sign: most tilts point upward, so either sign
  tilt_reversed: tilt read with the other sign, as answered
  impossible_gain: an impossible gain, so from what its beam implies to the most for its kind
  placeholder_gain: a placeholder gain, so up to that of its model or kind
  channels: power perhaps for each channel, so up to that times their count
  carriers: power perhaps for each carrier, so up to that times their count
  times_channels: power multiplied by the count of channels, as answered
  times_carriers: power multiplied by the count of carriers, as answered
  maybe_copy: perhaps filed twice, so counted once or twice
  copy: a copy that is not counted, as answered
  other_column: a column that is not read may change a value
  from_other_column: a value changed by another column, as answered
  mast_elevation: no ground elevation, so that of its mast
  doubtful_ground: an impossible slope, so level ground or as filed
  maybe_one_site: near a mast with another site id, so one site or two
  one_site: one site with a mast that has another site id, as answered
  from_floor: height worked out from the floor
  from_description: floor taken from the description
  other_height: its floor or description suggests another height, so up to that
  distance_range: a range of distances, so the worst of them is used
  side: a side for its bearing, so the worst within 45°
  drop_sign: a height difference of either sign
  stations_position: its position is the station's, so placed by its distances
  no_channels: power for each channel with no count, so up to the most there may be
  no_carriers: power for each carrier with no count, so up to the most there may be
  several_powers: several powers in one cell, so one of them or their sum
  power_per_band: one power for several bands, so shared or in each
  digital_tilt: a digital tilt that cannot be read, so any tilt
  digital_azimuth: a digital azimuth that cannot be read, so any bearing
  tilt_pair: two tilts in one cell, so up to their sum
  several_patterns: several patterns fit, so any of them
  maybe_deleted: perhaps out of service, so counted or not
  deleted: out of service and not counted, as answered
  maybe_one_station: filed under nearly the same id, so one station or two
  from_terrain: "ground elevation taken from the terrain model"
  inside_building: "filed inside a building, so there or clear of it"
  roof_loss_db: "the rule set's roof loss is allowed for the antennas on this building"
  site_factor: "no factor is filed for the site's surroundings, so the rule set's own"
  indoors: "not known to be indoors or outdoors, so the checks for both"
  changed: "settings changed by the plan"
  maybe_replaced: "a row that a refiling may have replaced or withdrawn"
  station_height: "the height of its sector, as the plan gives none"
  station_downtilt: "the downtilt of its sector, as the plan gives none"
  answered: "{name} taken from an answer"

digest:
  title: "RF exposure check of base stations"
  subtitle: "Made by Mainlobe {version} on {date}."
  read: Read
  stations-rows: "{count:,} antenna row(s)"
  points-rows: "{count:,} point(s)"
  skipped: "{count:,} other row(s) left out"
  profile: profile {name}
  rules: Rule set
  source: "Source: {source}"
  check: "Check {name}: {terms}"
  whole-limit: the whole limit
  fraction-of-power: "{fraction} of the power density limit"
  fraction-of-field: "{fraction} of the field strength limit"
  basis-nominal: "Each power is the nominal one, and is not lowered for the actual load."
  basis-actual: "The power is the actual power, at the stated load."
  cut-off: "A station counts at a point if it is within {radius} m. A farther one counts if it can reach {relevance}% of the total limit there, or a limit of its own. Counting all stations would give higher totals."
  no-cut-off: Every station counts at every point.
  model-envelope: "The model gives each antenna a cautious outline of its main and side lobes, called its envelope. It is for free space, with a reflection factor of {reflection}. It is a screening estimate, not a proven bound. The ground is taken as level unless both elevations are given."
  model-on-axis: "The model uses the full gain in every direction, in free space, with a reflection factor of {reflection}. The ground is taken as level unless both elevations are given."
  model-aperture: "Close to an antenna, a PASS rests on an upper estimate for its size, and a FAIL on a lower one."
  verdicts: Verdicts
  stations-alone: "Passed with no listed point in range: {count:,} station(s)."
  points-alone: "Passed with no listed station in range: {count:,} point(s)."
  no-points: "No points were given, so no station can pass. Add a table of points."
  by-operator: Stations by operator
  worst-stations: Worst stations
  worst-points: Worst points
  meanings: How to read this
  assumptions: Assumptions
  assumed-antennas: "{count:,} antenna row(s): {what}"
  assumed-points: "{count:,} point(s): {what}"
  indoor-exempt: "{count:,} antenna row(s): indoor, so out of scope and left out of totals"
  indoor-assess: "{count:,} antenna row(s): indoor, and counted like any other, with a loss of {loss} dB"
  problem: "{severity} at {place}: {message}"
  problems-like: "{severity} x {count:,}, first at {place}: {message}"
  more: ... and {count:,} more.
  totals-low: Totals may be too low
  results: Results
  hashes: SHA-256 of the rule set and the inputs
  continued: The {rows:,} rows of {name} are past Excel's limit, and continue over {sheets} sheets.
  nothing-to-mark: No input is an xlsx workbook, so there is no marked-up copy.
  as-of: "The rules are those in force on {date}."
  stations-action: "Advised to {action}: {count:,} station(s)."
  points-action: "Advised to {action}: {count:,} point(s)."
  near-field: "In the near field of an antenna, where both E and H must be measured: {count:,} point(s)."
  caused: "The plan gives {count:,} point(s) a worse verdict."
  no-remedy: "No single change works for {count:,} station(s). The note in the remedies table says why."
  ground: "Highest exposure at ground level, each station alone"
  measurements-rows: "{count:,} row(s) with readings"
  by-filing: "Stations by filing"
  by-district: "Stations by district"
  screening: "Screening"
  understated: "Understated: {count:,} declared figure(s)."
  unmonitored: "Near a station, with no current reading: {count:,} point(s)."
  readings: "Measured: {count:,} reading(s)."
  readings-over: "Over a limit: {count:,} reading(s)."
  readings-above: "Above the prediction, so the filing or the model is wrong: {count:,} reading(s)."
  readings-copied: "Suspected of being copied: {count:,} reading(s)."
  highest-readings: "Highest readings, in {unit}"
  visit: "{rank}. {name}, {verdict}: {reasons}."
  readings-only: "No antenna parameters are given, so the readings are judged against the limits alone."
  to-parquet-worst: "{name} has {rows:,} rows, which is too many for a workbook. Its sheet shows the {shown:,} worst; all are in {file}."
  to-parquet-first: "{name} has {rows:,} rows, which is too many for a workbook. Its sheet shows the first {shown:,}; all are in {file}."
  questions: Questions that settle the most verdicts
  points_waiting: "{count:,} point(s)"
  stations_waiting: "{count:,} station(s)"
  holds-up: " It holds up: {counts}."
  how-to-answer: Fill in the Answer column of the Questions sheet, save it under another name, and run again with --answers FILE.
  answers-used: "Used: {count:,} answer(s)."
  answers-unused: "Not used: {count:,} answer(s). The problems say why, and name each cell."
  open-ask: "A figure that is missing or doubtful is called an open value, and is taken as a range. A FAIL holds at its most favourable end, and a PASS at its worst."
  open-worst: "A figure that is missing or doubtful is called an open value. It is taken at its worst, for a FAIL too."
  overruled: " As filed, it could fail up to {count:,} point(s)."
  list-rows: "{count:,} station(s) with no antenna parameters"
  incomplete: "This run is incomplete, so totals may be too low"
  predicted: "Failed by prediction alone, with no reading over a limit: {stations:,} of the stations and {points:,} of the points."
  measured-stations: "Stations and their highest readings, in {unit}"
  disagreements: "Where reading and prediction disagree, in {unit}"
  conclusions: "Filed conclusions that disagree with the verdicts"
  conclusion: "{name}: filed as {filed} in {file}, but {ours} here."
  rates-absent: "The inputs do not show: {names}."
  remedies-predicted: "These changes answer the prediction. No reading is over a limit at the {count:,} of these station(s) that have readings."
  roofs: "Passed, with a roof that is not counted and may be over a limit: {count:,}. See the ratio on the roof."
  shielded: "To be measured because a building or the terrain is in the way: {count:,}."
  bounded: "Buildings cleared by an upper bound, whose figures may be too high: {count:,}."
  rule-warnings: "Warnings about the rule set"
  idle: "Checks that applied to nothing"
  idle-nothing: "{name}: no point in range of a station met its conditions, or an exemption lifted it."
  idle-not-in-force: "{name}: not in force on {date} ({dates})."
  classes: "Stations by class of installation: {counts}."
  site-distances: "Longest safety distances of sites"
  rings: "Highest exposure by ring at the most exposed site, {site}"
  seed: "The random sample to inspect is drawn with the seed {seed}."
  see-details: "The Details sheet explains the verdicts, the method and the assumptions. On each other sheet, the + above the last column shows more columns."
  rest-in-details: "The rest is on the Details sheet."
  page: "Page {page} of {pages}"
  inputs: "Inputs"
  answers-outdated: "No longer needed: {count:,} answer(s), about cells that are not in the current files."
  plan-rows: "{count:,} line(s) of a plan"
  neighbours-of-plan: "{count:,} station(s) outside the plan would share in those excesses, and <is|are> judged as built."
  basis-nominal-changed: "The power is the nominal power: the plan's where it gives one, and otherwise the filed one."
  basis-actual-changed: "The power is the actual power, at the stated load. The plan's figures take the place of the filed ones."
  sample: "Drawn at random, with no reason for a visit: {count:,} more station(s)."
  no-monitoring-rate: "{counted:,} of the {count:,} station(s) had readings. The rule set does not say which need them, so there is no monitoring rate."
  stations-alone-by: "Passed with no listed point in range: {counts}."
  points-alone-by: "Passed with no listed station in range: {counts}."

gap:
  cut-off: "At {count:,} point(s), the stations that are too far away to count may put a total over its limit. They add up to {ratio} times a limit. Set relevance to 0 in the rule set to count them."
  no-position: "Missing from the totals at points given by position: {count:,} antenna row(s) with no usable position."
  unread-sheet: "{sheet} holds a table that was not read. If it lists stations or readings, they are missing."
  unreadable-file: "A file was left out, with all that it holds. {cause}"
  unread-rows: "{sheet} has figures from row {row} on that were not read. If they are stations, they are missing."
  coarse-positions: "{sheet} has positions rounded to 0.01°, so stations and points may be nearer than they seem."
  probably-stations: "{sheet} was read as points, but looks like a list of antennas. If it is one, they are missing."
  no-match: "Missing from the totals: {count:,} row(s) with no single match in {sheet}."
  not-joined: "{sheet} has {count:,} row(s) that no carrier belongs to. If they transmit, they are missing."
  no-place: No station's verdict covers the {count:,} point(s) with no usable place.
  embedded-workbook: "{file} holds an embedded workbook that was not read. If it has readings, they are missing."
  no-antennas: "Missing from the calculated totals: {count:,} station(s) that the readings or lists name, and the inventory does not."
  not-filed: "{name} has filed nothing for this run, so the {count:,} station(s) that it had before <is|are> missing from the totals."
  plan-lines: "{count:,} line(s) of the plan <was|were> not applied, or not at every station, so the results are not those of the whole plan. The problems say why."

short:
  measured_point_id: "Point"
  station_id: Station
  point_id: Point
  verdict: Verdict
  worst_ratio: Ratio
  worst_point_id: Worst point
  main_station_id: Main source
  operator: Operator
  name: Name
  power_cut_db: "Cut (dB)"
  antenna_cut_db: "Sector cut (dB)"
  raise_by_m: "Raise (m)"
  tilt_by_deg: "Tilt (°)"
  turn_by_deg: "Turn (°)"
  azimuths_deg: "Sectors (°)"
  ground_max_ratio: "Ratio"
  ground_max_distance_m: "At (m)"
  ground_max_bearing_deg: "Bearing (°)"
  source_row: "Row"
  horizontal_m: "Apart (m)"
  drop_m: "Below (m)"
  straight_m: "Distance d (m)"
  depression_deg: "Angle down e (°)"
  off_axis_deg: "Off azimuth (°)"
  horizontal_loss_db: "Horiz. loss Ah (dB)"
  vertical_loss_db: "Vert. loss Av (dB)"
  frequency_mhz: "Frequency (MHz)"
  eirp_w: "EIRP (W)"
  gain_dbi: "Gain (dBi)"
  loss_db: "Loss (dB)"
  length_m: "Length (m)"
  within_m: "Near field to (m)"
  axis_db: "Aperture loss (dB)"
  spot_w_m2: "Upper, at the spot"
  lower_w_m2: "Lower"
  feeder_db: "Loss (dB)"
  lobe_w_m2: "Lobe"
  floor_w_m2: "Floor"
  limit_w_m2: "Limit"
  lobes: "Lobes"
  floors: "Floors"
  ratio: "Ratio"
  main_ratio: "Main"
  check: "Check"
  group: "Applied to"
  power_w: "Power (W)"
  height_m: "Height (m)"
  azimuth_deg: "Azimuth (°)"
  downtilt_deg: "Downtilt t (°)"
  h_beamwidth_deg: "Horizontal beamwidth (°)"
  v_beamwidth_deg: "Vertical beamwidth v (°)"
  straight_distance_m: "Straight r (m)"
  horizontal_distance_m: "Horizontal L (m)"
  vertical_distance_m: "Vertical H (m)"
  distance_m: "Distance (m)"
  pass_below_m: "Passes up to (m)"
  fail_above_m: "Fails above (m)"
  protection_distance_m: "Protection distance (m)"
  headroom_db: "Headroom (dB)"
  worst_height_m: "Worst height (m)"
  power_density_w_m2: "Measured"
  full_load_w_m2: "At full load"
  predicted_w_m2: "Predicted"
  predicted_verdict: "Calculated"
  reference_v_m: "Reference (V/m)"
  measured_v_m: "Read (V/m)"
  error_v_m: "Error (V/m)"
  error_percent: "Error (%)"
  error_db: "Error (dB)"
  topic: Open value
  gap: May lower by
  question_id: Question
  main_w_m2: Main
  sure_ratio: "Sure ratio"
  question: Asks
  taken_as: Taken as
  points_waiting: Points waiting
  stations_waiting: Stations waiting
  deciding_ratio: "Ratio"
  decided_by: "By"
  measured_w_m2: "Measured"
  highest_reading_w_m2: "Highest"
  highest_reading_point_id: "Point"
  highest_reading_date: "Date"
  total_w_m2: "Predicted in all"
  scenario: "Scenario"
  roof_ratio: "Roof ratio"
  cut_off_ratio: "Far ratio"
  worst_floor: "Floor"
  site_id: "Site"
  site_distance_m: "Distance (m)"
  from_m: "From (m)"
  to_m: "To (m)"
  e_field_v_m: "Field (V/m)"
  existing_ratio: "Existing"
  reason: "Reason"
  sign: "Sign"
  barrier_m: "Barrier (m)"
  surface: "Roof or ground"
  public_ratio: "Public: ratio"
  public_m2: "Public zone (m²)"
  workers_ratio: "Workers: ratio"
  workers_m2: "Workers' zone (m²)"
  number: "No."
  antenna_id: "Antenna"
  numbers: "No."
  tilt: "Tilt (°)"
  beam: "Beam H × V (°)"
  counted_eirp_w: "EIRP used (W)"
  own_ratio: "This station's ratio"
  total_ratio: "Ratio, all stations"
  before_ratio: "Ratio as built"
  front_m: "In front (m)"
  back_m: "Behind (m)"
  side_m: "Each side (m)"
  above_m: "Above (m)"
  below_m: "Below (m)"
  steering: "Steering H; V (°)"
  factors: "Factors"
  mhz: "MHz"
  before_verdict: "As built"
  after_verdict: "With the plan"
  after_ratio: "Ratio with the plan"
  fit: "Fit"
  plan_headroom_db: "Spare (dB)"
  plan_max_power_w: "Most (W)"
  plan_max_eirp_w: "Most EIRP (W)"
  plan_note: "Changes"
  shared_cut_db: "Shared (dB)"
  place: "At"

column:
  station_id: Station
  points.station_id: Measured from station
  operator: Operator
  name: Name
  verdict: Verdict
  station_verdict: Station's verdict
  points_in_range: Points in range
  protection_distance_m: Protection distance (m)
  worst_point_id: Worst point
  worst_ratio: Worst ratio (1 = limit)
  worst_check: Worst check
  reason: Reason
  assumed: Assumed
  antenna_rows: Antenna rows
  site_id: Site
  latitude: Latitude
  longitude: Longitude
  x_m: East (m)
  y_m: North (m)
  antenna_id: Antenna
  frequency_mhz: Frequency (MHz)
  frequency_to_mhz: Frequency up to (MHz)
  power_w: Power (W)
  gain_dbi: Gain (dBi)
  loss_db: Loss (dB)
  eirp_w: EIRP (W)
  limit_w_m2: Limit ({unit})
  limit_v_m: Limit (V/m)
  straight_distance_m: Straight protection distance (m)
  horizontal_distance_m: Horizontal protection distance (m)
  antennas.vertical_distance_m: Vertical protection distance (m)
  vertical_distance_m: Below the antenna (m)
  height_m: Height (m)
  azimuth_deg: Azimuth (°)
  downtilt_deg: Downtilt (°)
  downtilt_to_deg: Downtilt up to (°)
  h_beamwidth_deg: Horizontal beamwidth (°)
  v_beamwidth_deg: Vertical beamwidth (°)
  indoor: Indoor
  problem: Problem
  source_file: File
  source_sheet: Sheet
  source_row: Row
  point_id: Point
  category: Category
  power_density_w_m2: Power density ({unit})
  e_field_v_m: Electric field (V/m)
  main_lobe_ratio: Main-lobe ratio
  main_station_id: Main source
  main_operator: Its operator
  main_distance_m: Its distance (m)
  zone: Zone
  in_main_lobe: In its main lobe
  stations_in_range: Stations counted
  distance_m: Horizontal distance (m)
  bearing_deg: Bearing (°)
  check: Check
  group: Applied to
  ratio: Ratio (1 = limit)
  severity: Severity
  code: Code
  file: File
  sheet: Sheet
  cell: Cell
  value: Value
  message: What is wrong and what to do
  count: Count
  action: Action
  building_loss_db: Building loss (dB)
  averaging_factor: Time-averaging factor
  changed: Verdict changes
  distance_change_m: Change in distance (m)
  headroom_db: "Power headroom (dB)"
  ground_max_w_m2: "Highest at ground level ({unit})"
  ground_max_ratio: "Its ratio"
  ground_max_distance_m: "Its distance (m)"
  ground_max_bearing_deg: "Its bearing (°)"
  planned: "Planned"
  pattern_file: "Pattern file"
  far_field_m: "Far field from (m)"
  near_field: "In a near field"
  worst_height_m: "Worst height (m)"
  worst_floor: "Worst floor"
  top_height_m: "Top height (m)"
  before_verdict: "Verdict before the plan"
  before_ratio: "Ratio before the plan"
  caused_by_plan: "Caused by the plan"
  worst_latitude: "Worst place, latitude"
  worst_longitude: "Worst place, longitude"
  worst_x_m: "Worst place, east (m)"
  worst_y_m: "Worst place, north (m)"
  pass_below_m: "A building passes up to (m); blank = any height"
  fail_above_m: "It fails above (m); blank = no height"
  power_cut_db: "Cut all power by (dB)"
  antenna_cut_db: "Or cut these sectors by (dB)"
  raise_by_m: "Or raise the mast by (m)"
  tilt_by_deg: "Or tilt these sectors down by (°)"
  turn_by_deg: "Or turn them clockwise by (°)"
  azimuths_deg: "Sectors that matter (°)"
  source_rows: "Their input rows"
  note: "Note"
  district: "District"
  predicted_verdict: "Verdict by calculation"
  measured_w_m2: "Measured ({unit})"
  measured_ratio: "Measured ratio"
  measurements.power_density_w_m2: "Measured ({unit})"
  below_detection: "Below the detection limit"
  repeats: "Readings averaged"
  mean_w_m2: "Their mean ({unit})"
  all_bands_ratio: "Ratio of all bands"
  predicted_w_m2: "Predicted ({unit})"
  above_prediction: "Above the prediction"
  full_load_w_m2: "At full load ({unit})"
  full_load_ratio: "Ratio at full load"
  load: "Load"
  date: "Date"
  instrument: "Instrument"
  rank: "Rank"
  score: "Score"
  reasons: "Why"
  figure: "Figure"
  understated: "Understated"
  declared_m: "Declared (m)"
  recomputed_m: "Recomputed (m)"
  declared_verdict: "Declared verdict"
  status: "What is lacking"
  last_date: "Last reading"
  by: "By"
  stations: "Stations"
  fail: "FAIL"
  incomplete: "INCOMPLETE"
  measure: "MEASURE"
  exempt: "EXEMPT"
  pass: "PASS"
  understating: "With understated figures"
  unmonitored: "With monitoring due"
  errors: "Errors in the file"
  own_ratio: "Highest ratio of own checks"
  change: "Change"
  details: "Details"
  old_station_id: "Former id"
  old_verdict: "Was"
  new_verdict: "Is"
  cause: "Caused by"
  old_ratio: "Ratio was"
  new_ratio: "Ratio is"
  reference_v_m: "Reference (V/m)"
  measured_v_m: "Read (V/m)"
  error_v_m: "Error (V/m)"
  error_percent: "Error (%)"
  error_db: "Error (dB)"
  slope: "Slope"
  intercept_v_m: "Intercept (V/m)"
  r2: "R²"
  sure_ratio: Sure ratio
  question_id: Question ID
  question: Question
  answer: Answer
  taken_as: Taken meanwhile as
  points_waiting: Points waiting
  stations_waiting: Stations waiting
  points_to_measure: Points to measure that it bears on
  used: Used
  answered.answer: Answer given
  points_overruled: Points in its reach as filed
  decided_by: "Decided by"
  deciding_ratio: "Deciding ratio (1 = limit)"
  highest_reading_w_m2: "Highest reading ({unit})"
  highest_reading_point_id: "Point of that reading"
  highest_reading_date: "Date of that reading"
  registration: "Registration number"
  predicted_ratio: "Predicted ratio"
  all_bands_check: "Check of all bands"
  scenario: "Scenario"
  uncertainty_db: "Uncertainty (dB)"
  disagrees: "Disagrees"
  point_station_id: "Point's own station"
  rate: "Rate"
  counted: "Stations that count"
  among: "Among stations"
  share: "Share"
  roof_ratio: "Ratio on the roof"
  cut_off_ratio: "Ratio of far stations not counted"
  shielded: "Shielded"
  bounded: "Upper bound only"
  site_distance_m: "Safety distance of the site (m)"
  installation_class: "Class of installation"
  technology: "Technology"
  from_m: "From (m)"
  to_m: "To (m)"
  existing_w_m2: "Without the planned rows ({unit})"
  existing_ratio: "Ratio without the planned rows"
  measurements.point_id: "Point"
  about: "About"
  place: "Where"
  outdated: "No longer needed"
  files: "Filings"
  filed: "Has filed"
  received: "Filed on"
  open_questions: "Open questions"
  answered_questions: "Answered"
  new_failures: "New failures"
  open_failures: "Failures still open"
  closed_failures: "Closed failures"
  state: "State"
  ground_ratio: "Main lobes' ratio on the ground"
  population: "For"
  front_m: "In front (m)"
  back_m: "Behind (m)"
  side_m: "To each side (m)"
  above_m: "Above (m)"
  below_m: "Below (m)"
  frequencies_mhz: "Carriers (MHz)"
  area_m2: "Area of the zone (m²)"
  sign: "Sign"
  barrier_m: "Barrier (m)"
  cut_db: "Cut in power (dB)"
  outline: "Outline"
  barrier: "Line of the barrier"
  after_verdict: "Verdict with the plan"
  after_ratio: "Ratio with the plan"
  plan_headroom_db: "Headroom of the plan (dB)"
  plan_note: "What the plan changes"
  plan_max_power_w: "Most power (W)"
  plan_max_eirp_w: "Most EIRP (W)"
  fit: "Does it fit?"
  advice: "Note"
  shared_cut_db: "Shared cut (dB)"
  shared_by: "Stations that share it"
  plan.power_w: "Planned power (W)"
  plan.eirp_w: "Planned EIRP (W)"
  remedies.planned: "Only planned rows change"
  pass_nothing_in_range: "Passed with no point in range"

problem:
  cautious: " A cautious value is used meanwhile."
  more: "And {count} more like this from here on: {message}"
  unreadable: "{column} cannot be read. Enter {example}."
  out-of-range: "{column} is outside the possible values. Enter {example}; leave it blank if it is not known."
  error-cell: "{column} holds a spreadsheet error. Mend the formula, or type the value."
  uncomputed-formula: "{column} is a formula with no stored result. Open the file in Excel and save it again."
  date-cell: "{column} is a date; Excel turns a range such as 2-12 into one. Format the cell as text and enter {example}."
  ambiguous-unit: "{column} is ambiguous: nothing says which unit this is. Put the unit in the header or the cell. It may be {units}. {advice.unit}"
  ambiguous-number: "{column} is ambiguous: the mark could be a decimal mark or could separate thousands. Retype it without a thousands mark and with other than three decimals, or set decimal in a profile."
  conflict: "{column} disagrees with an earlier column for the same thing ({other}). Correct or remove one."
  customary-unit: "{column} names no unit. Mainlobe read {count:,} value(s) as {unit}, which is the custom for this header and gives the higher exposure. {advice.unit/custom}"
  percent-or-fraction: "{column} is in percent, but has {count:,} value(s) of 1 or less. Such values are read as fractions (0.5 as 50%), as Excel stores them. Type 0.5% if that is meant."
  unknown-band: "{column} is neither a frequency nor a band that the rule set names. Enter MHz, as in 2515-2675, or add the name under bands in the rule set."
  idle-band: "{column} has names that Mainlobe does not know. Another column gives the frequency of those rows."
  unknown-channel: "{column} is not a downlink channel of any band that Mainlobe knows. Enter the frequency in MHz instead."
  frequencies-disagree: "{column} is far from the frequency that another column gives. Correct one; meanwhile the strictest limit between them is used."
  missing-frequency: The row has no usable frequency. Enter it in MHz, or as a band name.
  no-limit: The rule set has limits only from {low} to {high} MHz. Check the frequency and its unit.
  missing-id: The row has no station id, so its power cannot be added to its station's. Fill in the id on every row.
  missing-power: "The power is blank. Enter it. {advice.assume/power_w}"
  missing-gain: "The antenna's gain is missing. Enter it. {advice.assume/gain_dbi}"
  eirp-disagrees: "{column} is more than 1 dB from the {eirp} W EIRP that power, gain and loss give. Correct one; meanwhile the higher is used."
  resource-blocks: "{column} needs a total of resource blocks that is at least as great. Correct them; meanwhile full load is used."
  indoor-code: "{column} is a code, and vendors number these differently. Add a legend such as (1=outdoor, 4=indoor) to the header, or map the codes in a profile; meanwhile the antenna is taken as outdoors."
  indoor-unknown: "{column} is neither yes nor no. Correct it, or map the word in a profile; meanwhile the antenna is taken as outdoors."
  placeholder-height: "{column} looks like a placeholder: outdoors it is 1 m or less, or 999. Enter the real height; meanwhile the antenna may be at any height."
  tilts-disagree: "{column} disagrees with the partial tilts, which add up to {parts}. Correct one; meanwhile the range that covers both is used."
  swapped-coordinates: Latitude and longitude look swapped. Latitude is north or south, from -90 to 90.
  contradictory-sign: "{column} is contradictory: its sign and its compass letter disagree. Keep only one."
  bad-latitude: A latitude lies between -90 and 90. Enter it in degrees.
  null-island: The position 0, 0 is a placeholder. Enter the real one.
  missing-position: The position is missing or only half given. Enter both latitude and longitude, or both x_m and y_m.
  missing-place: The point has no place. Enter its position, or its station and its distance from it.
  unknown-station: No station in the inventory has this id and operator. Correct it, or add the station.
  ambiguous-station: Several stations have this id or name. Name the operator in the point's row.
  ambiguous-operator: Several operators have a station with this id here, and one of its rows names no operator. Name the operator in every row with this id.
  blank-operator: The row names no operator and stands far from an operator's station with the same id, so it is judged as another station. Name its operator.
  row-with-no-id: A row below this one, or at the same position, has no station id and may be part of this station. Fill in the id on every row.
  lookalike-id: This station is nearly called {other}, which stands at the same place. Answer the question about it; meanwhile they are judged as one.
  long-row: The line has {found} cells but the header has {wanted}, so values may be under the wrong headers. Put quotes round text that contains the separator.
  short-row: The line has {found} cells but the header has {wanted}. Check that it was not cut short and that no cell is missing.
  not-data: The row was left out as a total, heading or note.
  filtered-row: The row was left out by the profile {profile}.
  hidden-sheet: The sheet is hidden, and was not read. Unhide it to have it checked.
  hidden-rows: "The sheet has {count:,} hidden row(s). Hidden rows are read like any others."
  unread-sheet: The sheet holds no table of stations or points, and was not read.
  unread-table: "The sheet holds a table under headers that Mainlobe does not know, and was not read. If it lists stations or points, rename the headers or use a profile. {advice.skip-sheet/unknown}"
  unread-columns: "{count:,} column(s) not used: {names}"
  near-column: "{column} was not used. If it holds the {holds}, rename it {name}, or map it in a profile."
  reference-power: "{column} was not used: it is the power of one resource element, some 30 dB below the cell's. Give the cell's total power."
  multiplier: Nothing says whether {column} is the total, or that of each channel or carrier. Answer the question about it; meanwhile it may be up to their count times higher.
  elsewhere: "{column} was not used: it is not about what the antenna sends or where it stands."
  unreadable-file: "{cause}"
  not-a-table: The file is not a spreadsheet, and was not read.
  outside-crs: "The position lies far outside the area of {name}. Check the system, and that x is east and y is north."
  no-datum-shift: "No shift from the datum of {name} to WGS 84 is known, so positions may be 100 m or more off those of other files. Convert them with your local parameters."
  repeated-row: The row repeats row {first} in every cell that tells carriers apart. Delete one if it is a mistake; the worst case counts both.
  repeated-id: An earlier point has the same id. Both are checked; give each its own id.
  gain-beamwidth: "{column} is far from the {implied} dBi that the beamwidths imply. Check the gain, its unit and the beamwidths."
  gain-too-high: "{column} is too high for a sector antenna. Check whether it is a ratio, or another column's value."
  placeholder-power: "{column} is about 1 mW or less outdoors, which looks like a placeholder. Enter the real power."
  indoor-mast: "The row is marked as indoor, but its height, gain and beam are those of a mast. If it is outdoors, correct {column}."
  mangled-id: "{column} looks like a long number that a spreadsheet has rounded, which can merge stations. Export the ids as text."
  distant-id: "This station's first row stands {km} km away. Check the id and the position; each antenna is judged where it stands."
  lost-sign: "{column} is far from the stations, but would be among them with the other sign. South and west are negative."
  outlier: "The position is {km} km from the middle of its table. Check it; the row is judged where it says."
  polar: The position is near a pole, so latitude and longitude may be swapped. Check them.
  rule-set: "{text}"
  operator-absent: "{place}: this check is for the operator {name}, but no station has that operator. Check the spelling in both.{hint} If it is meant, end that line with: # meant: operator"
  bad-pattern: "{cause}"
  no-model: "No pattern of this model and band is among the pattern files. Add it; meanwhile a cautious pattern is made from the beamwidths."
  broadcast-beam: "This pattern is called a broadcast beam, and an array's traffic beams can be several times as strong. Name the pattern of all its beams, or its Atoll library; meanwhile it is used as it is."
  pattern-frequency: "This pattern is for {mhz} MHz, which is not this row's band. Name the right file; meanwhile it is used as it is."
  pattern-gain: "{column} differs from the pattern file's {gain} dBi. Correct one of them; meanwhile the higher is used."
  status-unknown: "{column} is neither planned nor existing. Enter one of these; meanwhile the row counts as existing."
  bad-footprint: "{column} is not a usable outline. Enter a POLYGON or MULTIPOLYGON as WKT or GeoJSON, longitude first, and at most {limit} m across."
  footprint-elsewhere: "{column} lies far from this row's position. Correct one of them."
  missing-value: "{column} is blank. Enter it, or delete the row."
  bad-date: "{column} is not a date. Enter one such as 2026-03-15; meanwhile the reading clears nothing."
  verdict-unknown: "{column} is not a verdict. Enter PASS, FAIL or EXEMPT; meanwhile it is not compared."
  unknown-point: "No point has this id. Correct it, or give the reading a place of its own."
  ambiguous-point: "Several points have this id. Add the station_id, or give the reading a place of its own."
  copied-reading: "The same figures stand at other points, with too many digits for chance. Check them against the meter's record; meanwhile they clear nothing."
  filed-twice: "This station is also in {first}, with the same rows, so it is counted once. Remove one copy; if these are further carriers, list them in one file."
  filed-twice-differently: "This antenna is also in {first}, with other figures. Say which is current; meanwhile it counts once or twice."
  filed-under-two-ids: "{first} has an antenna with the same position, height, azimuth and frequency under another station. If they are one, remove a copy; meanwhile it counts once or twice."
  no-reading: "This row has no reading. Enter it, or delete the row."
  tilt-sign: Most of an operator's tilts in {column} are read as pointing upward, so its downtilts may have the other sign. Answer the question about it; meanwhile both signs are covered.
  placeholder-gain: "{column} is about 0 on an outdoor sector, which looks like a placeholder. Enter the real gain; meanwhile it may be as high as that of its model or kind."
  unread-figures: "{column} was not read, but may change a value that was. Answer the question about it, or map or ignore it in a profile; meanwhile both values are covered."
  impossible-slope: "{column} makes an impossible slope between a mast and a point nearby. Correct it; meanwhile level ground is covered too."
  shared-site: A mast with another site id stands within {radius} m. If they are one site, give them one id; meanwhile both cases are covered.
  stale-answer: The answer was not used, because these inputs have no question with its id. If the filing has changed, answer this run's questions instead.
  unreadable-answer: "The answer cannot be read, and was not used. The question is: {question}"
  conflicting-answers: The question has several different answers, and none was used. Keep only one.
  answer-not-taken: The answer was not used, because this question can be settled only in the filing. Correct the row there.
  no-answers: "{cause}"
  needed-figure: "{column} may change a value of this row, but holds no figure that can be read. Type the figure there."
  unclear-column: "{column} is not used yet, because {words}."
  second-position: "{column} looks like a second position, and lies about {metres} m from the latitude and longitude. {advice}"
  impossible-answer: "The answer was not used, because no such antenna can have this value. The question stays open: {question}"
  comma-or-list: "{column} is ambiguous: the comma could be a decimal mark or could part two values. Write a list with slashes, as in 0/180, and a decimal with a point."
  above-sea-level: "{column} is above sea level, and the row has no ground elevation. Add that, or give the height above the ground."
  axes-order: X looks like a northing and Y like an easting, as surveyors write them.
  power-per-mhz: "{column} was not used: it is the power in a part of the bandwidth, not the cell's. Give the total over the whole bandwidth."
  powers-disagree: "{column} times its count is {watts} W, which is not the row's total power. Correct one; meanwhile the higher is used."
  unread-rows: The figures from this row on stand under no header that Mainlobe knows, and were not read. If they are stations or points, put them under such a header.
  skipped-sheet: The sheet was left out, as you asked.
  deleted-sheet: "The name of the sheet suggests cells that are out of service. {advice.skip-sheet/deleted} Meanwhile they may count or not."
  broken-header: The header of this cell's column is a spreadsheet error, or a formula with no stored result. Type the header.
  older-upload: The row was left out, as row {row} of {file} is a newer upload of the same transmitter.
  shared-cell: The row was left out, as it lists the cell of row {row} again for another network code ({file}).
  partners-copy: The row was left out, as the operator that built this shared station files it in row {row} of {file}.
  maybe-a-copy: The row may list another row's transmitter again, for an older upload or another network code. Add the cells' ids; meanwhile it counts once or twice.
  distance-disagrees: "{column} disagrees with the point's position, which is {metres} m from its station. Correct one; meanwhile the position is used."
  no-antenna-height: "{column} is counted from an antenna whose height is not known. Name the point's station and give its height, or give the point's own height."
  coarse-positions: The positions have only two decimals, so each may be some 700 m off. Export them again with five decimals or more.
  nothing-near: No point of this table is within {km} km of a station. Check that both are for the same area, and that their coordinates are of the same kind.
  probably-stations: "The table was read as points, but it names none of the stations and looks like a list of antennas. If it is one, add station_id and frequency_mhz or use a profile. {advice.points}"
  no-match: "{column} matches no row of the joined table. Correct the key, or add that row."
  several-matches: "{column} matches several different rows of the joined table, so none was used. Give each of them a key of its own."
  not-joined: No row of the table before names this {column}, so whatever it transmits is not counted. Add its carriers, or delete the row.
  pattern-choice: Several patterns fit this row equally ({files}). Name the right file in pattern_file; meanwhile the strongest in each direction is used.
  embedded-workbook: "A workbook is embedded in the document, and was not read. Open it from Word, save it by itself, and check that file too."
  no-antennas: "The inventory has no station of this name and operator, so it is judged by its readings alone. If it is one of the inventory's, spell it as that does."
  reading-nowhere: "The reading has no position, so it is held to the limits but not set beside a prediction. Enter its position, or its station and its distance from it."
  station-from-above: "The row names no station, so the one above it is taken. Fill it in; meanwhile its reading clears nothing."
  mean-too-high: "{column} is higher than the repeats on its row allow. Check them against the meter's record; meanwhile the higher counts."
  maybe-readings: "{column} was not used, as it may be a prediction. If it was measured, put \"measured\" in its header."
  overload: "{column} is above the meter's range, so the true figure is not known. Measure again; meanwhile the reading can fail a point but not pass it."
  which-limit: "{column} is a percentage of a limit that is not named. Name it in the header. {advice.unit/percent_of_limit} Meanwhile the reading can fail a point but not pass it."
  limit-table: "The table was left out, as it only quotes a standard's limits."
  only-a-list: "The table gives no power or gain, so nothing is calculated for its stations, and they are judged by their readings alone. To calculate too, add those columns. {advice.assume}"
  no-station: "The reading names no station, so no station's verdict covers it. Fill in the station."
  stray-figures: "Figures with no clear header follow {column}, and are not read. If they are repeats, give each column that same header; if not, give them a header of their own. Meanwhile the reading can fail a point but not pass it."
  not-a-building: "This feature has no outline and is not tagged as a building, so it is left out."
  outline-outside: "The outline lies outside the area of {name}. Check that longitude comes first. {advice.crs/other}"
  mended-outline: "The outline crosses or overlaps itself. It was mended, and all that it encloses is searched."
  no-building-height: "{column} is 0, negative or unreadable, so it is taken as not known. Enter it, unless another column gives the building's height."
  no-height-from-sea: "{column} is above sea level, and the row has no ground elevation below it. Add that; meanwhile the building's height is not known."
  yes-or-no: "{column} is neither yes nor no. Enter one of these."
  joined-parts: "{parts:,} rows are parts of {count:,} buildings. Each of those buildings is one point."
  covered-outline: "The parts inside this outline cover it, so the building is judged by their heights."
  drawn-again: "The layer was left out, as it draws the buildings of the layer {name} again."
  struck-out: "{count:,} cell(s) from here on are wholly struck out, and are read as blank. If their values still hold, take the line out."
  antenna-inside: "As filed, the antenna is inside or against building {host}, which is {roof} m high there. Check both heights and the position; meanwhile it may be there, or clear of that building."
  terrain-zeros: "The terrain model declares no blank value, and seems to hold 0 where it was not surveyed. Those cells are taken as blank. Declare its no-data value to settle this."
  terrain-gaps: "The terrain model has no elevation for {stations:,} stations and {points:,} points. The ground between those and any other is taken as level."
  terrain-differs: "{column} is far from the terrain model's {model} m. Check the datum and the unit of both; meanwhile the filed value is used."
  indoors-unknown: "{column} says neither indoors nor outdoors. Correct it, or map the word in a profile; meanwhile the category decides."
  no-quota: "{place}: no quota names the operator {name}, .{hint} If it is another name for one, list it under operators, there or in a file that extends it. If it is meant, end that line with: # meant: no-quota"
  no-quota-quota: "so its stations are held to none and may pass wrongly"
  no-quota-shares: "so it passes only under the least share, and fails only over the greatest"
  changed: "For this trial, {name} of antenna row {antenna} of {station} is {new}, and not as filed."
  own-file: "Mainlobe wrote this file, or it only holds answers. It has {count:,} answer(s), and nothing else in it is read. Corrected figures belong in the filing itself."
  added-sheet: "This table was added to a file of Mainlobe's results, and was not read. If it lists stations or readings, copy it into a new file."
  replaced-file: "The file was left out whole, because an answer says that {name} is current."
  rule-set-file: "This file is a rule set, and no filing. {advice.rules/only}"
  profile-file: "This file is a profile. It is used for each table that it fits."
  faulty-profile: "This file is a profile, but was not used. {cause}"
  idle-setting: "A standing setting applied to nothing in this run. {cause}"
  outdated-answer: "The answer is no longer needed, because the cells that it was about are not in the current files."
  unknown-change: "{column} must be add, set, replace or remove."
  unknown-which: "{column} must say which of how many like rows is meant, as in '1 of 2'."
  cannot-narrow: "{column} cannot narrow a change, so the line might reach antennas that are not meant. Name them by band, azimuth_deg or antenna_id instead. If the column holds remarks, call it 'note'."
  plan-unclear: "This line of the plan was not applied, as one of its cells is not understood. Correct that cell."
  plan-station: "No station is called {name}, or none of this operator, so the line was not applied to it. Correct the id. To add a new station, give its position."
  plan-stations: "Several stations have this id, so the line was not applied to it. Name the operator."
  plan-antenna: "No antenna of {name} fits this line, so it was not applied there. {name} has {has}. To give an antenna a new frequency or azimuth, name it by old_frequency_mhz or old_azimuth_deg."
  plan-sets-nothing: "This line gives no new value, so it changes nothing. A frequency only narrows a line; for a new one, name the antenna by old_frequency_mhz."
  plan-power: "{name} is filed by its EIRP, with no gain, so the line was not applied there. Give eirp_w, or the gain too."
  plan-tilt: "{name} has only a total downtilt, so one part of it cannot be set, and the line was not applied there. Give downtilt_deg."
  plan-position: "The position cannot be used. Give both coordinates, of the same kind as the stations have."
  plan-twice: "This line lists several new azimuths or frequencies for one antenna of {name}, so it was not applied there. Write a line for each, and name it by old_azimuth_deg or old_frequency_mhz."

example:
  frequency: MHz, a range such as 2515-2675, or a band name
  band: a band name such as n41, or a range in MHz
  earfcn: an LTE downlink channel number such as 1850
  nr_arfcn: an NR channel number such as 504990
  channel: a channel number, or a frequency with MHz after it
  power: a power above zero, such as 40 W or 46 dBm
  eirp: a power above zero, such as 2000 W or 63 dBm
  erp: a power above zero, such as 1200 W
  gain: a gain such as 17.5 dBi or 15.4 dBd
  loss: a loss from 0 to 40 dB
  load: a share from 0 to 1, or a percentage such as 50%
  uncertainty: "an uncertainty such as 3 dB or 40%"
  total_rb: a count such as 273
  ssb_rb: a count such as 20
  latitude: degrees, such as 43.8256 or 43°49'32"
  longitude: degrees, such as 87.6168 or 87°37'00"
  x: metres east
  y: metres north
  height: metres above the ground, such as 30
  ground_elevation: metres above sea level
  azimuth: degrees clockwise from north, a list such as 0/120/240, or omni
  downtilt: degrees below the horizon, such as 6 or 2-12
  mechanical_tilt: degrees below the horizon, such as 4
  electrical_tilt: degrees below the horizon, such as 6 or 2-12
  preset_tilt: degrees below the horizon, such as 6
  h_beamwidth: degrees above 0 and up to 360, such as 65
  v_beamwidth: degrees above 0, such as 6
  distance: metres along the ground, such as 38
  vertical_distance: metres below the antenna, such as 13.3
  bearing: degrees clockwise from north, such as 180
  antenna_length: "the antenna's length in metres, such as 1.4"
  antenna_width: "the antenna's width in metres, such as 0.4"
  h_steering: "degrees to either side of the azimuth, such as 60, or a range such as -60~60"
  v_steering: "degrees to either side of the tilt, such as 10, or a range such as -5~15"
  top_height: "the building's height in metres, such as 33"
  floors: "a count such as 11"
  floor_height: "metres from floor to floor, such as 3"
  declared_distance: "metres, such as 56.4"
  declared_vertical_distance: "metres, such as 8.8"
  power_density: "a reading such as 1.123 or <0.01"
  e_field: "a reading in V/m, such as 2.1 or <0.2"
  reference: "the reference field in V/m, such as 10"
  indicated: "the meter's reading in V/m, such as 10.4"
  power_per_channel: a power above zero, such as 3.1 W or 34.9 dBm
  power_per_carrier: a power above zero, such as 20 W
  channels: a count such as 64, or 64T64R
  carriers: a count such as 2
  height_above_sea: metres above sea level
  digital_azimuth: degrees from the antenna's azimuth, such as -10
  digital_tilt: degrees beyond the antenna's tilt, such as 6
  floor: a floor such as 10 or 10F, where the ground floor is 1
  reading: "a reading such as 1.123, <0.01 or 2.1 V/m"
  percent_of_limit: "a percentage such as 2.5"
  band_from: "a frequency such as 2515 MHz"
  band_to: "a frequency such as 2675 MHz"
  top_above_sea: "the top's height above sea level in metres, such as 41.5"

needs:
  station_id: It needs station_id.
  frequency: It needs frequency_mhz (or band, earfcn or nr_arfcn).
  power: "It needs power_w or power_dbm (or eirp_w or erp_w).\n{advice.assume/power_w}"
  gain: "It needs gain_dbi, gain_dbd or gain_linear.\n{advice.assume/gain_dbi}"
  place: It needs latitude and longitude, or x_m and y_m, or station_id and distance_m.
  near: If "{column}" holds the {holds}, it is {name}.
  by-unit: "{first} or {other}, whichever unit its figures are in"
  radiated: "If \"{column}\" is the radiated power, it is {eirp} or {erp}, and needs no gain."
  seen: " It starts with: {cells}."
  reading: "It needs power_density_uw_cm2, power_density_w_m2 or e_field_v_m."
  calibration: "It needs reference_v_m and measured_v_m."
  skip: "\n{advice.skip-sheet/lacking}"
  split: "\"{column}\" holds both coordinates, in an order that cannot be told. Call it \"lat, lon\" or \"lon, lat\", or split it in a profile."
  join: If sites, antennas and carriers are in separate tables, a profile can join them.
  rows-of-readings: "It seems to hold readings whose points run across. Give each point a row, under a header such as power_density_uw_cm2; in Excel, paste the table with Transpose."
  change: "a column 'change' that says add, set, replace or remove on each line"

error:
  internal: "This is a fault in Mainlobe, not in your files.\nPlease report it with the text above."
  choice: "{option} cannot be '{value}'.\nChoose from: {allowed}."
  not-a-pair: "{option} takes NAME=VALUE, once for each name; '{value}' is not that."
  no-file: "{file} was not found.\nCheck the name and the folder."
  cannot-open: "{file} cannot be opened ({cause}).\nCheck that it is a file that you may read."
  empty-file: "{file} is empty.\nExport it again."
  wrong-kind: "{file} is not a spreadsheet, a table or a map layer.\nSave it as .xlsx or CSV, or export a layer as GeoPackage or GeoJSON."
  damaged: "{file} is damaged or incomplete ({cause}).\nGet it again, or open it in the program that made it and save it anew."
  too-large: "{file} is larger than the limit of {limit:,} MB.\nSplit it into several files."
  too-large-unpacked: "{file} unpacks to more than the limit of {limit:,} MB.\nSplit it, or save it as CSV."
  too-many-rows: "{file} has {found:,} rows; the limit is {limit:,}.\nSplit it into several files."
  too-many-columns: "{file} has {found:,} columns; the limit is {limit:,}.\nDelete those that are not needed."
  too-many-cells: "{file} spans more than the limit of {limit:,} cells.\nDelete stray cells far from the table, or split it."
  too-many-tables: "{file} has more than {limit:,} different header rows.\nPut the rows under one header."
  long-cell: "{file}, cell {cell}, is longer than the limit of {limit:,} characters.\nShorten it."
  unknown-encoding: "'{name}' is not an encoding.\nTry utf-8, gb18030, big5, cp932, cp949, cp1251 or cp1252."
  bad-encoding: "{file}, line {line}, is not valid {name} text.\nSave the file as CSV UTF-8.\n{advice.encoding}"
  open-quote: "{file}, line {line}, has a quotation mark that is not properly closed.\nClose it or remove it."
  no-table: "{file} has no table of stations or points that Mainlobe recognises.{detail}\nUse the headers of the blank workbook.\n{advice.profile/or-template}"
  missing-columns: "{file} lacks a column.\n{detail}\nRename or add it.\n{advice.profile}\n{advice.write-profile}"
  no-stations: "The inputs list no station and no reading.\nGive a table with station_id, frequency_mhz, power_w and gain_dbi, or a table of readings, with at least one row."
  mixed-positions: "{earth} gives latitude and longitude, but {plane} gives x and y.\nUse one kind of position in all tables.\n{advice.crs/plane}"
  bad-assumption: "The value '{value}' supplied for {name} cannot be used.\nGive {example}, with the unit in the name or the value."
  unit-unused: "{--unit} {name}: no table has such a column.\nGive a header, or a name such as power, gain or channel."
  no-profile: "There is no profile or file '{name}'.\nShipped profiles: {allowed}.{suggestion}"
  profile-unused: "The profile {name} fits none of the tables.\nIt needs these headers: {headers}.\nCheck its table and sheets too."
  profile-band: "The profile names the band '{name}', which the rule set does not.\nGive a range in MHz, such as 1880-1920."
  no-rules: "There is no rule set or file '{name}'.\nShipped rule sets: {allowed}.{suggestion}"
  exists: "{file} exists already, and was left as it is.\nGive another name."
  would-overwrite: "{file} is an input, and would be overwritten.\n{advice.out}"
  is-a-folder: "{file} is a folder, so the results cannot be written there.\n{advice.out}"
  held-open: "{file} is open in Excel or another program, or is read-only.\nClose it and run again; the earlier results are unchanged."
  held-open-lock: "{file} is open in Excel or another program.\nClose it and run again.\nIf it is not open, delete {lock} beside it."
  cannot-write: "The results cannot be written to {folder} ({cause}).\nEarlier results are unchanged.\nFree some space.\n{advice.out/or}"
  password: "{file} is protected by a password.\nOpen it, save a copy without the password, and check that."
  web-page: "{file} is a web page or an XML file, whatever its name says.\nOpen it in Excel and save it as .xlsx."
  too-packed: "{file} unpacks to more than the limit of {limit} times its size, so it is not an ordinary workbook.\nOpen it in Excel and save the table as CSV."
  out-of-memory: "{file} does not fit in this computer's memory.\nSplit it, or save it as CSV."
  stray-cell: "{file}, sheet {sheet}, reaches to {cell} but is nearly empty.\nDelete stray cells far from the table, or save it as .xlsx."
  empty-folder: "{folder} holds no spreadsheet or table.\nCheck the folder."
  unknown-crs: "'{name}' is not a coordinate system.\nUse wgs84, cgcs2000, gcj02, bd09, or an EPSG code such as EPSG:4547."
  crs-unused: "{--crs} {name} applies to none of the inputs.\nCheck the file's name; a projected system needs columns x and y, and any other needs degrees."
  crs-needs-grid: "{file} has latitude and longitude, but {name} is a projected system.\nName its columns x (east) and y (north), or give a system in degrees."
  grid-or-degrees: "{file} has x and y that could be degrees or metres.\n{advice.crs/wgs84}\n{advice.unit/x}"
  changed-input: "{file} changed while it was being checked.\nRun again."
  cannot-mark: "{file} cannot be copied for marking up ({cause}).\nSave it again in Excel, or run without --mark-up."
  not-in-force: "No binding limit of {name} is in force on {date} (starts: {starts}; ends: {ends}).\nChoose another day or another rule set.\n{advice.as-of}"
  bad-date: "{option} cannot be '{value}'.\nWrite the day as in 2026-01-31."
  outside-table: "{name} has no limit at {mhz} MHz.\nIts table runs from {low} to {high} MHz."
  plot-file: "To draw in a file, give --plot and a name that ends in .html or .svg, not {file}."
  nothing-to-test: Name a rule set to test, or use --all.
  two-rule-sets: Give --rules exactly twice, and --as-of at most twice.
  pattern-gain: "{file} has no usable GAIN line.\nAdd one, such as GAIN 17.5 dBi."
  pattern-cut: "{file} has no whole {name} cut.\nIt needs the line \"{name} n\" and then n lines of angle and loss, all round.\nGet the file again from the vendor."
  patterns-folder: "{--patterns} {folder} is not a folder.\nName the folder that holds the pattern files."
  no-pattern: "The pattern file {name} was not found.\nPut it beside the inventory.\n{advice.patterns}"
  several-patterns: "Several different pattern files are called {name}.\nGive its subfolder too."
  pattern-row: "{file} has no name, or no gain that can be read, in row {row}.\nCorrect or delete that row."
  several-models: "{name} holds the patterns of several antennas, such as {models}.\nGive the row's in antenna_model."
  no-run: "{folder} holds no stored run.\nRun mainlobe check first, or name its folder with --run.{hint}"
  newer-run: "The run in {folder} was stored by Mainlobe {version}, in a newer format.\nUpgrade Mainlobe to open it."
  damaged-run: "The stored run in {folder} is damaged ({cause}).\nRestore the folder, or run mainlobe check again."
  no-such-id: "The run in {folder} has no station or point called {name}.{suggestion}\nIts results list every id."
  no-input: "Name at least one file or folder.\nExample: mainlobe check inputs/urumqi.xlsx"
  tolerance: "--tolerance {value} is not understood.\nGive a figure and its unit: 10%, 1dB or 0.9V/m."
  no-scratch: "Temporary files cannot be written to {folder} ({cause}).\nFree some space there, or set TMPDIR (on Windows, TEMP) to another folder; earlier results are unchanged."
  bad-encoding-later: "{file}, somewhere from line {line} on, is not valid {name} text.\nSave the file as CSV UTF-8.\n{advice.encoding}"
  no-dask: "--scheduler needs Dask.\nInstall Mainlobe with its cluster extra: pip install \".[cluster]\""
  no-cluster: "The cluster at {address} cannot do the work ({cause}).\nCheck that its scheduler and workers are running, with Mainlobe installed and enough memory."
  cluster-version: "A worker has Mainlobe {theirs}, and this machine {ours}.\nInstall the same version on all."
  no-answers: "{file} has no table of questions.\nIt needs the columns question_id and answer, as the Questions sheet of the results has them."
  too-many-answers: "{file} is too large for a file of answers.\nKeep only the rows that are answered."
  profile-unit: "The profile {profile} maps \"{header}\" as {line}, which contradicts that header.\nWrite {name} instead of {line}."
  sheet-unused: "{--skip-sheet} {name}: no input has such a sheet.\nTheir sheets are: {allowed}."
  column-unused: "--keep-column {name}: no table has this header. 'mainlobe inspect FILE' lists the headers."
  join-table: "The profile {profile} joins the table {name}, which fits {count} file(s) or sheet(s) of the inputs.\nIt must fit exactly one.\nCorrect the name, or give the missing file."
  join-header: "{file} cannot be joined, as it does not hold exactly one table.\nPut its rows under one header."
  join-key: "The profile {profile} joins by \"{header}\", but {file} has no such header.\nCorrect the key, or name the other header under matches."
  pattern-sign: "{file} has a {name} cut that is neither losses (0 at the peak, and more elsewhere) nor gains below the peak.\nGet the file again from the vendor."
  pattern-incomplete: "{file} is in the {format} format, but has no whole {name} cut.\nGet it again from the vendor, or in the MSI / Planet format."
  pattern-damaged: "{file} is in the {format} format, but holds no pattern that can be read.\nGet it again from the vendor, or in the MSI / Planet format."
  pattern-format: "{file} is in the {format} format, which Mainlobe does not read.\nExport it as MSI / Planet, .pafx, NSMA or Atoll text."
  pattern-unknown: "{file} is not a pattern in a format that Mainlobe reads.\nExport it as MSI / Planet, .pafx, NSMA or Atoll text."
  not-checked: "{file} was not checked: it is not a spreadsheet or a .docx document.\nIf it is a report, ask the laboratory for the Word or Excel original, or copy its tables into a workbook.\nAn old Word or WPS file can be saved as .docx."
  no-word-table: "{file} was not checked: it has no table of readings that Mainlobe recognises, and pictures and prose are not read.\nIf it is a report, copy its readings into a workbook, under the headers of 'mainlobe template'."
  too-much-text: "{file} holds more than the limit of {limit:,} MB of text and tables.\nSplit it into several documents."
  profile-second: "The profile {name} fits a table that {first} already maps, and only one profile applies to a table.\nPut the lines of both in one profile; list several columns of readings under readings."
  no-crs: "{file} does not say in which coordinate system it is, or names one that is not understood.\nAsk whoever made it.\n{advice.crs/file}\nThe system is a code such as EPSG:4547, or wgs84, gcj02 or bd09, or plane if it shares the stations' x and y in metres."
  unknown-file-crs: "{file} names several coordinate systems: {name}.\nSave all its features in one."
  geoparquet-encoding: "{file} holds its shapes in the encoding '{name}'.\nExport it again with WKB geometry, or as a GeoPackage."
  shapefile-parts: "The parts of the Shapefile {file} do not hold the same number of features, or one is cut short.\nGet its .shp, .shx and .dbf files again, from one export."
  nested-shape: "The shape in row {row} of {file} has over {limit} collections inside it.\nExport the layer again, with polygons or multipolygons."
  lost-features: "{file} says that it has {count:,} features, but {found:,} can be read.\nIt may be cut short.\nGet it again."
  json-no-layer: "{file} is JSON, but no GeoJSON map layer.\nSave its records as CSV or .xlsx, with one row for each antenna or point."
  pattern-library: "{file} is an Atoll library of antenna patterns, and no inventory.\nName it in the column pattern_file.\n{advice.patterns}"
  no-features: "{file} holds no features.\nCheck the export."
  not-terrain: "{file} is not a terrain model.\nGive a GeoTIFF with one band of ground elevations and with its place on the map."
  terrain-on-earth: "{file} is in latitude and longitude, but the stations give x and y.\n{advice.crs/stations}"
  terrain-unit: "{file} is a map in feet, and does not say in which unit its elevations are.\n{advice.unit/terrain}"
  terrain-elsewhere: "{file} has no elevation at any station or point.\nCheck its area and its coordinate system.\n{advice.terrain}"
  damaged-map: "{file} is damaged or incomplete ({cause}).\nGet it again, or open it in QGIS and export it."
  damaged-json: "{file} is JSON that is cut short, damaged or nested too deep ({cause}).\nGet it again, or export it as GeoPackage or CSV."
  no-templates: "{folder} holds no Word template.\nName yours {names}, or give one letterhead as --templates FILE.docx."
  large-template: "{file} unpacks to more than the limit of {limit} MB for a template.\nUse smaller pictures."
  unknown-tag: "{file} has the tag {{{{ {name} }}}}, which this kind of document lacks.\nCorrect or remove it.\nThe tags are: {allowed}."
  no-conclusion: "{file} must have the tag {{{{ conclusion }}}} in its text, as that carries the warnings.\nAdd it on a line of its own.\nA letterhead needs no tags at all."
  bad-tag: "A tag in {file} cannot be read ({cause}).\nType it again, as in {{{{ conclusion }}}}."
  not-a-template: "{file} is not a Word document that can be read ({cause}).\nOpen it in Word or WPS, and save it as .docx."
  templates-unused: "--templates is for Word documents.\nAdd docx to --format, as in --format xlsx,docx."
  bad-change: "--change cannot be '{value}'.\nWrite STATION:ANTENNA:COLUMN=VALUE, as in R-101:2:downtilt_deg=8.\nANTENNA counts the station's antenna rows from 1, or is all."
  change-value: "{name} cannot be changed to '{value}'.\nEnter a figure from {low} to {high}, with a point for decimals and no unit.\nA power must be above 0."
  change-station: "--change names the station {station}, which has no antenna rows in the inputs.\nCheck its id."
  change-stations: "Several stations are called {station}.\nIn --change, write OPERATOR/ID."
  change-antenna: "{station} has {count} antenna row(s).\nIn --change, count them from 1, or write all."
  change-open: "{name} of antenna row {antenna} of {station} cannot be changed while that row is unreadable or its figure is in doubt.\nAnswer its question first."
  change-power: "Antenna row {antenna} of {station} is not filed by {name}.\nChange power_w where a power is filed, and otherwise eirp_w."
  other-runs: "\nThese folders hold one: {names}."
  no-app: "The app needs two more packages.\nIn the folder of Mainlobe, run: pip install \".[app]\""
  port: "Port {port} cannot be used.\nChoose another with --port, or leave that option out."
  app-folder: "The app cannot write into {folder} ({cause}).\nFree some space, or start it with --folder and another folder."
  upload-name: "{name} lies in a folder that has the name of a file.\nRename one of them."
  one-terrain: "Only one terrain model can be used.\nMerge the files, or leave all but one unused."
  other-kind: "The choice for {header} does not belong to this kind of table.\nChoose it from the other part of the list."
  same-field: "Columns {first} and {second} cannot hold the same thing.\nChoose it for only one of them."
  several-rule-sets: "{file} is a rule set, but another one is given too.\nA run has only one.\n{advice.rules}"
  project-inside: "{folder} is a project, which says for itself which of its files count.\nCheck it by itself: mainlobe check \"{folder}\""
  operator-unused: "{--operator} {name}: no input has this name.\nGive the name of a file or a folder.\n{advice.operator/example}"
  only-results: "{file} holds Mainlobe's own results or answers, so it is read only for its answers.\nGive the filings too."
  replaced-in-a-circle: "The answers say that each of these files replaces another of them: {names}.\nKeep only the answers that name the current one."
  no-project: "{folder} is no project, as it has no mainlobe.yaml.\nCheck the name, or start one with: mainlobe project new \"{folder}\""
  project-exists: "{folder} is a project already, and was left as it is.\nAdd files with \"mainlobe project add\", or change its settings in mainlobe.yaml."
  newer-project: "The project in {folder} was made by a later Mainlobe.\nUpgrade Mainlobe to open it."
  empty-project: "The project has no file to check yet.\nAdd one with: mainlobe project add \"{folder}\" FILE"
  several-projects: "A run can be of only one project.\nTo compare two, check each, and then use mainlobe diff."
  cannot-change: "The project in {folder} cannot be read or changed ({cause}).\nFree some space, or copy it to a place where you may write.\nIt is as it was."
  too-many-files: "The project in {folder} cannot list so many files.\nMerge some, or list their folder as one path in mainlobe.yaml."
  no-entry: "The project has no file called {name}.\nIt has: {allowed}."
  several-entries: "The project has several files called {name}.\nGive one of these: {allowed}."
  not-among-added: "{name} is none of the files that are being added.\nCheck its name."
  replaces-itself: "{name} is the very file that it is to replace, so nothing was changed.\nCheck that it is the new version."
  replaces-other-kind: "{name} cannot replace {old}, because only one of them is a filing.\nA reply is added beside its filing, and replaces nothing."
  replaces-other-operator: "{name} is {operator}'s, so it cannot replace {old}, which is {other}'s.\nCheck which file it replaces, or remove the old one."
  project-name: "The name \"{name}\" is taken, or is blank.\nChoose another."
  unlistable-name: "{name} lies in the project, but its name has a character that cannot be listed.\nRename it."
  no-place: "Name one place: a listed building, or both the latitude and the longitude, or both x and y."
  not-docx: "The reply is a Word document, so its name must end in .docx, and {file} does not."
  no-such-floor: "There is no floor {floor}.\nGive a floor from 1, which is the ground floor, to {count}."
  unreadable-place: "The row of {name} cannot be read.\nCorrect it and check again, or give the place's position.\n{problem}"
  several-points: "{count:,} points are called {name}.\nGive the id, or the station and the id as STATION/ID, or else the position."
  no-such-point: "The run has no building or point called {name}.{suggestion}\nA place that is not listed needs its position."
  which-degrees: "Some files of this run are in {name}, which lies hundreds of metres from WGS 84.\nSay which system this position is in.\n{advice.crs/position}"
  position-in-degrees: "This run's places are on the Earth.\nGive the latitude and the longitude, or else x and y with the code of their projected system."
  position-in-metres: "This run has no latitudes and longitudes.\nGive x and y in metres, as its files do, or name a listed point."
  far-from-the-run: "The run lists nothing within {km} km of this position, so it can say nothing of it.\nCheck the order of the two coordinates, their signs and their system."
  public-alone: "--public writes one web page, with no sheets of stations.\nLeave out --station, --all and --format."
  plan-as-built: "An earlier version made this run, and counted a plan or a trial in it as if it were built.\nRun the check again first."
  edited-run: "The stored run in {folder} is not as it was written: {file} has changed or is missing.\nRestore the folder, or run mainlobe check again."
  only-stations: "{name} is a point, and --station takes only stations.\nFor this point, run: mainlobe explain \"{name}\"\nFor a reply to a resident, run: mainlobe enquiry \"{name}\""

yaml:
  place: "{file}, line {line}"
  too-large: the file is larger than the limit of {limit:,} bytes.
  too-deep: the nesting is deeper than the limit of {limit} levels.
  too-many: the file and its aliases expand to more than {limit:,} values.
  syntax: this is not valid YAML ({cause}). Check the indentation, which takes spaces only, and put quotes round text that has a colon.
  encoding: this is not UTF-8 text. Save the file as UTF-8.
  documents: a second document starts here. Keep one in each file.
  not-a-mapping: "the file must be a list of 'key: value' lines."
  unknown-alias: "*{name} is not defined before this."
  tag: tags such as {name} are not allowed. Write the plain value.
  bad-key: a key must be a word.
  duplicate: this key was already given on line {line}. Keep one.
  unknown-key: "unknown key. Allowed here: {allowed}."
  unknown-column: "unknown column. Allowed: {allowed}."
  comma: a comma separates values here. Write numbers without one, as in 3000 or 0.4.
  missing: this key is required. Add it.
  blank: this has no value. Give one, or check the indentation of the lines below it.
  choice: "'{value}' is not allowed. Choose from: {allowed}."
  suggestion: " Did you mean {name}?"
  join: A join lists two tables or more. The first has a row for each carrier and no key. Each other has a key, and as many headers under matches if it has any.
  readings: "Readings need \"table: measurements\", and one of these units: {allowed}."
  outdoors: "unknown key. For points in the open air, write 'indoors: no'."

expected:
  greater_than: "'{value}' must be above {bound}."
  greater_than_equal: "'{value}' must be at least {bound}."
  less_than_equal: "'{value}' must be at most {bound}. Write a percentage with its sign, as in 5%."
  float_type: this must be one number, such as 300, 1e3, 1/5 or 20%.
  string_type: this must be one value, not a list or a mapping.
  tuple_type: this must be a list, as in [a, b], or lines that start with '- '.
  mapping: "this must be a mapping of 'key: value' pairs."
  too_short: this needs at least one entry.
  too_long: this has too many values. Write numbers without commas.
  date: "'{value}' must be a date, as in 2015-01-01."
  bool: "'{value}' must be yes or no."
  int: "'{value}' must be a whole number."
  string_too_short: this must not be empty.

formula:
  too-long: the formula is longer than the limit of {limit} characters.
  unexpected: "'{value}' cannot have '{token}' there. Allowed: numbers, f (in MHz), + - * / ^, %, brackets and sqrt(), as in 0.22*sqrt(f)."
  unfinished: "'{value}' ends too soon. Check its brackets and operators."
  not-constant: "'{value}' must be a plain number here, without f."
  not-finite: "'{value}' does not give a usable number. Check for a division by zero or a huge exponent."

rules:
  wording: "this must be text, or text for each language, as in {{en: ..., zh: ...}}."
  fraction-of: "say what the fraction is of: add 'of: power' or 'of: field'. A fifth of the field is 1/25 of the power."
  one-of: "give exactly one of: {allowed}."
  no-limit: "the row has no limit. Give one of: {allowed}."
  reversed: the lower value comes first.
  empty-span: to_mhz must be above from_mhz.
  gap: there is a gap between {end} and {start} MHz. Start this row at {end}.
  overlap: this row starts at {start} MHz but the one before runs to {end}. Start this row at {end}.
  not-positive: "'{value}' must be above zero across the row."
  not-monotonic: "'{value}' both rises and falls within the row. Split the row where it turns."
  no-parent: "there is no rule set '{name}', shipped or beside this file. Shipped: {allowed}."
  cycle: "the rule sets extend each other in a circle: {chain}. A copy of a file needs no extends."
  too-many-parents: more than {limit} rule sets extend one another.
  none-binding: "no check is a binding limit, so nothing could fail on exposure. Add one without action, setback_m or forbidden."
  dates-reversed: this is before effective_from.
  governs-absent: the row does not give this quantity. Add it, or remove governs.
  too-narrow: "a check's own limits must cover {low} to {high} MHz, as the main table does. Add rows, or write one limit for all, as in {{e_field_v_m: 6}}."
  percent: "this is {value} times the limit. Did you mean {value}%?"
  setback-alone: "a setback takes 'scope: station', and no limits, fraction, shares or within_m. Put those in a check of their own."
  threshold: "this must be a figure in watts, or a formula in f (MHz) and R (m)."
  falls-with-distance: "'{value}' falls as R grows. A threshold may only rise with the distance."
  exempts-all: "this would exempt every station. Give below, beyond_m or when."
  no-common-row: "every row names a technology. Add rows without one, for all other carriers."
  heights-reversed: "this is below min_height_m."
  needs-setback: "this belongs to a setback. Add setback_m, the least distance."
  shares-scope: "a share is one operator's, so it takes 'scope: network', 'operator', 'station' or 'antenna'."
  ban-alone: "a ban takes a condition on stations, the scope antenna, station, operator or site, and no limit, setback or kind of place. To keep stations from schools, use setback_m."
  no-such-checks: "the parent has no check '{name}'. It has: {allowed}."
  no-such-exemptions: "the parent has no exemption '{name}'. It has: {allowed}."
  no-such-classes: "the parent has no class '{name}'. It has: {allowed}."
  no-such-bands: "the parent has no band '{name}'. It has: {allowed}."
  colour: "Give one of {allowed}, or a code in quotes such as \"#1F5FA8\"."
  workers: "Give the id of a shipped rule set, or the name of a file beside this one, that holds the workers' limits."
  sign-order: "List the signs from the mildest to the gravest: first those by the public's limit and then those by the workers', each with a higher figure for above than the one before."

template:
  title: How to fill in this workbook
  note-1: On the Stations sheet, enter one row for each antenna and carrier, repeating the station's id and operator on every row.
  note-2: Columns with dark headers are needed. The others may stay blank; if a verdict depends on a blank, Mainlobe asks for it.
  note-3: Give power and gain, or the EIRP alone. Another unit can be typed in the cell, as in 46 dBm or 15.4 dBd.
  note-4: On the Points sheet, give each home, school or hospital a position, or its station and its distance from it.
  note-5: Heights are above the ground. Directions are clockwise from north. Downtilt is positive downward.
  note-6: "Save the workbook, then run: mainlobe check FILE.xlsx"
  invalid: "This does not look right. {hint}"
  written: "Wrote {file}. Fill it in, then run: mainlobe check {file}"
  position-order: "latitude longitude"
  documents: "Wrote the Word templates into {folder}. Put your letterhead on them, then add to mainlobe check: --format xlsx,docx --templates {folder}"
  changes: "add,set,replace,remove"

header:
  station_id: Station ID
  operator: Operator
  name: Name
  frequency: Frequency (MHz)
  power: Power (W)
  gain: Gain (dBi)
  eirp: EIRP (W)
  latitude: Latitude (°)
  longitude: Longitude (°)
  height: Height (m)
  azimuth: Azimuth (°)
  downtilt: Downtilt (°)
  h_beamwidth: Horizontal beamwidth (°)
  v_beamwidth: Vertical beamwidth (°)
  loss: Loss (dB)
  load: Load (0-1)
  total_rb: Total RB
  ssb_rb: SSB RB
  ground_elevation: Ground elevation (m)
  indoor: Indoor
  antenna_id: Antenna ID
  site_id: Site ID
  point_id: Point ID
  category: Category
  distance: Horizontal distance (m)
  bearing: Bearing (°)
  vertical_distance: Vertical distance (m)
  assumed: Assumed
  status: "Status"
  pattern_file: "Pattern file"
  antenna_length: "Antenna length (m)"
  antenna_width: "Antenna width (m)"
  h_steering: "Horizontal steering range (°)"
  v_steering: "Vertical steering range (°)"
  duty_cycle: "Duty cycle"
  power_reduction: "Power reduction factor"
  top_height: "Top height (m)"
  floors: "Floors"
  floor_height: "Floor height (m)"
  footprint: "Footprint"
  district: "District"
  declared_distance: "Declared distance (m)"
  declared_vertical_distance: "Declared vertical distance (m)"
  declared_verdict: "Declared verdict"
  power_density: "Power density (µW/cm²)"
  e_field: "Electric field (V/m)"
  date: "Date"
  instrument: "Instrument"
  scenario: "scenario"
  roof_access: "Roof access"
  measurements.point_id: "Point ID"
  change: "Change"
  old_frequency: "Old frequency (MHz)"
  old_azimuth: "Old azimuth (°)"

help:
  station_id: "This is needed. Write the same id on every row of one station."
  operator: "The id and the operator together identify a station."
  name: "Enter any name. It is shown in the results."
  frequency: "This is needed. Enter the downlink frequency in MHz, a range such as 2515-2675, or a band name such as n41."
  power: "This is needed unless the EIRP is given. Enter the nominal power of this carrier in watts, over all its ports."
  gain: "This is needed unless the EIRP is given. Enter the gain in dBi, not as a ratio."
  eirp: "Enter the radiated power in watts, after losses. It replaces power and gain."
  latitude: "Enter the antenna's latitude in WGS 84 or CGCS2000; north is positive. It is needed if points have positions."
  longitude: "Enter the antenna's longitude in WGS 84 or CGCS2000; east is positive. It is needed if points have positions."
  height: Enter the metres from the ground to the antenna's centre. If this is blank, the antenna may be at any height.
  azimuth: Enter degrees clockwise from north, 0/120/240 for three antennas, or omni. If this is blank, the antenna may point anywhere.
  downtilt: "Enter the mechanical plus the electrical tilt, in degrees below the horizon, or a range such as 2-12."
  h_beamwidth: Enter the horizontal half-power beamwidth in degrees. If this is blank, a range of widths is used.
  v_beamwidth: "Enter the vertical half-power beamwidth in degrees. If this is blank, it is estimated from the gain."
  loss: "Enter the feeder and connector loss in dB. A blank means no loss."
  load: "Enter the traffic load, from 0 to 1. It is used only with --basis actual. A blank means full load."
  total_rb: "Enter the number of the carrier's resource blocks, such as 273. It is used only with --basis actual."
  ssb_rb: "Enter the number of resource blocks that are always on, such as 20. It is used only with --basis actual."
  ground_elevation: "Enter the height of the ground at the mast, in metres above sea level. If this is blank, the ground is taken as level."
  indoor: "Enter yes for a system whose antennas are spread through a building."
  antenna_id: "Write the same id on the rows that share one antenna."
  site_id: "Write the same id for the stations that share a mast or a roof."
  assumed: "List the names of any columns whose values on this row are guesses."
  status: "Enter planned or existing. Planned rows are a plan, and what is built is judged without them."
  pattern_file: "Enter the name of the vendor's MSI / Planet file. Put the file beside this workbook, or in the --patterns folder."
  antenna_length: "Enter the antenna's length in metres, or a dish's diameter. It matters close to the antenna. If this is blank, it is estimated from the beamwidth."
  antenna_width: "Enter the antenna's width in metres. If this is blank, it is estimated from the beamwidth."
  h_steering: "For an array that steers its beam, enter how far it turns it to either side of the azimuth, such as 60."
  v_steering: "For such an array, enter how far it turns the beam up and down from the tilt, such as 15 or -10~20."
  duty_cycle: "Enter the share of the time in which a TDD carrier sends, such as 0.75. It is used only if the rule set allows it."
  power_reduction: "Enter the factor by which the mean power in any direction is capped, such as 0.32. It is used only if the rule set allows it."
  district: "Enter the district. The summaries count stations by district."
  declared_distance: "Enter the horizontal protection distance that the operator declares. Mainlobe compares it with its own."
  declared_vertical_distance: "Enter the vertical protection distance that the operator declares."
  declared_verdict: "Enter the operator's own verdict: PASS, FAIL or EXEMPT."

point-help:
  point_id: "Enter any id. It is shown in the results."
  name: "Enter any name. It is shown in the results."
  category: "Enter the kind of place, such as home, school or hospital."
  latitude: "Enter the latitude in WGS 84 or CGCS2000; north is positive. Or give a station and a distance instead."
  longitude: "Enter the longitude in WGS 84 or CGCS2000; east is positive. Or give a station and a distance instead."
  height: "Enter the metres above the ground, which are more on an upper floor. If this is blank, the rule set's height is used."
  ground_elevation: "Enter the height of the ground here, in metres above sea level. If this is blank, the ground is taken as level."
  station_id: "Enter the station from which the distance is measured."
  operator: "Enter that station's operator, if other stations have the same id."
  distance: "Enter the horizontal distance from the antenna, in metres."
  bearing: "Enter the direction from the antenna to the point, in degrees clockwise from north. If this is blank, the worst direction is used."
  vertical_distance: "Enter the metres below the antenna, or a negative figure if the point is above it. This replaces the height."
  assumed: "List the names of any columns whose values on this row are guesses."
  top_height: "For a building, enter its height in metres. Every height up to it is searched."
  floors: "For a building, you may enter the number of floors instead of its height."
  floor_height: "Enter the metres from one floor to the next. If this is blank, the rule set's figure is used."
  footprint: "For a building, enter its outline as WKT, with the longitude first. All of it is searched."
  roof_access: "For a building, enter yes if people can get onto its roof. The roof then counts for the verdict."

inspect:
  letter: Column
  header: Header
  read-as: Read as
  sample: First value
  part: by the profile
  near: "not read; {name}?"
  unit-open: no unit
  header-row: "header in row {row}"
  missing: "Missing: {what}"
  ignored: "Ignored: {names}"
  hidden: The sheet is hidden, and is not read.
  no-table: "No table is recognised here, so the sheet is not read. {advice.write-profile/unknown}"
  in-doubt: in doubt
  qualifies: qualifies another column
  label: "label"
  plan: "This is a plan. What a line leaves blank stays as it is filed, or is taken from its station."

inspect-absent:
  height: No height is given, so each antenna may be level with each point.
  azimuth: No azimuth is given, so each antenna may point in any direction.
  downtilt: "No tilt is given, so the rule set's range of tilts is used."
  h_beamwidth: No horizontal beamwidth is given, so the rule set's range of widths is used.
  v_beamwidth: "No vertical beamwidth is given, so it is estimated from the gain."
  point-height: No height is given, so each point is a person on the ground, unless its row names a floor or a vertical distance. That is not the worst case. An upper floor may get far more.

action:
  monitor: monitor
  document: document
  study: study further

compare:
  title: One inventory under two rule sets
  rules: "Rule set {side}"
  stations: "Stations whose verdict changes: {count:,}"
  points: "Points whose verdict changes: {count:,}"
  moved: "Under rule set B, the distance is longer for {longer:,}, shorter for {shorter:,} and the same for {same:,}."
  least: Least
  median: Median
  most: Greatest

unit:
  power_density_w_m2: W/m2
  power_density_uw_cm2: uW/cm2
  power_density_mw_cm2: mW/cm2
  e_field_v_m: V/m
  h_field_a_m: A/m

verification:
  primary: read in the legal text or on a regulator's page
  secondary: read only in a reproduction or report
  unconfirmed: not confirmed against a source

rulebook:
  figures: "Figures: {status}."
  leaves-out: "Left out: {text}"
  within: "within {distance} m"
  setback: "at least {distance} m away"
  own-table: its own table
  body-mean: "as a mean over the body"
  when: "if {what}"
  unless: "not if {what}"
  category: "the point is a {names}"
  operator: "the operator is {names}"
  only: "{it} sends only from {low} to {high} MHz"
  near: "a {names} is within {distance} m"
  from: "from {date}"
  to: "until {date}"
  advisory: "advisory: {action}"
  shipped: Shipped rule sets
  status: Figures
  limits: Limits
  at: "{name} at {mhz} MHz"
  curves: Limits in W/m2 against MHz
  same: They do not differ.
  strictest: The strictest binding limit, in W/m2
  times: Times
  new-note: Write only what differs from the parent. 'mainlobe rules show FILE' shows the whole.
  new-examples: Tests, for 'mainlobe rules test FILE'. Take the expected values from your standard.
  extends: "It builds on {parent}."
  figures-of: "Figures of {names}: {status}."
  partly: "{most}, some {some}"
  exemptions: "Exemptions"
  classes: "Classes of installation (a station is of the first that it fits)"
  calculation: "How exposure is calculated"
  usual: "Limits at the usual bands, in {unit}"
  mixed: "{name}, several frequencies"
  main-table: "The main table"
  table-of: "The table of {names}"
  only-for: "only for {names}"
  link: "a radio link"
  key-categories: "Further words for places"
  key-operators: "Other names of operators"
  key-method: "All settings of the method"
  key-bands: "Names of bands (MHz)"
  against: "The limits against those of {parent} (grey, dashed)"
  plotted: "The limits against frequency"
  forbidden: "forbidden"
  shares: "its share ({shares})"
  indoors: "the point is indoors"
  outdoors: "the point is outdoors"
  technology: "{it} is {names}"
  any: "{it} sends anywhere from {low} to {high} MHz"
  min-height: "the mounting height is at least {height} m"
  max-height: "the mounting height is at most {height} m"
  new-source: "where you read your figures"
  new-verification: "primary (the legal text), secondary (a reproduction) or unconfirmed"
  workers: "Limits for workers"
  signs: "Signs"
  sign-least: "{word}, if no graver sign is due. {requires}"
  sign-public: "{word}, above {ratio} times the public's limit. {requires}"
  sign-workers: "{word}, above {ratio} times the workers' limit. {requires}"

examples:
  tally: "{name}: {passed} of {count} example(s) pass"
  passed: "ok: {title}"
  failed: "FAILED: {title}"
  none: It has no examples, so only its format was checked.
  expects-nothing: It expects nothing. Add expect to a row.
  no-column: "{place}: the results have no such column."
  differs: "{place}: expected {wanted}, found {found}."

remedy:
  incomplete: "A row or a point of this station cannot be read. Mend that first."
  too-close: "It stands inside a setback, which only moving it can mend."
  neighbours: "Its neighbours alone exceed the limit at point {point}, so no change to this station clears that point."
  none: "No single change within the rule set's bounds makes it pass."
  legend: "Each change is enough by itself. Tilt and turn apply to the sectors listed; down and clockwise are positive."
  sectors: "azimuth {azimuths} (row(s) {rows})"
  power_cut_db: "Cut the power of every antenna by {amount} dB."
  antenna_cut_db: "Cut the power by {amount} dB on {sectors}."
  raise_by_m: "Raise the mast's antennas by {amount} m."
  tilt_by_deg: "Tilt down by a further {amount}° on {sectors}."
  tilt_by_deg-back: "Tilt up by {amount}° on {sectors}."
  turn_by_deg: "Turn clockwise by {amount}° on {sectors}."
  turn_by_deg-back: "Turn anticlockwise by {amount}° on {sectors}."
  each: "Any one of these is enough whatever any missing or doubtful figures turn out to be, and leaves no listed point with a worse verdict."
  measured: "Its verdict rests on a reading that the calculation does not explain. Check the filing and the site first."
  forbidden: "A check forbids this kind of station, so no change of power or direction helps."
  ground: "Its main lobes exceed a limit on the ground. Check its height and tilt first. It passes with {cut} dB less power."
  see-plan: "No listed point is over a limit. The Plan sheet gives the power at which it fits, if any does."
  was-over: "It does not pass as built either, and no change to its planned rows mends that. Check it without the plan for its remedies."
  power_cut_db-planned: "Cut the power of every planned antenna by {amount} dB."
  raise_by_m-planned: "Raise the mast's planned antennas by {amount} m."
  only-planned: "Only the rows of the plan change. The live carriers stay as they are."
  shared: "The {count} stations that share in the excess of a total can clear it together, by cutting {amount} dB each. A limit on one station alone may need more."
  shared-legend: "The shared cut clears a total if every station that shares in it makes that cut. A limit on one station alone may need more."
  planned-legend: "At a planned station only the plan's rows change, and no live carrier."

map:
  zone: "Protection zones"
  station: "Stations"
  point: "Points"
  unmapped: "The map leaves out {count:,} station(s) or point(s) with no latitude and longitude."
  exclusion-zone: "Exclusion zones"
  barrier: "Barriers"
  antenna-box: "The box round each antenna"

explain:
  title: "Run"
  run: "{folder}, made {time}."
  several: "{count} rows have this id. At most {most} stations and {most} points are shown. Use --operator to choose a station."
  station: "Station {name}: {verdict}"
  point: "Point {name}: {verdict}"
  cells: "As typed in {place}"
  every-row: "Every row: {cells}"
  row: "Row {row}: {cells}"
  differs: "This version calculates differently"
  differs-how: "The stored ratio is {stored}, and this version finds {ratio}. The verdict above is the stored one, but the terms below come from this version."
  at: "The calculation at point {point}"
  geometry: "The straight distance is d = √(apart² + below²). e is the angle below the antenna's horizon, and \"off\" is the angle from its azimuth."
  envelope: "With x = off / horizontal beamwidth, the horizontal loss is Ah = 12 x² below x = 0.5, and 12 x - 3 from there on. The vertical loss is Av = 12 (y / v)², where y is how far e lies outside the main lobe, [min(0, t - v/2), max(0, t + v/2)]. Together they give Loss = min(Ah + min(Av, {vertical_cap_db}), {total_cap_db}) dB. Lobe is EIRP / (4π d²), less that loss. Floor is the least exposure assumed for scatter: the same formula with a gain of {floor_gain_dbi} dBi, less min(12 (e / {floor_beamwidth_deg})², {floor_cap_db}) dB."
  on-axis: "Lobe = EIRP / (4π d²) in every direction."
  eirp: "EIRP here includes the reflection factor ({reflection}) and any factor or building loss that the rule set allows."
  vendor: "For a row with a vendor's pattern, Ah and Av are read from its file, and loss = min(Ah + Av, {total_cap_db}) dB."
  cylindrical: "Beside an antenna of known length, d = √(apart × gain × beamwidth × length / 720) where that is longer, and Av is 0."
  point-source: "Within 1 m there is no loss."
  aperture: "Close to an antenna, the beam is as tall as the antenna. On its axis it is weaker than a point source's, by the aperture loss. Loss includes that, and how far the place is beyond the beam's edge. It gives the upper estimate. The main-lobe figure is a lower estimate. Both turn into the far-field figures where the near field ends."
  dish: "Close to a dish of diameter D, the beam keeps its density up to D² / (4 λ), and then falls as 1 / d up to 0.6 D² / λ (OET Bulletin 65). That is the aperture loss. One diameter off the axis, Loss is at least 20 dB more. The main-lobe figure is a lower estimate."
  body-mean: "Close to an antenna, Lobe and Floor are means over a standing person 1.8 m tall. The main-lobe figure is the lesser of the spot's and that mean."
  body-mean-and-spot: "Close to an antenna, the main-lobe figure is the lesser of the spot's and the mean over a standing person 1.8 m tall. Where the floor is known, Lobe and Floor are the greater of the two."
  body-peak: "Close to an antenna, and where the floor is known, Lobe and Floor are the highest on a standing person 1.8 m tall."
  close: "{station}: close to the antenna, in {unit}"
  where: "{station}: geometry and direction loss"
  density: "{station}: power density in {unit}"
  shares: "Each station's share here"
  shares-how: "Each lobe and each floor is divided by the limit on its row. A station counts with the greater of the two sums, divided by the check's fraction of the limit. \"Main\" is the sum of the lobes with no cap on Ah + Av."
  checks-how: "A check's ratio is the sum over the stations that it covers, divided by its fraction of the limit. If the main lobes alone exceed 1 whatever any missing or doubtful figures are, the verdict is FAIL; if that depends on them, it is INCOMPLETE. If only the allowance for side lobes exceeds, or only the upper estimate close to an antenna, it is MEASURE, unless the rule set makes the calculation final. It is also MEASURE if only blocked sources take it over 1."
  distances: "Protection distances of each row (limit in {unit})"
  distances-how: "r = √(EIRP / (4π limit)), with the rule set's reflection and averaging; L = r cos(t); H = r sin(t + v/2)."
  clearances: "A new building, with this station alone"
  clearances-how: "These heights hold in the worst direction, on level ground, whatever any missing or doubtful figures are. A blank means that there is no such height."
  ground: "At ground level it gives at most {density}, or {ratio} of its limit, {distance} m away on bearing {bearing}."
  open-values: "Missing or doubtful figures (open values)"
  at-worst: At the worst open values, which the terms above use, the ratio is {ratio}.
  at-best: At the most favourable, the sure ratio is {ratio}. A FAIL needs this to be over 1.
  gap-how: The table shows the most by which each answer could lower the ratio. The amounts overlap, and do not add up.
  favourable: The same place at the most favourable open values, in {unit}
  favourable-how: Main is EIRP / (4π d²), less Ah + Av. An antenna that may be at any height gives nothing. For a building or a point with no bearing, another place may give the sure ratio.
  bounded: "This building was cleared by an upper bound, which is its ratio of {stored}. Searched now, its highest ratio is {ratio}, and the calculation below is for that place."
  blocked: "Station {station} is hidden here by {what}. That can turn a FAIL into MEASURE, but never into a PASS."
  by-building: "building {name}"
  by-terrain: "the terrain"
  buildings: "Buildings"
  any-height: "From {distance} m on, a building of any height passes."
  place: "The place is {place}."
  lettered: ", place {letter}"
  legend: "Place {letter} is {place}."
  on-floor: "on floor {floor}"
  above: "{height} m above the ground"
  from-mast: "{distance} m from the mast of {station} on bearing {bearing}°"
  antenna: "antenna"
  facing: "antenna that faces {azimuth}°"
  rows: "row(s) {rows}"
  fault-main: "The excess comes chiefly from the {antenna} at station {station} ({mhz} MHz; {rows}), and lies at point {point}, {place}, where main lobes give {ratio} times the {check} limit."
  fault-upper: "The possible excess comes chiefly from the {antenna} at station {station} ({mhz} MHz; {rows}), and lies at point {point}, {place}, where the upper estimate is {ratio} times the {check} limit."
  elsewhere: "The highest figure, {ratio}, is an upper estimate for another place: {place}."
  result-antenna: "So one antenna of {names} gives {ratio} times the {check} limit here, and {main} from main lobes alone."
  result-station: "So {names} gives {ratio} times the {check} limit here, and {main} from main lobes alone."
  result-group: "So {names} together give {ratio} times the {check} limit here, and {main} from main lobes alone."
  result-all: "So all stations together give {ratio} times the {check} limit here, and {main} from main lobes alone."
  own-limits: "The check {check} divides by limits of its own, and not by those on the rows: {limits} {unit}."
  at-mast: "straight below or above the antennas of {station}"
  setback: "The ratio of a setback is the distance that it asks for, divided by the distance to the station."
  on-ground: "The calculation on the ground, in {unit}"
  ground-result: "The excess comes chiefly from the {antenna} ({mhz} MHz; {rows}), and lies {height} m above the ground, {distance} m from the mast on bearing {bearing}°. These rows add up to {own} there, and the whole site gives {ratio} times the {check} limit."
  ground-how: "Main is EIRP / (4π d²), less Ah + Av. Close to an antenna, it is a lower estimate."
  on-roof: "on the roof"

figure:
  north: "North ({unit})"
  east: "East ({unit})"
  area: "The area: squares are stations, and dots are points"
  area-part: "The area: the {count:,} worst stations (squares) and points (dots)"
  plan: "From above"
  zone: "Protection zone"
  side: "From the side, on bearing {bearing}° (row {row})"
  lobe: "Main lobe"
  close-excess: "Own estimate over limit"
  along: "At ground level, on bearing {bearing}°"
  upward: "Against height at {point}, {distance} m away"
  envelope: "This station"
  main: "Its main lobes"
  limit: "Its limit"
  person: "Over a standing person"
  all: "All stations"
  agreement: "Measured against predicted"
  equal: "Equal"
  horizontal: "Readings along the ground (▲ peak; grey: predicted)"
  vertical: "Readings against height (▲ peak; grey: predicted)"
  area-buildings: "The area: squares are stations, and dots are the places that need attention"
  built: "Buildings"
  terrain: "Terrain"
  unknown-top: "Height not known"
  ratios: "Ratio to the public's limit"
  n: "N"
  map-roof: "The roof: the highest exposure over a person's height"
  map-ground: "The ground: the highest exposure over a person's height"
  map-wide: "The zones on the roofs and the ground nearby"
  edge-public: "Public zone: barrier"
  edge-workers: "Workers' zone: marking"
  zone-public: "Public zone"
  zone-workers: "Workers' zone"
  antenna: "Antenna"
  planned: "Planned antenna"
  built-beside: "Beside the cut"
  section: "Section through antenna {number}, on bearing {bearing}°"
  ground: "ground"
  heads: "{height} m above the roof"

page:
  overview: "Overview"
  made: "Checked on {time} under {rules}, from {files}."
  search: "Search stations and points"
  points: "The points that it exposes most"
  sheets: "The report has sheets for {count:,} station(s)."
  more-sheets: "It has none for {count:,} more station(s). Use --station or --all to get one."
  zoom-in: "Zoom in"
  zoom-out: "Zoom out"
  zoom-all: "Show all"
  zoom-how: "Scroll or press + and − to zoom; drag or use the arrow keys to move, with Shift for small steps. Click, or press Enter, to see what is at a place."
  show: "Show only:"
  shading: "Grey squares hold buildings."
  points-how: "The verdict is the point's, from all stations. The ratio is this station's alone, at the height and distance where it is highest. That may be an upper estimate, above the ratio that decides."
  map-find: "Find on the map"
  map-choice: "What is here"
  map-every-operator: "All operators"
  map-station: "Station"
  map-point: "Point"
  map-here: "Answer a resident about this place"
  map-nothing: "Nothing on the map has that name."
  map-everywhere: "Search all stations and points"
  map-all: "All"
  map-building: "Open the building here"

reading-help:
  point_id: "Enter the point at which the reading was taken. Give each repeated reading a row of its own."
  power_density: "Enter the reading, such as 1.123 or <0.01. Or give the electric field instead."
  e_field: "Enter the reading in V/m, if you do not give the power density."
  frequency: "Enter the band that was measured. A blank means a broadband reading."
  load: "Enter the traffic load while measuring, from 0 to 1. If this is blank, the station's load is used."
  date: "Enter the day of the reading, such as 2026-03-15."
  instrument: "Enter the meter's name or number."
  scenario: "Enter what the phone or the station was doing. Readings under different scenarios are never averaged."
  station_id: "Enter the station whose signal was measured. It is needed if each station numbers its own points."

measured:
  calculated: " By calculation: {reason}"
  measured-over: "Measured at {reading}.{prediction}"
  unreadable-reading: "A reading cannot be used; see the problems."
  measured-unsettled: "A reading may mean {ratio} times the {check} limit, at full load or if it is all from one source. Measure again, by band and at full load."
  cleared-but-incomplete: "A low reading clears the calculated excess, but a station nearby cannot be assessed."
  cleared: "Cleared by a reading of {reading}.{prediction} The calculation alone allows up to {predicted} times a limit."
  flawed: "Measured at {reading}.{prediction} The reading does not clear it: {flaw}."
  not-allowed: "{disagreement}: {reading}.{prediction} The rule set does not let a reading clear this failure."
  measured-within: "Measured at {reading}.{prediction}"
  no-reading: "It has no reading, and nothing can be calculated there."
  station-measured-over: "A reading at point {point} is {ratio} times the {check} limit, and this station answers for it."
  station-measured-unsettled: "A reading at point {point} may mean {ratio} times the {check} limit. Measure again, by band and at full load."
  station-cleared: "A reading clears its calculated excess at point {point}: {reading}.{prediction} It meets every check at the other points."
  measured-idle: "A reading taken at no load cannot be scaled to full load. Measure again under load, or give the station's ssb_rb and total_rb."
  station-measured-idle: "A reading at point {point} was taken at no load, and cannot be scaled to full load. Measure again under load."
  one: "{value}, {percent}% of the {check} limit ({limit})"
  sum: "{value} in all bands, {percent}% of the {check} limit"
  nothing: "nothing detected"
  prediction: " The prediction there is {value}."
  over-share: "Predicted over a share of the limit, but measured within it"
  over-limit: "Predicted over the limit, but measured within it"
  unusable: "A reading does not clear it: {flaw}."
  zero-reading: "Its reading is 0, which no working meter shows. Enter the figure, or the detection limit as in <0.01."
  station-measured-low: "{disagreement} at point {point}: {reading}.{prediction}"
  filed: " The filed conclusion, {filed}, disagrees with this."
  uncertain: " The limit lies within the reading's stated uncertainty of {db} dB."
  with-uncertainty: " The reading includes its stated uncertainty of {db} dB, which the rule set adds."
  unchecked: "No binding check of the rule set applies here. See the warning about the rule set."
  station-not-cleared: "Point {point} was measured at {reading}.{prediction} The reading does not clear it: {flaw}."

flaw:
  unreadable: "it cannot be used as it is"
  copied: "it looks copied"
  stale: "it is too old"
  future: "it is dated after the day of the check"
  zero: "it is 0, which no working meter shows"
  height: "it was not taken at the worst height"
  not-low: "at full load, and with the carriers or the parts of a band that it did not measure, it may be over a limit"
  above-prediction: "above the prediction, so the filing or the model is wrong"
  place: "it is not shown to be taken at the worst place"
  undetected: "nothing was detected, and no detection limit is given"
  another-station: "it does not cover every station that exceeds here, at that station's own worst place and in its own band"
  changed: "it was taken before the settings were changed"
  limit-within-uncertainty: "the limit lies within its stated uncertainty"

visit:
  measured: "a measured exceedance"
  predicted: "predicted at {ratio} times a limit"
  understated: "understated figures ({count})"
  above_prediction: "readings above the prediction ({count})"
  copied: "readings that look copied ({count})"
  poor_data: "missing or doubtful data"
  monitoring: "points with no current reading ({count})"
  sensitive_place: "especially sensitive places nearby ({count})"
  sample: "drawn at random"
  open_value: "may fail, depending on missing or doubtful figures"
  ground: "main lobes at {ground} times a limit on the ground"
  together: "a chief source of {ratio} times a limit at point {point}"

by:
  operator: "Operator"
  filing: "Filing"
  district: "District"
  all: "All"

status:
  missing: "no reading"
  stale: "only a stale reading"
  unusable: "no usable reading"

declared:
  declared_distance_m: "Horizontal protection distance"
  declared_vertical_distance_m: "Vertical protection distance"
  declared_verdict: "Verdict"

split:
  title: "RF exposure check: {operator}"
  note: "These are this operator's stations only. Totals count every operator's."
  point: another party's point {number}
  reason: The verdict is decided at {point}. The ratio, the check and any questions show why.
  neighbours: Its neighbours alone exceed the limit at a point, so no change to this station clears that point.
  please-answer: Please fill in the Answer column of the Questions sheet, and send this workbook back.
  mixed: "Another file that names no operator lists a station with this id, and the two were judged as one."
  unnamed: "{count:,} files name no operator, so each has its own letter and workbook. {advice.operator/files}"

diff:
  title: "Changes between two runs"
  old: "Old: {count:,} station(s) under {rules} as of {date}."
  new: "New: {count:,} station(s) under {rules} as of {date}."
  stations: "Stations that changed: {count:,}"
  renumbered: "was {name}, matched by position"
  moved: "moved {metres} m"
  figure: "{name} {old} -> {new}"
  rows: "{name} differs between rows ({old} rows, now {new})"
  points: "Points that changed: {count:,}"
  not-filed-title: "Not filed"
  id: "Id"
  line: "{name}: {change} ({verdict})"
  no-verdict: "No verdict has changed."
  rest: "The tables of changes list {count:,} more."
  since-last-run: "Changes since the run before"
  since-last-period: "Changes since the previous period"
  old-plan: "The old run's plan"
  new-plan: "The new run's plan"

change:
  added: "added"
  removed: "removed"
  renumbered: "renumbered"
  moved: "moved"
  power: "power (W)"
  gain: "gain (dBi)"
  loss: "loss (dB)"
  height: "height (m)"
  tilt: "tilt"
  azimuth: "azimuth"
  band: "band (MHz)"
  not-filed: "not filed"
  beamwidth: "beamwidths"
  point-height: "height (m)"
  top: "top (m)"
  floors: "floors"
  distance: "distance (m)"
  bearing: "bearing"
  below: "height below the antenna (m)"
  category: "category"
  outline: "outline"

cause:
  inputs: "the inputs"
  rules: "the rules, basis or day"
  inputs and rules: the inputs and the rules
  version: "the version of Mainlobe"
  answers: the answers
  inputs and answers: the inputs or the answers
  answers and rules: the answers and the rules

verify:
  files: "The run's files"
  files-agree: "All {count:,} match their recorded hashes, and so does the rule set."
  seal: "The SHA-256 of summary.json covers all other files, so keep a copy of it elsewhere: {hash}"
  missing: "{file} is missing."
  changed: "{file} has changed since the run."
  same: "{file} is unchanged."
  absent: "{file} is not where it was, so its hash was not checked."
  inputs: "Its inputs"
  recomputed: "Recomputed from the stored inventory"
  recomputed-agree: "The verdicts and ratios of {stations:,} stations and {points:,} points are the same."
  differs: "{name} differs in verdict or figures: stored {stored}, recomputed {fresh}."
  agrees: "Verified."
  disagrees: "Not verified."
  ground: "This run is older than the check of the ground. Checked today, {count:,} station(s) would need measuring there, such as {name}."

instrument:
  title: "Instrument check"
  tolerance: "It passes only if every error is within {tolerance}."
  fit: "Regression: {line}, R2 = {r2}. A high R2 shows linearity, not accuracy."

topic:
  power: power
  gain: gain
  downtilt: downtilt
  azimuth: azimuth
  h_beamwidth: horizontal beamwidth
  v_beamwidth: vertical beamwidth
  antenna_length: "antenna length"
  h_steering: "horizontal steering range"
  v_steering: "vertical steering range"
  height: antenna height
  ground_elevation: ground elevation
  copy: a row that may be filed twice
  site_id: site id
  point_height: the point's height
  unknown: "missing or doubtful figures"
  station: station {station}
  neighbour: a neighbouring station
  comma: ", "
  top_height: "the building's height"
  blocker_height: "the height of a building in between"
  technology: "technology"
  operator: "operator's share"

field:
  row: row
  station_id: station id
  point_id: point id
  name: name
  operator: operator
  site_id: site id
  antenna_id: antenna id
  category: category
  assumed: assumed values
  frequency: frequency
  band: band
  earfcn: LTE channel number
  nr_arfcn: NR channel number
  channel: channel number
  power: power
  gain: gain
  eirp: EIRP
  erp: ERP
  loss: feeder loss
  load: load
  duty_cycle: duty cycle
  power_reduction: power reduction factor
  total_rb: total of resource blocks
  ssb_rb: count of SSB resource blocks
  latitude: latitude and longitude
  longitude: longitude
  x: x and y
  y: y
  height: height
  ground_elevation: ground elevation
  azimuth: azimuth
  downtilt: total downtilt
  mechanical_tilt: mechanical downtilt
  electrical_tilt: electrical downtilt
  preset_tilt: preset downtilt
  h_beamwidth: horizontal beamwidth
  v_beamwidth: vertical beamwidth
  indoor: indoor mark
  status: status
  pattern_file: pattern file
  antenna_model: antenna model
  antenna_length: antenna length
  antenna_width: "antenna width"
  h_steering: horizontal steering range
  v_steering: vertical steering range
  distance: horizontal distance
  vertical_distance: vertical distance
  bearing: bearing
  material: wall material
  top_height: building height
  floors: number of floors
  floor_height: floor height
  footprint: footprint
  district: district
  declared_distance: declared distance
  declared_vertical_distance: declared vertical distance
  declared_verdict: declared verdict
  power_density: power density
  e_field: electric field
  date: date
  instrument: instrument
  cell_id: cell id
  network_code: network code
  builder: operator that built it
  shared: sharing mark
  uploaded: upload date
  technology: technology
  power_per_channel: power of each channel
  power_per_carrier: power of each carrier
  channels: number of channels
  carriers: number of carriers
  height_above_sea: height above sea level
  digital_azimuth: digital azimuth
  digital_tilt: digital downtilt
  floor: floor
  station_name: "station's name"
  registration: "registration number"
  reading: "reading"
  percent_of_limit: "reading in percent of a limit"
  band_from: "band's lower edge"
  band_to: "band's upper edge"
  uncertainty: "uncertainty"
  scenario: "scenario"
  top_above_sea: "top above sea level"
  part_of: "building of which it is a part"
  roof_access: "roof access"
  solid: "blocking of rays"
  site_factor: "factor for the surroundings"
  indoors: "indoors mark"
  change: "change"
  old_frequency: "old frequency"
  old_azimuth: "old azimuth"
  old_height: "old height"
  old_power: "old power"
  which: "which"

question:
  unit: " in {unit}"
  several: " One answer stands for all {count} antenna rows. Or give one for each, in the order of the rows and their azimuths, with semicolons between."
  missing-tilt: What is the {field}? Answer with a figure{unit}, positive downward, or a range such as 2~12.
  missing-azimuth: What is the azimuth? Answer with a figure{unit}, clockwise from north, or with omni.
  missing-h-beamwidth: What is the horizontal beamwidth? Answer with a figure{unit}, such as 65.
  missing-v-beamwidth: What is the vertical beamwidth? Answer with a figure{unit}, such as 7.
  missing-height: How high is the antenna above the ground? Answer with its height{unit}.
  missing-length: "How long is the antenna, or how wide is the dish? Answer with a figure{unit}, such as 1.4."
  missing-h-steering: "The pattern is one beam of an array. How far is the beam steered to either side of the azimuth? Answer with a figure{unit}, such as 60, or 0 if it is fixed."
  missing-v-steering: "The pattern is one beam of an array. How far is the beam steered up and down from the tilt? Answer with a figure{unit}, such as 15, or 0 if it is fixed."
  beam-gain: "The pattern is a beam that is steered aside, which lowers its gain. What is the array's highest gain? Answer with a figure{unit}."
  tilt-sign: Most tilts in {column} are read as pointing upward. Do those antennas really tilt down, so that the sign must be reversed? Answer yes or no.
  impossible-gain: No antenna of this kind has such a gain. What is the real gain? Answer with a figure{unit}.
  placeholder-gain: This gain looks like a placeholder on an outdoor sector. What is the real gain? Answer with a figure{unit}.
  power-per-channel: Is {message} the power of each channel, to be multiplied by their count? Answer yes, or no if it is the total.
  power-per-carrier: Is {message} the power of each carrier, to be multiplied by the count in {column}? Answer yes, or no if it is the total.
  unread-column: The column {column} was not read. Does it change the {field}? Answer no, replace or add.
  unknown-column: "The column {column} was not read, but its figures could be the {holds}. Are they? Answer yes{others}, or no."
  unknown-height: "The column {column} was not read, but its figures could be the points' height above the ground. Are they? Answer yes{others}, or no."
  impossible-slope: This ground elevation makes an impossible slope. What is the ground's height above sea level? Answer with a figure{unit}.
  repeated-row: These rows repeat earlier ones. Are they copies? Answer yes, or no if they are further carriers.
  filed-twice: "{file} and {message} list these carriers with different figures. Answer update to use those of {file}, copy to use those of {message}, or both to add them up."
  shared-antenna: "{message} lists an antenna with the same position, height, azimuth and frequency under another station. Is this the same transmitter? Answer yes or no."
  shared-site: A mast with another site id stands within {radius} m. Are they one site? Answer yes or no.
  unreadable-cell: "{message} What is the {field}? Answer with its value{unit}."
  unclear-unit: "In which unit are the figures in {column}? Answer with one of: {units}."
  unusable-position: "{message} Answer with the {field}, in that order and with a semicolon between."
  broken-row: "{message} This takes no answer here, so please send a corrected file."
  degrees: degrees
  missing-count: The power is given for each, so what is the {field}? Answer with a whole number.
  several-powers: Cells of {column} hold several powers. Do they feed one antenna together? Answer add if so, or each if every one is for an antenna of its own.
  power-per-band: One power is given for several bands. What is the power in each band? Answer with a figure{unit}.
  missing-digital-setting: This {field} cannot be read. What is it? Answer with a figure{unit}, or with 0 if the beam is not turned.
  tilt-pair: These two tilts may be two settings, or a mechanical and an electrical part. What is the total downtilt? Answer with a figure{unit}, or a range such as 2~12.
  point-height: The point's floor or description leaves its height in doubt. How high is it above the ground? Answer with its height{unit}.
  drop-sign: Most figures in {column} are negative. Does a negative figure mean that the point is below the antenna? Answer yes or no.
  pattern-choice: Several patterns fit this antenna. Which file is the right one? Answer with its name.
  unclear-column: "{message} Does it hold the {holds}? Answer yes{others}, or no to leave it out."
  axes-order: "{message} Is X north and Y east? Answer yes, or no if X is east."
  deleted-sheet: Are the cells on the sheet {message} in service? Answer yes or no.
  same-station: Is this the same station as {message}, which stands at the same place? Answer yes or no.
  missing-building-height: "How high is this building above the ground? Answer with its height{unit}."
  antenna-inside: "As filed, the antenna is inside or against building {message}. How high is it above the ground, not the roof? Answer with its height{unit}. If the filed height is right, correct the position or the building's height, or measure there."
  missing-technology: "Which technology is this carrier? Answer with 2G, 3G, 4G, 5G, or link for a radio link."
  maybe-link: "Is this carrier a radio link, which a check leaves out? Answer with link, or with its technology, such as 5G."
  gain-for-power: "What is the antenna's gain? An exemption goes by input power, and only the radiated power is filed. Answer with a figure{unit}."
  no-quota: "Whose share do these stations use? The rule set has shares for {message}. Correct the operator in the file, or add its name to the rule set."
  indoor-inside: "Where are the antennas of this indoor system in {message}? It is calculated as one antenna with all its power. File each antenna with its own power and position, or measure there."
  overlapping-files: "{files} list some of the same stations. Which file is current? Answer {choices}, and the other file is left out whole. Answer both if each of them stands."
  low-antenna: "As filed, the antenna is so low that its main lobe exceeds a limit on the ground. How high is it above the ground, not above a roof? Answer with its height{unit}."

taken-as:
  missing-tilt: "{low} to {high}°, beyond any part that is filed"
  missing-azimuth: any bearing
  missing-h-beamwidth: "{low} to {high}°"
  missing-v-beamwidth: "{low} to {high}% of the estimate from the gain"
  missing-height: any height
  missing-length: "{low} to {high}% of what its beamwidth and gain need"
  missing-h-steering: "{low} to {high}°"
  missing-v-steering: "{low} to {high}°"
  beam-gain: "{low} to {high} dBi"
  tilt-sign: either sign
  impossible-gain: "{low} to {high} dBi"
  placeholder-gain: "{low} to {high} dBi"
  power-per-channel: "{low} to {high} times the power"
  power-per-carrier: "{low} to {high} times the power"
  unread-column: from the read value to what the column would make it
  unknown-column: "with or without the column"
  unknown-height: "from a person on the ground, up to what the column would make it"
  impossible-slope: level ground, or as filed
  repeated-row: once or twice
  filed-twice: once or twice
  shared-antenna: once or twice
  shared-site: one site or two
  unreadable-cell: a cautious value if there is one, and else not assessed
  unclear-unit: a cautious value if there is one, and else not assessed
  unusable-position: no position
  broken-row: not assessed
  missing-count: "{low} to {high}"
  several-powers: one of them, up to their sum
  power-per-band: shared among the bands, or in each of them
  missing-digital-setting: any direction
  tilt-pair: the range between them, and up to their sum
  point-height: "{low} to {high} m"
  drop-sign: either sign
  pattern-choice: any of these patterns
  unclear-column: a cautious value if there is one, and else not assessed
  axes-order: no position
  deleted-sheet: in service or not
  same-station: one station or two
  missing-building-height: "one floor, up to the antennas"
  antenna-inside: "{low} to {high} m, inside the building or clear of it"
  missing-technology: "any from 2G to 5G"
  maybe-link: "a radio link or not"
  gain-for-power: "0 to 30 dBi"
  no-quota: "any of the shares"
  indoor-inside: "inside the building, or clear of it"
  overlapping-files: "either file, or both"
  low-antenna: "as filed"

doubt:
  words: "these words about it are not understood: \"{words}\""
  feet: "its header names no unit, and the coordinate system {name} is not in metres"
  high-masts: "most of its antennas would stand over {figure} m high, so it may be above sea level or in feet"
  low-masts: "most of its panels would stand under {figure} m high, so it may be their length, or their height above a roof"
  strong-powers: "many of its figures would be over {figure} W in {unit}, so they may be in another unit, or be the radiated power"
  weak-powers: "most of its masts would send under {figure} W in {unit}, so the figures may be in another unit, or be a part of the power"
  second-position: "the grid references in {column} put the rows somewhere else"
  other-datum: "by the grid references in {column}, the positions are on another datum, {name}"
  no-datum: "Correct one of them."
  datum: "They agree on the grid's own datum. {advice.crs/datum}"
  band: "it stands beside the meter's bands, and may be one more"
  radiated: "its header speaks of a radiated power, and the profile maps it as the transmitter's"

holds:
  power: total power over all channels and the whole bandwidth
  eirp: EIRP over all channels and the whole bandwidth
  erp: ERP over all channels and the whole bandwidth
  gain: antenna's highest gain
  height: height above the ground
  ground_elevation: height of the ground above sea level
  latitude: latitude in degrees, north positive
  longitude: longitude in degrees, east positive
  x: distance east on the grid
  y: distance north on the grid
  azimuth: azimuth, clockwise from true north
  downtilt: total tilt, positive downward
  frequency: downlink frequency
  vertical_distance: distance below the antenna
  distance: horizontal distance from the antenna
  power_density: measured power density
  e_field: measured electric field
  indoor: mark that is yes for an indoor system

otherwise:
  power: " if in the unit that was read, or else its unit, or per channel, per carrier, EIRP or ERP if that is what it holds"
  eirp: ", or its unit"
  erp: ", or its unit"
  point-height: " if in metres, or its unit, or floor, floors, building height, vertical distance or above sea level if that is what it holds"
  height: " if in metres, or its unit, or above sea level if that is what it holds"
  distance: " if in metres, or else its unit"
  vertical_distance: " if in metres, or else its unit"
  ground_elevation: " if in metres, or else its unit"
  top_height: " if in metres, or else its unit"
  latitude: ", or dms for packed degrees, minutes and seconds"
  longitude: ", or dms for packed degrees, minutes and seconds"

starter:
  note: "A profile for {file}. Read each line that starts with #. If its header holds what its comment says, remove that first #. Where a header is missing, put one in from the list at the end. The end of a name is the unit of its figures, as in power_w or power_dbm."
  crs: only if the positions are from a Chinese online map; also bd09, or an EPSG code
  understood: "These are understood, and need no line: {names}."
  unit: "; for UNIT write one of {units}"
  order: "; check which part it is"
  unused: "Headers that are not used, each with its first value:"
  more: and {count} more, which mainlobe inspect lists
  join: if these tables belong together; the first has a row for each carrier

unlisted:
  at: " at point {point}"
  dated: " on {date}"
  together: "{ratio} times the {check} limit with the other bands read there"
  station-measured-over: "Measured over a limit{point}: {reading}."
  unreadable-reading: "A reading{point} cannot be used; see the problems and the readings' notes."
  unmeasured-point: "A reading is missing{point}."
  station-measured-unsettled: "A reading{point} may be over a limit at full load, or for one source. Measure again, by band and at full load."
  measured-within: "Its readings meet every check. Nearest to a limit{point}: {reading}."
  no-current-reading: "Its readings meet every check, but none is dated within the last {days} days."
  no-reading: "It is listed, but has neither a reading nor antenna parameters."
  copied: " Some of its readings look copied."
  highest: " Its highest reading is {value}{point}{date}."

rate:
  registration: "registration rate"
  monitoring: "monitoring rate"
  publication: "publication rate"
  compliance: "compliance rate"
  complaints: "share of complaints settled"

rate-line:
  registration: "Registration rate: {share}%. Stations with a registration number: {counted:,} of {among:,}."
  monitoring: "Monitoring rate: {share}%. Stations that need readings and have current ones: {counted:,} of {among:,}."
  publication: "Publication rate: {share}%. Measured stations that are in a published list: {counted:,} of {among:,}."
  compliance: "Compliance rate: {share}%. Measured stations with every reading within the limits: {counted:,} of {among:,}."

decided_by:
  reading: "reading"
  calculation: "calculation"

slip:
  mark: " If it is meant, end that line with: # meant: {code}"
  likely-unit: "Did you mean {figure} {unit}, which is {key}?"
  likely-figure: "Did you mean {likely}?"
  check-the-figure: "Check the figure and its unit."
  known-categories: "The categories are: {names}."
  fraction/large: "this allows {value} times the limit. Did you mean {value}%, or 1/{value}?"
  fraction/small: "this allows only {percent}% of the limit. Did you mean {likely}%?"
  shares: "the shares add up to {percent}% of the limit on power. Check each, and whether they are of power or of field."
  columns: "as a power density this is {factor} times off {other}, which is more than rounding. Check their units: 1 W/m2 is 100 uW/cm2 or 0.1 mW/cm2."
  power-of-f: "in '{formula}' the division comes after the power. Did you mean '{likely}'?"
  far-off/any: "this comes to {limit} W/m2, which is above the usual limits even for workers. {hint}"
  far-off/above-neighbour: "on power, this is {factor} times the row beside it. {hint}"
  far-off/below-neighbour: "on power, this is {factor} times lower than the row beside it. {hint}"
  far-off/above-parent: "on power, this is up to {factor} times the figure that it builds on. {hint}"
  far-off/below-parent: "on power, this is {factor} times lower than the figure that it builds on. {hint}"
  step: "at {edge} MHz the limit jumps from {below} to {above}, and the parent's has no such step. Check both rows against the standard."
  ghz: "this runs from {low} to {high} MHz, below the bands of base stations. If those are GHz, write {likely_low} and {likely_high}."
  ghz/khz: "this runs from {low} to {high} MHz, above all radio bands. If those are kHz, write {likely_low} and {likely_high}."
  ghz/edge: "the laxer limit starts at {edge} MHz, and so holds for every base station. If that is GHz, write {likely}."
  unusual/metres: "this is {value} m, where {low} to {high} m is usual. {hint}"
  unusual/figure: "this is {value}, where {low} to {high} is usual. {hint}"
  far-date/effective_from: "{day} is {years} years ahead, and until then this is not applied. {hint}"
  far-date/effective_to: "{day} is {years} years ahead, and until then this goes on being applied. {hint}"
  never-applies/both: "{names} stands under both when and unless, so this can never apply there. Keep it under one of them."
  never-applies/covered: "this excludes everything that the rule is for, so it can never apply. Check when against unless."
  never-applies/table: "the limits run from {low} to {high} MHz, so this can never apply. Give the range in MHz."
  never-applies/dates: "the check's dates lie outside the rule set's own, so it can never apply. Check both."
  never-applies/outdoors: "these kinds of place are outdoors, so this can never apply. Take out indoors, or name other categories."
  never-applies/class: "every station fits the class {other} above, so none can be of this one. Put that class last."
  never-binds: "the check {other} is stricter wherever this one applies, so this one can never decide. {hint}"
  never-binds/fraction: "the check {other} is stricter wherever this one applies, so this one can never decide. Check both fractions, and their conditions."
  never-binds/plain: "the check {other} already holds the same sources to this limit or a stricter one, so this one can never decide. Did you leave out its fraction or limits?"
  action: "any action makes a check advisory, so with '{action}' an excess still passes. For a binding check, take action out."
  narrowed: "the check {name} now holds only under this condition, and no other limits the total elsewhere. A point that no check covers is INCOMPLETE. For a stricter rule in some places, add a check under a new name."
  scope: "with the scope {scope}, no binding check adds up all stations, so their sum may exceed the limit and pass. Did you mean to add a check under a new name?"
  default: "every row that files no {name} gets {value} of its power, passive panels in the low bands too. Add from_mhz, or take default out."
  reflection: "this factor is on power, and {value} is the usual one on the field. Did you mean {likely}?"
  lifted: "the exemption {exemption} lifts this setback, so a weak station may stand anywhere. To keep the setback, add 'exemptions: {{{exemption}: {{lifts: [{others}]}}}}'."
  category: "'{name}' is a new category, so the points of the known category {likely} are not in it. Did you mean {likely}?"
  category/unknown: "there is no category '{name}'. {hint}"
  category/unused: "no check names '{name}', yet it takes words from a category that a check does name. Those points would change checks. Add the words to that category."
  material: "no point of the known material {likely} gets this loss. Did you mean {likely} for '{name}'?"
  remove: "the parent has nothing here to remove, so this is read as the word 'remove'. Check the key, or take the line out."
  far-off/below-any: "this comes to {limit} W/m2, which is far below the usual limits. {hint}"

sentence:
  between: " "
  stop: "."
  and: "{first} and {last}"
  or: "{first} or {last}"
  source: "Source: {source}"
  no-source: "No source is given"
  limit-must: "At {where}, the exposure from {who} must not exceed {limit}."
  limit-should: "At {where}, the exposure from {who} should not exceed {limit}."
  setback-must: "Each station must stand {distance} from {where}."
  setback-should: "Each station should stand {distance} from {where}."
  ban-must: "{who} is forbidden{case}, whatever its exposure is."
  ban-should: "{who} is marked{case}, whatever its exposure is."
  any-antenna: "An antenna"
  any-station: "A station"
  any-operator: "An operator's part of a site"
  any-site: "A site"
  from-antenna: "each antenna by itself"
  from-station: "each station by itself"
  from-operator: "each operator's antennas at one site"
  from-site: "all antennas at one site"
  from-network: "each operator's antennas at all its sites"
  from-all: "all stations together"
  within: "{who}, as far as they are within {distance} m,"
  every-point: "every point"
  every-place: "every {places}"
  indoors: "{where} indoors"
  outdoors: "{where} outdoors"
  except: "{where} but a {places}"
  unknown-place: "A point of no known kind is held to every check."
  main-table: "the limits of the main table"
  own-table: "the limits of its own table"
  fraction-power: "{fraction} of {limit}, as a power density"
  fraction-field: "{fraction} of {limit}, as a field strength"
  share-power: "its share of {limit}, as a power density"
  share-field: "its share of {limit}, as a field strength"
  shares: "The shares are {shares}."
  others: "any other"
  no-share: "Any other operator passes only under the least of these, and fails only over the greatest."
  summed-by: "Where several frequencies meet, the table's {quantity} is used for the sum."
  without: "Carriers of the technology {names} are left out of it."
  body-mean: "The limit is on the mean over a standing person."
  more-than: "more than {distance} m away"
  or-heights: "{distance}, or {times} times its height if that is more,"
  when: "This holds only if {terms}."
  unless: "It does not hold if {terms}."
  dates: "It is in force {dates}."
  advisory: "This changes no verdict, and only calls for the action '{action}'."
  exempt: "A station is exempt if the power of {who} is {under} {thresholds}."
  class: "The power of {who} is {under} {thresholds}."
  exempt-any: "A station is exempt whatever its power is."
  class-any: "The power may be any."
  of-antenna: "each of its antennas"
  of-station: "all its antennas together"
  of-operator: "its operator's antennas at the site"
  of-site: "all antennas at its site"
  under: "under"
  at-most: "at most"
  erp_w: "{figure} W ERP"
  eirp_w: "{figure} W EIRP"
  power_w: "{figure} W of input power"
  over: " from {low} to {high} MHz"
  distance-r: "R is the distance in metres to the nearest listed point or to a person below the antenna, and f is in MHz."
  beyond: "No listed point, and no person below an antenna, may be nearer than {distance} m."
  lifts: "It lifts these checks: {checks}."
  lifts-none: "It lifts no check, and only marks the station as exempt."
  rings: "The highest exposure from each site, {height} m above level ground, is reported in rings out to {edges} m."
  governs: "f is in MHz. Where a row gives several quantities, the {quantity} is used."
  edges-stricter: "At a frequency that two rows share, the stricter holds."
  edges-lower-band: "A row includes its upper edge."
  edges-upper-band: "A row includes its lower edge."
  it: "it"
  the-antenna: "the antenna"
  the-station: "the station"
  the-site: "the site"
  if: " if {terms}"

quantity:
  power_density: "power density"
  e_field: "electric field strength"
  h_field: "magnetic field strength"

method:
  model: "Every antenna is taken at its full gain in every direction."
  near_field_model: "Close to an antenna, exposure is calculated by {value}."
  reflection: "Power density is multiplied by {value} for reflection from the ground."
  reflection_bands: "In some bands that factor is higher: {value}."
  total_cap_db: "At most {value} dB of loss is relied on away from an antenna's axis."
  building_loss_db: "Indoors, a wall takes off: {value}."
  roof_loss_db: "A roof takes off {value} dB from the antennas that stand on it."
  duty_cycle: "A filed duty cycle is allowed, down to {value}."
  power_reduction: "A filed power reduction is allowed, down to {value}."
  site_factor: "Field strengths and distances are multiplied by the site's factor for its surroundings, or by {value} if none is filed."
  calculation_is_final: "The calculation decides, and no measurement is asked for."
  indoor: "Indoor systems are left out, whatever their power is."
  indoor_loss_db: "Indoor systems count with a loss of {value} dB."

place:
  home: "home"
  school: "school"
  nursery: "nursery"
  hospital: "hospital"
  care-home: "care home"
  workplace: "workplace"
  playground: "playground"
  street: "street"
  park: "park"
  garden: "garden"
  balcony: "balcony"

material:
  concrete: "concrete"
  metal: "metal"
  brick: "brick"
  wood: "wood"
  glass: "glass"

label:
  latitude: "latitude"
  x: "x (east)"
  y: "y (north)"
  indoors: "indoors or outdoors"
  earfcn: "EARFCN"
  nr_arfcn: "NR-ARFCN"
  roof_access: "roof access"

unit-word:
  linear: "ratio"

conclusion:
  title: "Conclusion"
  stations: "Of the {count:,} station(s) checked, {outcomes}."
  points: "Of the {count:,} point(s), {outcomes}."
  measured-points: "Of the {count:,} point(s) measured, {outcomes}."
  and: "{first} and {last}"
  measured: "{count:,} <has|have> a reading over a limit"
  predicted: "{count:,} <is|are> predicted to exceed a limit"
  sited: "{count:,} <does|do> not meet a setback or a ban"
  INCOMPLETE: "{count:,} cannot be judged yet"
  MEASURE: "{count:,} <needs|need> measuring"
  EXEMPT: "{count:,} <is|are> exempt"
  PASS: "{count:,} <is|are> within the limits"
  trial: "This is a trial of a plan, and not a result for the stations as they are built or filed."
  gaps: "Some of the input was not counted, so exposure may be higher than is shown."
  estimate: "Predictions are estimates for the places that were listed. They are not a legal finding, and real exposure may be higher."
  readings: "This compares the readings that were given with the limits, and is not a legal finding."
  closed-roofs: "Near {count:,} of your stations, a roof that was taken as closed to the public may be over a limit: {names}. Keep the public off it, and warn those who work there."
  stations-alone: "For {count:,} of those within the limits, no listed point was in range."
  points-alone: "For {count:,} of those within the limits, no listed station was in range."
  supplied: "The results of {count:,} station(s) rest on figures that were assumed: {what}."

step:
  title: "What to do next"
  see: " See the {sheet} sheet."
  and-others: "{names} and others"
  gaps: "Supply, correct or include the input that was not counted, and check again."
  measured: "Lower the exposure from the {count:,} station(s) with a reading over a limit, and measure again: {names}."
  predicted: "Confirm the figures of the {count:,} station(s) predicted to exceed a limit, then adjust the antennas or measure: {names}."
  sited: "Review the siting of the {count:,} station(s) that <does|do> not meet a setback or a ban: {names}."
  points: "Find the sources at the {count:,} point(s) that <is|are> over a limit: {names}."
  answer: "Get an answer to {count:,} question(s), and check again with the answer(s)."
  correct: "Correct the file for {count:,} question(s) that no answer can settle."
  measure: "Measure at the {count:,} point(s) that calculation cannot settle: {names}."
  unsettled: "Get the readings or the figures that {count:,} station(s) <lacks|lack>: {names}."
  no-points: "List the homes, schools and hospitals near the stations, and check again. No station can pass without them."
  declared: "Clear up {count:,} declared figure(s) that <disagrees|disagree> with the results."
  monitor: "Arrange monitoring at {count:,} point(s) near a station with no current reading."
  inspect: "Plan visits, starting with the {count:,} station(s) suggested."
  nothing: "Nothing more is needed for the stations and points that were listed."
  reply: "Answer {count:,} question(s)."
  measure-near: "Measure near the {count:,} station(s) that calculation cannot settle: {names}."
  ground: "Check the heights and tilts of the {count:,} station(s) whose main lobes exceed a limit on the ground, and measure there: {names}."
  zones: "Put up signs and barriers on the {count:,} roof(s) that a zone reaches: {names}."
  fence: "Fence off the zone on the ground at {count:,} site(s), or measure there: {names}."
  plan: "Lower the power or change the plan at the {count:,} station(s) where it does not fit: {names}."
  if-assumed: "Check that the assumptions hold, as the results rest on them. No station or point needs other action."
  assumed: "Give the real figures in place of the assumed ones for {count:,} station(s): {names}."
  assumed-points: "Give the real figures in place of the assumed ones for {count:,} point(s): {names}."
  advised-monitor: "Monitor the exposure from the {count:,} station(s) for which the rule set asks it: {names}."
  advised-document: "Document the compliance of the {count:,} station(s) for which the rule set asks it: {names}."
  advised-study: "Make a closer study of the {count:,} station(s) for which the rule set asks it: {names}."
  advised-monitor-at: "Monitor the exposure at the {count:,} point(s) for which the rule set asks it: {names}."
  advised-document-at: "Document the compliance at the {count:,} point(s) for which the rule set asks it: {names}."
  advised-study-at: "Make a closer study of the {count:,} point(s) for which the rule set asks it: {names}."

document:
  alike: "The workbook lists {count:,} more with this reason: {reason}"
  date: "{year}-{month:02}-{day:02}"
  more: "There <is|are> {count:,} more, which the workbook lists."
  fill-in: "Please type each answer in the last column, and send this document back as a Word file."
  stations: "Stations that need attention"
  points: "Points that need attention"
  changes: "Any one of these changes"
  eirp: "The radiated power is EIRP = P × 10^((G − loss) / 10), where P is the power in W, G the gain in dBi, and the feeder loss is in dB. t is the downtilt, and v the vertical beamwidth."
  distances: "The straight, horizontal and vertical protection distances are "
  more-sites: "The {most} worst sites have an assessment, and {count:,} more <has|have> none. To get one, run: mainlobe report --format docx --station ID"
  what-to-do: "What to do"
  advised: "Duties that hold whatever the verdict is"
  assumed-stations: "{count:,} station(s) ({names}): {what}."
  assumed-points: "{count:,} point(s) ({names}): {what}."
  assumed-of-others: "Some figures of other operators' stations, which count in the totals, were assumed."

# Each of these sentences tells of an option, and is named after its flag. The app shows a control
# in its place, and a paper for an operator leaves it out.
advice:
  as-of: "The day is set with --as-of."
  assume: "Or use --assume."
  assume/gain_dbi: "Or run with --assume gain_dbi=VALUE."
  assume/power_w: "Or run with --assume power_w=VALUE."
  crs/datum: "So run with --crs \"{file}={name}\"."
  crs/file: "Then add --crs \"{name}=SYSTEM\"."
  crs/other: "Or name the right system with --crs."
  crs/plane: "Or name the system of x and y with --crs FILE=EPSG:CODE."
  crs/position: "Add --crs wgs84 for GPS, --crs gcj02 for Amap or Tencent, or --crs bd09 for Baidu."
  crs/stations: "Name their system with --crs."
  crs/wgs84: "If they are degrees, run with --crs wgs84."
  encoding: "Or name its encoding with --encoding."
  operator: "Add it again with --operator NAME."
  operator/example: "An example is --operator red.xlsx=Red."
  operator/files: "Name their operators with --operator FILE=NAME."
  out: "Choose another folder with --out."
  out/or: "Or choose another folder with --out."
  out/status: "To write it, give --out DIR."
  patterns: "Or name its folder with --patterns."
  points: "If not, give it with --points."
  profile: "Or map it with --profile."
  profile/or-template: "Get that with 'mainlobe template', or map yours with --profile."
  replaces: "If the new file is a refiling, add it again with --replaces \"{old}\"."
  rules: "Name it with --rules."
  rules/only: "It applies only if it is given with --rules."
  skip-sheet/deleted: "To leave them out, run with --skip-sheet \"{name}\"."
  skip-sheet/lacking: "If the sheet is not to be checked, run with --skip-sheet \"{name}\"."
  skip-sheet/unknown: "If not, run with --skip-sheet \"{name}\"."
  terrain: "Or leave out --terrain."
  unit: "You can also run with --unit {field}=UNIT."
  unit/custom: "To settle it, run with --unit {field}=dBi or --unit {field}=linear."
  unit/percent_of_limit: "Or run with --unit percent_of_limit=UNIT ({units})."
  unit/terrain: "Add --unit terrain=ft or --unit terrain=m."
  unit/x: "If they are metres, run with --unit x=m."
  write-profile: "To start a profile, run 'mainlobe inspect' on the same files with --write-profile NAME.yaml."
  write-profile/unknown: "If it holds one, map it with --write-profile."

trial:
  station: "This station"
  points: "The points that it changes, with all stations"
  no-point: "No point's exposure changes."
  neighbours: "Other stations are judged as built. One that you have changed before may change again, where it shares in a total."
  old_verdict: "Verdict now"
  new_verdict: "After the change"
  old_ratio: "Ratio now"
  new_ratio: "Ratio after"
  hardly: "The last {count:,} building(s) <changes|change> by less than 0.5%, so <its ratio is|their ratios are> shown as before."
  set: "{station}, {mhz} MHz at azimuth {azimuth}°: {values}"
  add: "{station}, a new antenna: {values}"
  remove: "{station}, {mhz} MHz at azimuth {azimuth}°: removed"
  own: "Its own ratio where its verdict is decided"
  own-how: "Both figures of a row are this station's highest anywhere at that point, with the allowance for side lobes."

role:
  files: "Stations, points or readings (recognised by the headers)"
  points: "Sensitive points"
  measurements: "Readings"
  buildings: "A map of buildings"
  terrain: "A terrain model"
  patterns: "Vendors' patterns"
  answers: "Answers to questions"
  profile: "A profile of columns"
  rules: "A rule set"
  templates: "A Word letterhead or template"
  unused: "Not used"
  plan: "A plan"

download:
  workbook: "Workbook"
  workbook-about: "All results in Excel, with a one-page summary. Ready to print."
  documents: "Word documents"
  documents-about: "A summary report, a letter to each operator, and assessments of the worst sites."
  operators: "A workbook for each operator"
  operators-about: "Each holds only that operator's stations and questions."
  pages: "Web report"
  pages-about: "One file with the map and the sheets of the stations. It works offline."
  maps: "Map layers"
  maps-about: "A GeoPackage for QGIS, and KML for Google Earth."
  tables: "Tables for scripts"
  tables-about: "Every table as CSV."
  site: "Assessment of one site"
  site-about: "Made from a station's page."
  changes: "Changes"
  changes-about: "Every station and point that changed since the run before, and since the previous period."
  plan: "Plan"
  plan-about: "The changes that you have kept, as a table that any project takes as a plan."
  public: "Page for the public"
  public-about: "The map, the verdicts and the readings, with no questions, file names or antenna figures."

app:
  address: "Mainlobe is open at this address, for you alone:"
  how-to-stop: "Keep this window open while you work. Press Ctrl+C here to stop."
  refused: "Refused. Open the whole address that \"mainlobe app\" printed."
  crashed: "The work stopped unexpectedly. A file may be damaged or too large for this machine's memory. Save it again from Excel, or split it, and try again."
  cancelled: "Cancelled. Any earlier results are as they were."
  internal: "This is a fault in Mainlobe, not in your files. Please report it with the text in the window from which the app was started."
  busy: "That was not done, because other work was under way. Please do it again."
  too-large: "One upload may hold at most {mb} MB and {count:,} files. Add them in several lots, or use the command line."
  no-page: "There is no such page, or it belongs to an earlier run."
  gone: "Mainlobe does not answer. Start it again, and open the address that it prints."
  unreadable-drop: "These files could not be sent. Close them in Excel, check that Mainlobe is still running, and try again."
  skip: "Skip to the content"
  steps: "Steps"
  step-files: "Files"
  step-columns: "Columns"
  step-rules: "Rule set"
  step-results: "Results"
  other-language: "中文"
  other-lang: "zh"
  files-title: "Add your files"
  drop: "Drop files or a folder here"
  drop-what: "Inventories of stations, lists of homes and schools, monitoring reports, or maps of buildings: Excel, CSV, Word or map layers."
  drop-limit: "At most {mb} MB and {count:,} files at a time. They stay on this computer."
  choose-files: "Choose files"
  choose-folder: "Choose a folder"
  uploading: "Copying the files…"
  example: "Try the example"
  example-file: "made-up-district.xlsx"
  example-added: "This is a made-up district, built to show every verdict. Files of your own go into a new project."
  template: "Download a blank workbook to fill in"
  template-file: "template.xlsx"
  file: "File"
  role: "Used as"
  role-of: "Use of {name}"
  folder-of: "folder of {count:,} file(s)"
  apply: "Apply"
  remove: "Remove"
  afresh: "Close the project"
  rules-reset: "That rule set is no longer used. The rule set is now {name}."
  next-columns: "Next: check the columns"
  next-rules: "Next: choose a rule set"
  no-files: "Add a file first, or try the example."
  no-run: "There are no results yet. Choose a rule set, and run the check."
  columns-title: "Check how each column was read"
  columns-how: "If a column is read wrongly, choose what it holds and save. Your corrections become a profile, which you can use again next year."
  and-more-tables: "and {count:,} more table(s) with the same headers"
  kind: "This table lists"
  kind-stations: "Antennas of stations"
  kind-points: "Points or readings"
  kind-none: "Nothing to check"
  values: "First values"
  not-read: "not read"
  correct-to: "Correct to"
  correct-column: "Correct column {letter}, {header}"
  leave: "(leave as it is)"
  ignore: "Do not read this column"
  save-profile: "Save as a profile"
  skip-sheet: "Skip this sheet"
  nothing-corrected: "Nothing was corrected. Choose the kind of table, or what a column holds."
  in-use: "In use"
  used-profiles: "Profile"
  used-skip_sheet: "Skipped sheet"
  used-change: "Changed for a trial"
  take-back: "Take back"
  download: "Download"
  rules-title: "Choose a rule set"
  own-rules: "To use a rule set of your own, add its YAML file in the first step."
  with-remedies: "Find remedies for every station that needs one (slower)"
  options: "More options"
  basis: "Power"
  basis-nominal: "Nominal, as declared"
  basis-actual: "Actual, at the stated load"
  as-of: "Rules in force on"
  crs: "Coordinate system"
  crs-how: "Leave blank for WGS 84. Or gcj02, bd09, or a code such as EPSG:4547. For single files, write a line such as buildings.shp=gcj02 for each."
  units: "Units that the headers do not give"
  units-how: "Write a line for each, such as power=dBm."
  set-in-files: "Add such a file in step 1, or choose there what a file is used as."
  set-in-columns: "Correct a column or skip a sheet in step 2."
  set-in-rules: "Change this in step 3."
  encoding: "Encoding of CSV files"
  encoding-how: "Leave blank unless the text looks wrong."
  assume: "Where blank, assume: {name}"
  run: "Run the check"
  run-again: "Run again"
  working: "Working…"
  cancel: "Cancel"
  stale: "The files or settings have changed since these results were made."
  views: "Views of the results"
  map: "Map"
  no-map: "There is no map, because no station or point has a position."
  map-how: "Click a station, a point or a building to open it. Click anywhere else to answer a resident about that place."
  more-tables: "More tables"
  downloads: "Downloads"
  repeat: "To repeat this run without the app"
  repeat-how: "In the folder {folder}, run:"
  copy: "Copy"
  copied: "Copied"
  method: "Rules, assumptions and inputs"
  search: "Search"
  any: "All"
  filter: "Filter"
  every-column: "All columns"
  rows: "{count:,} row(s)"
  pages: "Pages"
  previous: "Previous"
  next: "Next"
  no-questions: "No question is open."
  questions-how: "Answer the ones that you can. Your files are not changed, and each answer is recorded with the results."
  answer-to: "Answer to {name}"
  correct-file: "Correct the file, and add it again."
  your-answers: "Your answers"
  answers-how: "Clear an answer to take it back."
  not-used: "Not used. The Problems table says why."
  save-answers: "Save the answers and run again"
  downloads-how: "To put your letterhead on the Word documents, add it as a .docx file in the first step, and set it to be used as a letterhead."
  word-templates: "Download the Word templates, to change their wording"
  station-views: "Views of the station"
  why: "Why"
  calculation: "Calculation"
  remedies: "Remedies"
  trial: "Try a change"
  assessment: "Assessment of this site (Word)"
  trial-how: "Type new settings, tick an antenna to remove it, or add one, and see what it would do. Your files are not changed."
  antenna: "Antenna row"
  setting-of: "{name} of antenna row {number}"
  fixed: "Answer its question first"
  try: "Try it"
  keep: "Keep the changes and run again"
  nothing-changed: "Nothing is changed yet. Type a new figure in one of the boxes."
  go-on: "Go back to your work"
  answered-below: "Your answer is below."
  step-projects: "Projects"
  step-status: "Status"
  projects-title: "Your projects"
  project: "Project"
  runs: "Runs"
  last-run: "Last run"
  open: "Open"
  projects-where: "Each is a folder in {folder}, which you can copy, move or delete. To bring one in from elsewhere, drop its folder where files are dropped."
  new-project: "Start a project"
  previous-period: "Previous period"
  no-previous: "(none)"
  create: "Start"
  new-how: "A project keeps one period's files, answers and results. It takes over the previous period's settings, points, maps and answers."
  project-copied: "What you dropped is a project. The app now works on its own copy, which is called {name}."
  not-with-project: "These files were dropped beside a project, and were not added. Drop them again by themselves: {names}."
  example-name: "example"
  received: "Received"
  replaces: "Replaces"
  replaced-by: "Replaced by {name}, and not read."
  operator-of: "Operator of {name}"
  replaces-of: "File that {name} replaces"
  files-how: "Name the operator of a filing that does not name one itself. For a refiling, choose the file that it replaces, which is kept."
  remove-confirm: "Take {name} out of the project? It is kept in the project's folder \"removed\"."
  set-in-row: "Give the operator or the replaced file in that file's row, in step 1."
  as-of-how: "Leave blank for the day of each run."
  changes: "Changes"
  all-changes: "See every change"
  no-changes: "Nothing has changed."
  since-last-run: "{name} since the run before"
  since-last-period: "{name} since the previous period"
  or-drop: "Or drop files, and a project is started for them. You can also drop the folder of a project."
  zones: "Zones and signs"
  with-zones: "Also find every site's exclusion zones, and the sign for each roof"
  remove-antenna: "Remove"
  add-antenna: "Add an antenna"
  add-how: "Give its frequency, power and gain. With no azimuth it is added to each sector, and a blank height or downtilt is the sector's."
  download-plan: "Download the changes as a plan"
  kept-after: "kept after run {run}"
  run-first: "These results are not up to date. Run the check again before you try a change."
  previewed-anew: "The results have changed since that page was shown, so nothing was kept. This is what the same changes would do now."
  page-outdated: "That page was of earlier results, so nothing was changed. Try again from here."
  skip-file: "Do not read this file"
  skip-named: "Skip the sheet {name} of this file"
  take-back-last: "Take back the last save"
  not-corrected: "The table cannot be read in that way, so nothing was saved. Check what its file is used as, in step 1."
  renamed: "{old} is kept as {name}, because its name cannot be used on every system or was taken. Correct any table that names it."
  left-example: "Your files went into a new project, {name}. The example stays among your projects."
  rules-gone: "That rule set is no longer used. Choose another in step 3."
  unreadable: "{count:,} file(s) cannot be read. The others can be checked, and the results are then marked as incomplete."
  no-value: "Enter a value first."
  use: "Use this"
  use-and-run: "Use this and run again"
  every-file: "all files"
  unit-of: "Unit of: {name}"
  not-chosen: "(choose one)"
  no-rule-set: "Choose the rule set that applies to these stations."
  suggested-at: "Your files' positions lie near latitude {latitude:.1f}, longitude {longitude:.1f}. That suggests the following, but only you know which law applies."
  suggested-by-language: "Your files are in Chinese, which suggests the following. Only you know which law applies."
  foreign: "These positions lie outside the country whose rule set was used."
  rests-on: "These results rest on"
  change-these: "Change these"
  to-settle: "What a setting can settle"
  unsaved: "What you typed here earlier is not saved yet."
  discard: "Discard it"
  no-such-thing: "These results have no station or point called {name}."
  which-one: "Which one do you mean?"
  found: "Found"
  found-nothing: "No station or point has those words in its id or name."
  enquiry: "Enquiry"
  enquiry-title: "Answer a resident"
  enquiry-how: "Name a listed building, or give a position."
  enquiry-map: "Or click the place on the map."
  enquiry-building: "Building or point: its id or name"
  enquiry-floor: "Floor, if known (the ground floor is 1)"
  enquiry-show: "Show the reply"
  enquiry-download: "Download the reply (Word)"
  enquiry-conclusion: "Our answer"
  enquiry-stations: "The stations nearby"
  enquiry-readings: "Measurements"
  enquiry-next_steps: "What happens next"
  crs-wgs84: "WGS 84 (GPS)"
  crs-gcj02: "GCJ-02 (Amap, Tencent)"
  crs-bd09: "BD-09 (Baidu)"
  not-a-floor: "'{value}' is no floor. Type a whole number, such as 6."
  not-a-coordinate: "'{value}' is no coordinate. Type a decimal figure, such as 116.397."
  no-building: "No listed building stands exactly there."

trend:
  title: "The trend over the periods"
  period: "Period"
  chart: "Stations that do not pass, by period"
  operators: "Each operator's failing stations"
  failing: "{fail:,} of {count:,}"
  gaps: "Filings or rows are missing from the counts of {names}, so a fall there may be no improvement."
  rules: "The periods were judged by different rule sets: {names}."

project:
  heading: "This is a Mainlobe project. Its keys are the options of \"mainlobe check\", and its paths\nstart from this folder. You may edit it."
  made: "The project is in {folder}. Add files with: mainlobe project add \"{folder}\" FILE"
  listed-twice: "{name} is listed twice. Keep one."
  replaces-unlisted: "{name} is not the path of a listed file."
  replaces-itself: "this file replaces itself, or a file that replaces it. Keep the line only on the later one."
  no-file: "{name} is not there. Put it back, or take it out of the project."
  rules-chosen: "The project's rule set is now {name}."
  settings-kept: "{name} has the settings that {old} had in the previous period: {options}."
  of-operator: "filed by {name}"
  replaces: "replaces {name}, which is kept"
  known: "already in the project"
  no-operator: "{name} does not say whose its stations are. {advice.operator}"
  both-count: "{old} and {name} both count. {advice.replaces}"
  removed: "{name} is no longer in the project. It is kept in the folder \"{folder}\"."
  current-again: "{name} counts again, as the file that replaced it is gone."
  previous-unchecked: "{folder} has not been checked, so there are no results or answers to take over."
  answers-kept: "Taken over from the previous period: {count:,} answer(s). Each holds while its cells stay the same."
  left-behind: "Not taken over, with any points in them, as they hold filings or readings: {names}."
  replaced-by: "replaced by {name}"

used-as:
  files: "tables to check"
  points: "sensitive points"
  measurements: "readings"
  buildings: "a map of buildings"
  terrain: "a terrain model"
  patterns: "vendors' patterns"
  answers: "a reply with {count:,} answer(s)"
  profile: "a profile"
  rules: "a rule set"
  templates: "a Word template"
  unused: "kept, but not read"
  plan: "a plan"

state:
  new: "New"
  open: "Still open"
  closed: "Closed"

status-note:
  title: "Status of {name}"
  filings: "Filings and questions"
  no-run: "The project has not been checked yet."
  run: "From the run {name}, made on {time} under {rules}."
  changed: "The files or the settings have changed since, so check the project again."
  unread: "That run could not read {names}, so its stations are in no count."
  own-options: "That run had options of its own ({options}), and none was made with the project's settings alone."
  one-off: "The run {name} had options of its own ({options}), and does not count."
  damaged: "The run {name} is damaged, and does not count. Delete its folder."
  unlisted: "The next check takes in {count:,} file(s) that <was|were> put into the project's folder: {names}."
  unused: "Kept but not read: {count:,} file(s), such as {names}."
  previous-copy: "The previous period has no run at {folder}, so the copy that was made when this period began is used."
  previous-lost: "The previous period has no run at {folder}, so nothing is compared with it, and an operator that has not filed is not noticed."
  not-filed: "{name} has not filed."
  nobody: "(no operator)"
  unnamed: "A filing that names no operator stands under its file's name."
  states: "A failure is new if the run before did not have it. It is closed once its station passes, is exempt or is withdrawn."
  new: "New failures: {count:,}"
  open: "Failures that are still open: {count:,}"
  closed: "Closed failures: {count:,}"
  absent-open: "not in the run"
  absent-closed: "withdrawn"
  rest: "The table of failures lists {count:,} more. {advice.out/status}"
  gaps: "Something is missing from its totals, so a failure that looks closed may come back."
  plan: "That run has a plan. Built stations count here as they are built, and the others as they are planned."
  trial: "The run {name} was a trial of changes, and does not count."

zone-note:
  unassessable-public: "A row of this site cannot be assessed, so its zone is not known. See the problems."
  unassessable-workers: "A row of this site cannot be assessed, or the workers' limits do not cover its frequency. So the workers' zone is not known."
  neighbour: "A row nearby cannot be assessed, so the zone may be larger."
  no-height: "The antenna's height is not known, so the zone may be at any height, and may reach the ground."
  no-roof-height: "The building's height is not known. Give it, to have its roof mapped."
  no-outline: "The building has no footprint, so the area is not known."
  open-height: "An antenna's height is not known, so it was taken as level with every place. Give it, and the zone may shrink."

population:
  public: "Public"
  workers: "Workers"

zones:
  title: "Exclusion zones"
  ground: "the ground round the mast"
  roof: "the roof of {name}"
  within: "On {where}, exposure stays within the public's limit, at up to {ratio} of it."
  over: "On {where}, exposure may exceed the public's limit over {area} m², and reach {ratio} times it."
  over-somewhere: "On {where}, exposure may reach {ratio} times the public's limit."
  unknown: "The exposure on {where} is not known."
  workers-within: "It stays within the workers' limit."
  workers-over: "It may exceed the workers' limit over {area} m², and reach {ratio} times that."
  workers-over-somewhere: "It may reach {ratio} times the workers' limit."
  others: "A zone also lies on {count:,} more roof(s) or ground(s)."
  aloft: "In the air, the zone reaches {front} m from the antennas, but not the ground."
  reach: "In the air, the zone reaches {front} m from the antennas."
  none: "The antennas are too weak to have a zone."
  do-unknown: "Keep people off {where} until the missing data is supplied and it is assessed."
  do-sign: "The sign for {where} is {word}. {requires}"
  do-warn: "Warn of the zone at each way onto {where}."
  do-barrier: "If the public can get there, put up {length} m of barrier along the orange line."
  do-close: "Close the whole of {where} to the public."
  do-mark: "Mark the workers' zone along the purple line, which is {length} m long."
  do-cut-workers: "Before work in the workers' zone there, {cuts}."
  do-cut-public: "Before work in the zone there, {cuts}."
  do-no-cut: "Work on this roof, off ladders and masts, needs no antenna turned down."
  do-others: "Tell the owners of the {count:,} other roof(s) or ground(s) in the table of zones."
  do-nothing: "No sign or barrier is needed at the places that were assessed."
  more-cuts: "; and the others in the table"
  antenna: "antenna {number}"
  other-antenna: "the antenna of {station} that faces {azimuth}"
  cut: "turn {antenna} down by {cut} dB"
  switch-off: "switch {antenna} off"
  surfaces: "Zones where a person can stand"
  boxes: "The box round each antenna"
  boxes-how: "Each box is measured from the antenna's centre, along its azimuth. The zone lies within all the boxes together. It adds up every operator, band and neighbour."
  before-work: "Before work there"
  counts: "{count:,} antenna(s) <has|have> a box. Roofs with a zone on them: {roofs:,}. Sites with a zone on the ground: {grounds:,}."
  blank: "{count:,} antenna(s) <has|have> none, as a row of the site cannot be assessed."
  no-workers: "The rule set has no limits for workers, so only the public zone is given."
  boxes-of-both: "The box round each antenna, for the public / for workers"

site:
  planned: "Antenna(s) {numbers} <is|are> planned, and <counts|count> as if built."
  lowered: "Antenna(s) {numbers} <counts|count> at {shares} of full power, as a mean over time. The result holds only while the operator keeps to that."
  to: " to "
  carriers: "Carriers and factors"
  counted: "The EIRP used is the EIRP times the factors, which are: {names}."
  patterns: "These vendors' patterns are used: {names}."
  problem: "Antenna {number} cannot be assessed. {problem}"
  assumptions: "Assumptions and allowances"
  of-antennas: "Antenna(s) {numbers}: {what}."
  of-points: "Some places nearby: {what}."
  range-tilt: "A tilt that is not known may be anything from {low}° to {high}°."
  range-width: "A horizontal beamwidth that is not known may be anything from {low}° to {high}°, or less on a mast with several sectors."
  places: "The listed place that the site exposes most is {point}, at {ratio} times its limit."
  share: "From {station}"
  shares-how: "A ratio of 1 is at the limit. Each station's figure is its own highest at that place, so the figures need not add up."
  no-places: "No listed place is in range of this site."
  no-antennas: "No antenna data was given for this site, so nothing was calculated."
  do-see: "Deal with the {count:,} station(s) that <does|do> not pass: {names}. The reasons are under the results."
  do-again: "Have the site assessed again before any antenna or its power is changed."
  signs: "The signs follow {source}."
  zone-method: "A zone is where all antennas together may exceed a limit. A roof or the ground is judged from {low} to {high} m above it, in steps of 25 cm at a zone's edge. Every value that is not known is taken at its worst, and nothing is taken to block a beam."
  uncertainty: "Uncertainty"
  is-upper: "The figures are cautious estimates, and not best estimates or measurements."
  against-solver: "Close to an antenna, the method was set beside a field solver for 84 made-up antennas. Where the limit was exceeded, its median figure was 4 to 5 dB above the solver's. It missed 6 of 34,156 such places, each by at most 5%. No dish or sideways steered beam was among them, and it has not been checked against measurements on a roof."
  as-points: "This rule set does not treat antennas as apertures. Close to an antenna its formula can be too low above and below the beam, and too high in it."
  against-readings: "Farther away, it was set beside 54,728 public readings at street level. The median reading was 24 dB below the prediction, and 0.9% were above it."
  points: "The places that the site exposes most"
  public-limits: "For the public: {source}."
  workers-limits: "For workers: {source}."
  unconfirmed: "These figures have not been confirmed against the standard's own text."
  unconfirmed-signs: " That was not confirmed against its text."
  factor-duty_cycle: "the duty cycle"
  factor-power_reduction: "the power reduction"
  factor-other_factor: "the rule set's factor for reflection, the site or indoor loss"
  limits: "Limits at the site's frequencies, in {unit}"
  for-workers: "{name}, workers"
  for-public: "{name}, public"
  starred: "* It is planned, or has a planned carrier."
  roof-closed: "The verdicts take the roofs as closed to the public."

plan:
  causes: "The plan takes point {point} from {was} to {ratio} times the {check} limit, and this station must give way."
  causes-on-ground: "The plan takes the main lobes of its site to {ratio} times the {check} limit on the ground, and this station must give way."
  ends-exemption: "Its power ends the exemption of another station at its site, which then does not pass."
  was-over: "It does not pass as built either. Its cap only keeps other verdicts from getting worse. {reason}"
  gives-way: "It passes, but must leave room for other planned stations that reach the same place."
  add: "The plan adds {band} at azimuth {azimuths}: {what}."
  replace: "The plan puts in {band} at azimuth {azimuths} instead: {what}."
  set: "The plan changes {band} at azimuth {azimuths}: {what}."
  remove: "The plan removes {band} at azimuth {azimuths}: {what}."
  value: "{name} {value}"
  altered: "{name} from {old} as filed to {new}"
  blank: "blank"
  the-same: "the values are those that are filed"
  more: "The Plan sheet has the changes to {count:,} more station(s)."
  outcome: "Of the {count:,} station(s) in the plan: {outcomes}."
  count-fits: "{count:,} <fits|fit>"
  count-lower-power: "{count:,} <fits|fit> at a lower power"
  count-another-change: "{count:,} <needs|need> another change"
  count-waits: "{count:,} <waits|wait> for an answer"
  caps-hold: "At the most power, no verdict is worse than it is as built, even with all stations at theirs at once. The watts are those of a station's strongest planned row, and its other planned rows move by the same dB."
  fits-title: "Does the plan fit?"
  mark: "planned"
  new-station: "It is not built yet. With the plan: {after}."
  before-after: "As built: {before}. With the plan: {after}."
  not-its-excess: "That excess is the plan's, so this station is judged as built."
  at-most: " It may send up to {watts} W."
  too-large: "The plan is too large for its caps to be found together. Check it one region at a time."
  others-give-way: "It fits as planned, but passes only once the other planned stations keep to their most power."
  count-if-others: "Of those that fit, {count:,} <passes|pass> only once the others keep to their most power."
  caps-cure-nothing: "A station that does not pass as built does not pass at its most power either. Put that right first."
  other-places: "Each ratio is at the place that decides that verdict, so the two may be of different places."

plan-label:
  power: "power"
  eirp: "EIRP"
  gain: "gain"
  height: "height"
  downtilt: "downtilt"
  azimuth: "azimuth"
  latitude: "position"

fit:
  fits: "Fits"
  lower-power: "Fits at a lower power"
  another-change: "Needs another change"
  waits: "Waits for an answer"

plan-help:
  change: "Enter add, set, replace or remove. The lines are applied in their order. Leave this sheet empty if there is no plan."
  station_id: "Enter a station's id, several with commas between them, or * for all. A new station needs its position too."
  operator: "Only this operator's stations are changed."
  frequency: "To add: the new unit's frequency or band. Otherwise only the rows in this band are changed."
  height: "If this is blank, an added row has the height of its sector."
  azimuth: "If this is blank, a unit is added to each sector. Beside another new value, it names the sector to change."
  downtilt: "The total downtilt. If this is blank, an added row has that of its sector."
  antenna_id: "Only the antenna with this id is changed."
  old_frequency: "To change a frequency, name the present one here."
  old_azimuth: "To turn a sector, name its present azimuth here."
  latitude: "Only for a new station, or an antenna that stands elsewhere."
  longitude: "Only for a new station, or an antenna that stands elsewhere."

enquiry:
  file: "reply"
  degrees: "latitude {latitude:.5f}, longitude {longitude:.5f}"
  metres: "x = {x_m:.0f} m, y = {y_m:.0f} m"
  building-at: "the building at {position}"
  on-floor: "{place}, floor {floor}"
  PASS: "The level there is predicted to be within the limits."
  alone: "No station in our records is near enough to add a noticeable share of a limit there."
  gaps: "From the records that we could use, the level there is predicted to be within the limits. Some records are missing, so it may be higher."
  FAIL: "The level there is predicted to be above a limit. Only a measurement can show whether it really is."
  MEASURE: "A calculation cannot settle whether the level there is within the limits. That needs a measurement."
  INCOMPLETE: "We cannot say yet whether the level there is within the limits, because some records that bear on it are missing or doubtful."
  too-close: "By our records, a station stands nearer to this place than the rules allow. That is a rule about distance, and says nothing of the level."
  cleared: "The calculation alone was above a limit, but the level was then measured there, and was within the limits."
  unsettled: "We cannot say yet whether the level there is within the limits, because a measurement at or near the place was not conclusive."
  measured-over: "A measurement at or near this place was above a limit. It is listed below."
  measured-only: "Our records allow no prediction for this place. The measurements at or near it are listed below. Each holds for its own place and day."
  unknown: "Our records allow no prediction for this place, and we hold no measurement of it."
  share: "{whose}: predicted at {share} of the {check} limit."
  between: "between {least} and {most}"
  up-to: "up to {most}"
  just: "{most}"
  of-all: "All stations together"
  of-network: "The operator that gives most"
  of-site: "The site that gives most"
  of-operator: "The operator that gives most from one site"
  of-station: "The station that gives most"
  of-antenna: "The antenna that gives most"
  whole-building: "These figures are for the most exposed place in the building, on any floor."
  on-ground: "These figures are for a person at ground level. On an upper floor they may be higher."
  level-ground: "The ground there was taken to be level with the foot of each mast."
  may-be-low: "Some records could not be counted, so the level may be higher than this."
  estimate-nominal: "A prediction is calculated from the operators' records, with each station at full power. It is no measurement and no legal finding, and the real level may be lower or higher."
  estimate-actual: "A prediction is calculated from the operators' records, with each station at its stated load. It is no measurement and no legal finding, and the real level may be lower or higher."
  station: "Station"
  operator: "Operator"
  where: "Distance"
  highest: "Highest reading near it"
  sides: "north north-east east south-east south south-west west north-west"
  towards: "{metres} m to the {side}"
  no-station: "Our records show no station within {metres} m."
  more-stations: "{count:,} more station(s) <stands|stand> within {metres} m."
  no-readings: "We hold no measurement that is known to be from this place or within {metres} m of it."
  more-readings: "These are the highest. We hold {count:,} more."
  duty: "The rules also call for this here: {action}."
  next-PASS: "The prediction calls for no further step. If you would still like a measurement, please contact us."
  next-alone: "If you know of a station nearby that is not listed here, or would like a measurement, please contact us."
  next-gaps: "We will obtain the missing records, calculate again, and tell you if the answer changes."
  next-FAIL: "We will ask the operator to confirm its figures, and arrange a measurement with you. If the level is above the limit, the operator will be asked to lower it."
  next-MEASURE: "We will arrange a measurement with you, and tell you the result."
  next-INCOMPLETE: "We will obtain those records, and then write to you again. If they do not settle it, we will arrange a measurement."
  next-too-close: "We will check the distance on site, review the station's siting with its operator, and write to you again."
  next-cleared: "The measurement calls for no further step. If you would like another, please contact us."
  next-unsettled: "We will measure again, and tell you the result."
  next-measured-over: "We will ask the operator to lower the level, measure again, and tell you the result."
  next-measured-only: "If you would like a measurement at your own home, please contact us."
  next-unknown: "We will arrange a measurement with you, and tell you the result."
  here: "at this place"
  not-cleared: "The measurement that we hold does not settle this, as it may not show the highest level there."

public:
  over: "more than {percent}%"
  under-one: "less than 1%"
  own-rules: "the rules that we apply"
  of-limit: "{share} of the {check} limit"
  measured-at: "Measured at"
  apart: "Distance"
  date: "Date"
  level: "Reading"
  share: "Share of the limit"
  title: "Radio waves from base stations: results of the check"
  checked: "The base stations and places below were checked on {date} against the limits of {rules}."
  predictions: "A prediction is calculated from the operators' records, for the listed places only. It is no measurement and no legal finding, and the real level may be lower or higher."
  readings: "A reading holds for the place and the day on which it was taken."
  gaps: "Some records could not be counted, so the lists may be incomplete and levels may be higher than predicted."
  in-brief: "In brief"
  result: "Result"
  stations: "Stations"
  places: "Places"
  meaning: "What it means"
  station: "Station"
  name: "Name"
  operator: "Operator"
  place: "Place"
  measurements: "Measurements"
  more: "The {count:,} further row(s), none with a worse result than the last one here, <is|are> not listed."
  supplied: "Where the records lacked a figure, one was assumed."

public-state:
  FAIL-reading: "Measured above a limit"
  FAIL-calculation: "Predicted above a limit, not confirmed"
  siting: "Siting to be reviewed"
  INCOMPLETE: "Not yet judged"
  MEASURE: "To be measured"
  EXEMPT: "Exempt"
  PASS-reading: "Measured within the limits"
  PASS-calculation: "Predicted within the limits"
  alone: "Nothing listed in range"

public-meaning:
  FAIL-reading: "A reading was above one of the limits that apply."
  FAIL-calculation: "A calculation gives more than a limit. Only a measurement can show whether that is so."
  siting: "By the records, a rule on where stations may stand is not met. This says nothing of the level."
  INCOMPLETE: "Records are missing or doubtful, so nothing is concluded."
  MEASURE: "Neither the calculation nor a reading so far settles it."
  EXEMPT: "The rules ask for no check of the station itself. It still counts in the level at each place."
  PASS-reading: "The readings were within the limits."
  PASS-calculation: "A calculation gives less than every limit."
  alone: "No listed place is near the station, or no listed station near the place."

setting:
  assume: "The assumed value"
  unit: "The unit"
  crs: "The coordinate system"
  skip-sheet: "The skipped sheet"
  operator: "The operator"
  patterns: "The folder of patterns"
  basis: "The choice of power"
  as-of: "The day of the rules"
  encoding: "The encoding"
  profile: "The profile"

notice:
  kept: "{file} had been edited, or was not written by Mainlobe, so it is kept as {copy}."
  more-kept: " So <is|are> {count:,} more file(s), with \"kept\" in the name."
  unsealed: "{folder} has no summary.json that can be read, so it is not known whether its run is as it was stored."

console:
  conclusion: "Conclusion, under the rule set {rules}"
  first-of: " ({shown} of {count:,} shown)"
  supplied: "Assumptions that may hide an excess"
  problems: "Problems with the inputs"
  beside: "Beside it: {names}"
  results: "Results (add --verbose to see more here)"
