# What is usual in a rule set. Anything else draws a warning, and changes no result. These figures
# are Mainlobe's own, and come from no law.

# The least and the greatest usual value of a key, wherever it stands. Zero is taken as meant.
ranges:
  within_m: [10, 20000]
  setback_m: [2, 5000]
  setback_per_height: [0.5, 50]
  beyond_m: [0.1, 5000]
  min_height_m: [1, 200]
  max_height_m: [1, 700]
  height_m: [0.5, 10]
  radius_m: [10, 50000]
  site_radius_m: [1, 1000]
  monitor_within_m: [5, 5000]
  places_within_m: [5, 5000]
  point_height_m: [0.5, 10]
  floor_height_m: [2, 10]
  reflection: [1, 9]
  relevance: [0, 0.1]
  responsibility_share: [0, 0.34]
  declared_tolerance: [0, 0.5]
  vertical_cap_db: [0, 45]
  total_cap_db: [0, 45]
  building_loss_db: [0, 45]
  roof_loss_db: [0, 45]
  indoor_loss_db: [0, 45]
  erp_w: [0.001, 4999]
  eirp_w: [0.001, 4999]
  power_w: [0.001, 999]

# A fraction below this was probably divided by 100 twice.
least_fraction: 0.01
# A range of frequencies that ends below this was probably written in GHz, unless it ends on 30 MHz.
least_top_mhz: 76
# No limit for the whole body reaches this above 30 MHz, not even for workers.
most_limit_w_m2: 100
# No main table goes below this, which is 1.4 V/m.
least_limit_w_m2: 0.005

# These are factors on power. Standards round each column separately, and so 20 V/m beside 1 W/m2 is
# 6% off. Workers are allowed 5 to 9 times the public's limit, and 3 V/m is 419 times below ICNIRP's.
rounding: 1.2
laxer_than_parent: 30
stricter_than_parent: 900
off_a_neighbour: 100
off_both_neighbours: 5

# Arrays and time division start here. Below it, a default factor would lower passive panels too.
averaged_from_mhz: 1880
least_power_reduction: 0.1
# This is the factor on the field that 2.56 is on power.
reflection_on_field: 1.6

most_years_ahead: 5
# A last day in this year or later is a way of writing "no end".
endless_year: 2099

# An `action` draws a warning unless a word of it starts with one of these,
advisory_actions: [monitor, measur, survey, document, record, study, assess, review, inspect, check, verif, investigat,
  notif, inform, report, publish, consult, advis, warn, sign, flag, note, watch, justif, explain, declar, register,
  follow, visit, 监测, 实测, 测量, 记录, 备案, 研究, 评估, 复核, 核查, 检查, 告知, 通知, 报告, 公示, 提示, 关注, 说明, 建议]
# and its first word is none of these.
binding_actions: [fail, fails, failed, failure, reject, rejected, refuse, refused, deny, ban, banned, forbid, forbidden,
  prohibit, prohibited, block, stop, binding, mandatory, enforce, error, violation, noncompliant, none, "no", "false", "yes",
  "true", remove, 超标, 不合格, 不达标, 不通过, 禁止, 拒绝, 强制, 无, 否]
