# A made-up rule set of format 5.
format: 5
id: made-up-roofs
extends: cn-gb8702
method: {roof_loss_db: 10, roofs: accessible}
