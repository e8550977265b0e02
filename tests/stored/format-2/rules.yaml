# A made-up rule set in format 2, with the keys that it added.
format: 2
id: stored-2
extends: cn-gb8702
checks:
  site: {scope: site, fraction: 1/2, of: power}
method:
  open_values: ask
  least_v_beamwidth_share: 0.6
  assumed_h_beamwidth_deg: [30, 360]
  assumed_sector_beamwidth_deg: [30, 110]
inspection:
  weights: {open_value: 30}
