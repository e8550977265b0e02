# ICNIRP's limits with point sources, so that a zone can be worked out by hand.
id: point-sources
extends: icnirp-1998
method: {near_field_model: far-field}
checks: {total: {body_mean: no}}
