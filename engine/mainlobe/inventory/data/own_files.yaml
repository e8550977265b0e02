# How a file of Mainlobe's results is known where it has no keywords to say so: because its format
# has none, because an earlier release wrote it, or because it was saved in another format.
# These describe files that users have stored, so add to them, and take nothing away.

# One of a workbook's sheets has this line under its title.
subtitles: ['^Made by Mainlobe \d\S* on \d', '^由 Mainlobe \d\S* 于 \d']

# The first release gave some sheets these names.
former_sheets: [建议检查, 点位]

# Every Word document ends its conclusion with one of these sentences.
sentences:
  - "Predictions are estimates for the places that were listed. They are not a legal finding, and real exposure may be higher."
  - "This compares the readings that were given with the limits, and is not a legal finding."
  - "预测值为针对所列保护目标的理论估算值，实际值可能更高，不作为是否违法的认定。"
  - "以上仅为所提供监测值与限值的比较，不作为是否违法的认定。"

# A file that is no table starts like one of these: the KML, the summary, and a run's manifest.
starts:
  - '<Document>\s*<Style id="FAIL">[\s\S]*<Style id="INCOMPLETE">'
  - '^\{\s*"format": \d+,\s*"version": "[^"]*",\s*"(stations|created)":'

# A table for scripts, or a map layer, has all the columns of one of these lines.
columns:
  - [verdict, worst_ratio, reason_code]
  - [kind, verdict, worst_ratio, reason, marker-color]
  - [straight_distance_m, averaging_factor, source_row]
  - [check, group, main_lobe_ratio, source_row]
  - [all_bands_ratio, predicted_verdict, source_row]
  - [rank, score, reason_codes]
  - [figure, understated, recomputed_m]
  - [station_id, point_id, distance_m, status, last_date]
  - [by, name, understating, unmonitored]
  - [by, rate, counted, among]
  - [station_id, pass_below_m, fail_above_m]
  - [from_m, to_m, existing_ratio]
  - [power_cut_db, antenna_cut_db, raise_by_m]
  - [population, front_m, back_m]
  - [population, area_m2, barrier_m]
  - [population, frequencies_mhz, cut_db]
  - [fit, before_verdict, plan_headroom_db]
  - [check, reason_code]
  - [severity, code, cell, message, count]
  - [question_id, answer, used]
  - [old_verdict, new_verdict, cause]
  - [verdict_a, verdict_b]
  - [new_failures, open_failures, closed_failures]
  - [state, verdict, worst_ratio, source_file]
  - [straight_distance_m_a, straight_distance_m_b]
  - [error_v_m, error_percent, error_db]
  - [slope, intercept_v_m, r2]

# A table of questions has one header of each of these lines, in any case or spacing.
answers:
  question_id: [question_id, Question ID, 事项编号]
  answer: [Answer, 答复]
