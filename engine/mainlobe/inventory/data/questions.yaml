# The kinds of question. The locales have their wording, under `question` and `taken-as`.
#
# scope    `column` makes one question of an operator's whole column. Otherwise there is one for
#          each station or point.
# always   The question is listed even if no verdict waits for it.
# takes    What the answer is: the `value` of the cell, a `unit`, a `position`, the name of a
#          `file`, or a list of choices. A kind with none is settled by correcting the file.
# qualified  It also takes a unit, or the words that make its field another, such as `per port`.
# refuses  An answer that would draw this question again, if it were filed, is not used.
# shared   The question says something of another operator, so `--split-by` leaves it out.
# of_two_files  It may say something of another file, so it is left out where neither has an operator.
kinds:
  missing-tilt: {takes: value}
  missing-azimuth: {takes: value}
  missing-h-beamwidth: {takes: value}
  missing-v-beamwidth: {takes: value}
  missing-height: {takes: value, refuses: true}
  missing-length: {takes: value}
  missing-h-steering: {takes: value}
  missing-v-steering: {takes: value}
  beam-gain: {takes: value}
  missing-technology: {takes: value}
  maybe-link: {always: true, takes: value}
  gain-for-power: {takes: value}
  no-quota: {scope: column, always: true}
  missing-building-height: {takes: value}
  antenna-inside: {takes: value}
  low-antenna: {takes: value}
  indoor-inside: {}
  tilt-sign: {scope: column, always: true, takes: ["yes", "no"]}
  impossible-gain: {always: true, takes: value, refuses: true}
  placeholder-gain: {always: true, takes: value, refuses: true}
  power-per-channel: {scope: column, always: true, takes: ["yes", "no"]}
  power-per-carrier: {scope: column, always: true, takes: ["yes", "no"]}
  missing-count: {always: true, takes: value}
  several-powers: {scope: column, takes: [add, each]}
  power-per-band: {takes: value}
  tilt-pair: {takes: value}
  missing-digital-setting: {takes: value}
  point-height: {takes: value}
  drop-sign: {scope: column, always: true, takes: ["yes", "no"]}
  pattern-choice: {takes: value}
  unclear-column: {scope: column, always: true, takes: ["yes", "no"], qualified: true}
  axes-order: {scope: column, always: true, takes: ["yes", "no"]}
  deleted-sheet: {scope: column, always: true, takes: ["yes", "no"]}
  same-station: {always: true, takes: ["yes", "no"], of_two_files: true}
  unread-column: {scope: column, always: true, takes: ["no", replace, add]}
  unknown-column: {scope: column, takes: ["yes", "no"], qualified: true}
  unknown-height: {scope: column, takes: ["yes", "no"], qualified: true}
  impossible-slope: {always: true, takes: value}
  repeated-row: {takes: ["yes", "no"]}
  overlapping-files: {scope: column, always: true, takes: file, of_two_files: true}
  filed-twice: {takes: [copy, update, both], of_two_files: true}
  shared-antenna: {takes: ["yes", "no"], shared: true}
  shared-site: {takes: ["yes", "no"]}
  unreadable-cell: {always: true, takes: value}
  unclear-unit: {scope: column, always: true, takes: unit}
  unusable-position: {always: true, takes: position}
  broken-row: {always: true}

# A `qualified` answer may say that the column of a field really holds one of these.
instead:
  power: [eirp, erp]
  power_per_carrier: [eirp, erp]
  height: [floor, floors, top_height, vertical_distance]

# The words for each choice, compared without case or punctuation.
choices:
  "yes": ["yes", y, "true", 是, 是的, 对]
  "no": ["no", n, "false", 否, 不是, 不]
  replace: [replace, replaces, 替换, 代替]
  add: [add, adds, 相加, 叠加]
  each: [each, 各自, 分别]
  copy: [copy, 重复]
  update: [update, 更新]
  both: [both, 都有, 并存, 都有效, 两者]

# These problems with a cell are mended by an answer that gives the cell's value. Any other error is
# a `broken-row`, and any other warning is no question.
unreadable: [unreadable, yes-or-no, overload, comma-or-list, above-sea-level, power-per-mhz, reference-power, no-antenna-height, out-of-range, error-cell, uncomputed-formula, date-cell, ambiguous-number, conflict, unknown-band, unknown-channel, missing-frequency, no-limit, missing-power, missing-gain, missing-id, ambiguous-operator, unknown-station]
