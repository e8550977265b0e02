# Words with a fixed meaning in cells and headers, compared without case.
blank: ["", "-", "--", "---", "—", "——", "–", "/", "\\", n/a, 无, 暂无, 空, 不涉及]
# These could be somebody's id or name, so they are blank only where a number is expected.
blank_number: [na, n.a., "null", none, \n, unknown, 未知, 不详]
# The cell repeats the one above it.
ditto: [ditto, 同上, 同前, 〃]
omnidirectional: [omni, omnidirectional, omni-directional, nd, 全向, 全向天线]
indoor: ["yes", y, "true", "1", "1.0", indoor, indoors, das, 是, 室分, 室内, 室分站, 室内站, 室内分布, 室内覆盖, 室内分布系统]
outdoor: ["no", n, "false", "0", "0.0", outdoor, outdoors, macro, micro, 否, 宏站, 宏基站, 宏蜂窝, 室外, 室外站, 室外宏站, 微站, 微基站, 室外覆盖, 拉远, 拉远站]
planned: [planned, plan, new, proposed, 规划, 规划中, 拟建, 新建, 待建, 在建, 新增, 计划]
existing: [existing, built, active, live, on air, in service, operational, 现有, 已建, 已建成, 在网, 现网, 在用, 运行, 已开通]
broadband: [broadband, wideband, total, all, 宽带, 宽频, 综合, 全频段, 总值]
not_detected: [nd, n.d, not detected, bdl, 未检出, 低于检出限]
verdicts:
  PASS: [pass, passed, compliant, "yes", ok, 达标, 合格, 符合, 是]
  FAIL: [fail, failed, non-compliant, "no", 超标, 不达标, 不合格, 不符合, 否]
  EXEMPT: [exempt, 豁免]
  MEASURE: [measure, 需实测]
  INCOMPLETE: [incomplete]
# A table with one of these headers is Mainlobe's own, so its power densities are not readings.
calculated: [main lobe ratio, 主瓣占标比]
compass:
  {n: 0, ne: 45, e: 90, se: 135, s: 180, sw: 225, w: 270, nw: 315,
   north: 0, east: 90, south: 180, west: 270, 正北: 0, 正东: 90, 正南: 180, 正西: 270}
# In a header's brackets these change nothing.
remarks: [required, optional, assumed, agl, 必填, 选填, 可选, 单位, unit, in, decimal, 十进制, 度分秒, dms]
# In a header these name the coordinate system.
crs: {wgs84: wgs84, cgcs2000: wgs84, gcj02: gcj02, 高德: gcj02, 火星: gcj02, 火星坐标: gcj02, bd09: bd09, 百度: bd09, 百度坐标: bd09}
# A row that starts with one of these, and has no frequency or position, is not data.
footers: [total, totals, subtotal, grand total, sum, average, count, note, notes, source, remark, remarks, 合计, 总计, 小计, 平均, 汇总, 备注, 注, 说明, 填表人, 制表, 审核]
# A sheet of prose with one of these names, as the template has, is passed over in silence.
notes: [notes, 说明]
# A column of row numbers does not make two rows different.
serial: [序号, "no", row, serial, index]
# In a folder, files with these endings are passed over with a note. Any other is opened.
paperwork: [pdf, doc, docx, wps, ppt, pptx, md, yaml, yml, py, png, jpg, jpeg, gif, bmp, msi, pln, dwg, ini, db, log, html]
# The endings of vendors' pattern files, for finding them by model.
patterns: [msi, pln, txt, ant, prn]
# Columns that look like ours but are not, and the message that says why.
traps:
  reference-power: [参考信号功率, RS功率, rs power, reference signal power, ssb power, SSB功率]
  elsewhere: [NRBBU经度, NRBBU纬度, BBU经度, BBU纬度, 上行频率, 上行中心频点, 上行频点, rx frequency, uplink frequency]
