format: 9
id: made-up-9
extends: icnirp-1998
unchecked: incomplete
checks:
  local: {scope: site, without: link, limits: {e_field_v_m: 20}}
measurements: {uncertainty: added}
method: {most_v_beamwidth_share: 1.2}
