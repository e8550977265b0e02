# Words with a fixed meaning in cells, compared without case.
blank: ["", "-", "--", "---", "—", "——", "–", "/", "\\", n/a, 无, 暂无, 空, 不涉及]
# These could be somebody's id or name, so they are blank only where a number is expected.
blank_number: [na, n.a., "null", none, \n, unknown, 未知, 不详]
# The cell repeats the one above it.
ditto: [ditto, 同上, 同前, 〃]
omnidirectional: [omni, omnidirectional, omni-directional, nd, 全向, 全向天线]
indoor: ["yes", y, "true", "1", "1.0", indoor, indoors, das, 是, 室分, 室内, 室分站, 室内站, 室内分布, 室内覆盖, 室内分布系统]
outdoor: ["no", n, "false", "0", "0.0", outdoor, outdoors, macro, micro, 否, 宏站, 宏基站, 宏蜂窝, 室外, 室外站, 室外宏站, 微站, 微基站, 室外覆盖, 拉远, 拉远站]
inside: ["yes", y, "true", "1", "1.0", indoor, indoors, inside, 是, 室内]
outside: ["no", n, "false", "0", "0.0", outdoor, outdoors, outside, 否, 室外, 户外]
planned: [planned, plan, new, proposed, 规划, 规划中, 拟建, 新建, 待建, 在建, 新增, 计划]
existing: [existing, built, active, live, on air, in service, operational, 现有, 已建, 已建成, 在网, 现网, 在用, 运行, 已开通]
changes:
  add: [add, 新增, 增加, 新建, 加装]
  set: [set, modify, 调整, 修改, 设置]
  replace: [replace, swap, 替换, 更换]
  remove: [remove, delete, 拆除, 删除, 退网]
every_station: ["*", all, 全部, 所有]
# A sheet with one of these words in its name is a plan, if it has a column of changes.
plans: [plan, 方案]
# In a plan, a column with one of these words in its header holds remarks.
remarks: [note, notes, comment, comments, remark, remarks, reason, 备注, 说明, 原因]
broadband: [broadband, wideband, total, all, 宽带, 宽频, 综合, 全频段, 总值]
not_detected: [nd, n.d, not detected, bdl, <dl, <lod, 未检出, 低于检出限, <检出限, 小于检出限, 低于探测下限, 低于仪器检出限]
verdicts:
  PASS: [pass, passed, compliant, "yes", ok, 达标, 合格, 符合, 是]
  FAIL: [fail, failed, non-compliant, "no", 超标, 不达标, 不合格, 不符合, 否]
  EXEMPT: [exempt, 豁免]
  MEASURE: [measure, 需实测]
  INCOMPLETE: [incomplete]
# A table with one of these headers is Mainlobe's own, so its power densities are not readings.
calculated: [main lobe ratio, 主瓣占标比, 主瓣占标率, predicted verdict, calculated verdict, 计算结论, reason code]
compass:
  0: [n, north, 北]
  22.5: [nne, north northeast, 东北偏北, 北东北]
  45: [ne, northeast, 东北]
  67.5: [ene, east northeast, 东北偏东, 东东北]
  90: [e, east, 东]
  112.5: [ese, east southeast, 东南偏东, 东东南]
  135: [se, southeast, 东南]
  157.5: [sse, south southeast, 东南偏南, 南东南]
  180: [s, south, 南]
  202.5: [ssw, south southwest, 西南偏南, 南西南]
  225: [sw, southwest, 西南]
  247.5: [wsw, west southwest, 西南偏西, 西西南]
  270: [w, west, 西]
  292.5: [wnw, west northwest, 西北偏西, 西西北]
  315: [nw, northwest, 西北]
  337.5: [nnw, north northwest, 西北偏北, 北西北]
# These may stand before or after a compass word.
compass_remarks: [due, 正, 朝, 向, 方向, 方, 基站, 天线]
# With one of these, a compass word names a side, which reaches this far to either hand.
sides: {words: [side, 侧, 面, 边], spread_deg: 45}
# These may stand before or after any figure.
about: [about, approx., approx, approximately, ca., circa, "~", ≈, 约, 约为, 大约, 左右]
# These may label the parts of a tilt such as 3+6.
tilt_parts: [mechanical, electrical, mech, elec, m, e, 机械, 电子, 电调, 预置, 内置, 机, 电]
# The words for a floor. The ground floor is floor 1, and a floor below the ground is taken as that.
floors:
  before: [floor, level, fl., fl, f, l, 第]
  after: [th floor, st floor, nd floor, rd floor, floors, floor, storeys, storey, stories, story, /f, fl, f, 层楼, 层, 楼, 樓, 層]
  ground: [g, gf, g/f, ground, ground floor, basement, 首层, 底层, 地面, 平房, 地下室]
  below: [b, "-", 负, 地下]
  top: [top floor, penthouse, 顶层, 顶楼]
  roof: [roof, rooftop, roof terrace, 楼顶, 屋顶, 屋面, 天台, 天面]
  # After a number of floors in a description, these make it the height of a whole building.
  building: [storey, story, 高, 的, 居民楼, 住宅, 楼房, 建筑, 办公楼, 民房, 宿舍楼, 教学楼, 商住楼, 写字楼, 厂房]
# A row that is labelled with one of these is left out if its figures add up the rows above it.
totals: [total, totals, subtotal, grand total, sum, average, mean, count, 合计, 总计, 小计, 平均, 平均值, 汇总]
# A row that starts with one of these is a note if it holds no figures.
footnotes: [note, notes, source, remark, remarks, 备注, 注, 说明, 填表人, 制表, 审核]
# A sheet of prose with one of these names, as the template has, is passed over in silence.
notes: [notes, 说明]
affirmative: ["yes", y, "true", "1", shared, 是, 共享, 共建共享]
yes_or_no:
  "yes": ["yes", y, "true", "1", "1.0", public, accessible, 是, 有, 可, 可以, 可达, 上人]
  "no": ["no", n, "false", "0", "0.0", none, locked, 否, 不可, 不可达, 不上人, 非上人]
# A column of row numbers does not make two rows different.
serial: [序号, 序, "no", row, serial, index]
# In a folder, files with these endings are passed over with a note. Any other is opened.
paperwork: [ppt, pptx, md, yaml, yml, py, png, jpg, jpeg, gif, bmp, msi, pln, pafx, adf, dwg, ini, db, log, html]
# Files with these endings may be reports, and cannot be read. A run that meets one is incomplete.
unreadable_reports: [pdf, ofd, doc, wps, rtf, odt]
# The endings of vendors' pattern files, for finding them by model.
patterns: [msi, pln, txt, ant, prn, pafx, adf]
technologies:
  2G: [2g, gsm, egsm, dcs, gprs, edge]
  3G: [3g, umts, wcdma, hspa, td-scdma, cdma2000, evdo]
  4G: [4g, lte, lte-a, nb-iot, nb iot]
  5G: [5g, 5gnr, nr]
  link: [link, radio link, microwave, microwave link, point to point, fixed link, faisceau hertzien, fh, 微波, 微波链路]
# These may stand beside such a word, as in `5G NSA n78` or `LTE FDD 1800 MHz`. So may figures.
beside_a_technology: [fdd, tdd, td, nsa, sa, mhz, ghz, band, n, b, t, r, m, g, 基站, 网络, 系统, 制式]
