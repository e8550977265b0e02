# How laboratories and meters lay out their readings. `columns.yaml` has the plain headers.
# Words are compared without case, spaces or punctuation. Patterns are regular expressions.

# A sheet is searched for forms only if a cell near its top matches this.
hint: '[vw] ?[/·] ?c?m|_[vw]_c?m|density|field|reading|measured|功率密度|场强|电场|[监检]测值|测量值|实测值|读数|占标率'

# What the header of a column of readings may say besides its quantity and its unit.
headers:
  # The figure is the highest of several. A table with one for each station is a published list.
  maximum: [max, maximum, highest, range, 最大值, 最大, 最高值, 最高, 范围]
  # The limits are for averages, so such a column is read only if its band has no other.
  peak: [peak, pk, 峰值]
  # These columns hold no reading of their own.
  not_read: [min, minimum, lowest, sd, std dev, standard deviation, uncertainty, error, limit, limits, threshold, standard, reference, predicted, calculated, extrapolated, at full load, detection, 最小, 最低, 偏差, 不确定度, 误差, 限值, 标准, 预测, 计算, 理论, 折算, 检出限, 量程]
  # A column for each of these is one for each condition, and the highest governs.
  scenarios: [数据传输, 视频交互, 游戏娱乐, 虚拟购物, 智慧医疗, 工业应用, 车联网, 空载, 满载, 无终端, 单终端, 多终端, 昼间, 夜间, 上午, 下午, data transfer, video, gaming, day, night]
  # A column for each of these is one for each source, and they add up.
  sources: [中国, 移动, 联通, 电信, 广电, 2g, 3g, 4g, 5g, gsm, umts, lte, nr]
  # This is the number of a repeat.
  repeat: '(?:第|no|run|repeat)?(?:\d{1,2}|[一二三四五六七八九十])次?'
  # A table of antennas holds readings too if their header has one of these words.
  measured: [measured, measurement, reading, max, maximum, 实测, 监测, 检测, 测量, 最大值]

# A header in percent is a share of a limit if it has one of the `words`, or names a standard.
percent:
  words: [limit, standard, std, reference level, exposure, quotient, mpe, 限值, 占标]
  # The first that fits is taken. `units.yaml` says which rule set holds each one's limits.
  standards:
    - {unit: "%ICNIRP-occupational", pattern: 'icnirp.*(?:occ|work)|(?:occ|work).*icnirp'}
    - {unit: "%FCC-occupational", pattern: 'fcc.*(?:occ|\bcontrolled)|(?:occ|\bcontrolled).*fcc'}
    - {unit: "%SC6-controlled", pattern: '(?:sc ?6|safety code).*(?:occ|\bcontrolled)'}
    - {unit: "%ICNIRP", pattern: 'icnirp'}
    - {unit: "%FCC", pattern: 'fcc'}
    - {unit: "%SC6", pattern: 'sc ?6|safety code'}
    - {unit: "%GB8702", pattern: 'gb ?8702|占标率|国标'}
  # With one of these words it is a share of the field strength, and otherwise of the power density.
  of_field: [of field, field limit, field strength limit, 场强限值, 电场强度限值]

# These words beside a band tell it from another column of the same range. The two add up.
parts_of_bands: [dl, ul, downlink, uplink, sdl, tdd, fdd, band, 上行, 下行, 频段, 中国, 移动, 联通, 电信, 广电]
# Other services, with their usual ranges in MHz.
services:
  fm radio: [87.5, 108]
  fm: [87.5, 108]
  dab: [174, 240]
  tetra: [380, 470]
  tv: [174, 790]
  dect: [1880, 1900]
  wifi 2g: [2400, 2483.5]
  wifi 2.4g: [2400, 2483.5]
  wifi 5g: [5150, 5875]
  wifi: [2400, 5875]
  wlan: [2400, 5875]

# Rows at one place are repeats only if they agree in every column that is not read. These headers
# are the exceptions.
rows:
  # They count the repeats, or describe the weather.
  idle: [repeat, repeat no, run, sample, seq, sequence, reading no, measurement no, temperature, humidity, 次数, 测次, 监测次数, 测量次数, 读数序号, 温度, 湿度]
  # They give the time of day. Rows are repeats only within the shortest averaging time of any limit.
  clock: [time, timestamp, start time, 时间, 时刻, 开始时间, 测量时间]
  repeats_within_minutes: 6
  # They tell sources apart, whose readings add up.
  sources: [service, system, technology, tech, network, carrier, cell, pci, channel, earfcn, arfcn, 制式, 网络, 系统, 小区, 载波, 频点, 信道]

# The labels in the block above or below a form's table, besides the headers of `columns.yaml`.
labels:
  station_id: [基站代码, 站点编码]
  station_name: [被测基站, 被测基站名称, 监测基站, 监测对象, 站址名称, site name, station, base station]
  operator: [运营单位名称, 所属单位]
  date: [监测日期及时间, 检测时间, 测量时间, 测试日期, 测试时间, date of measurement, survey date]
  instrument: [监测仪器型号, 监测仪器名称, 监测仪器编号, 仪器名称, 仪器设备, 检测仪器, 主要仪器, 监测设备, 监测仪器名称及型号, 监测所使用的主要仪器设备名称型号规格及编号]
  declared_verdict: [监测结论, 检测结论, 评价结论, 结论, conclusion]
  position: [经纬度, 经纬度坐标, 基站经纬度, 基站坐标, 地理坐标, 坐标, coordinates]
  unit: [单位, 监测值单位, 测量单位, 计量单位, unit, units]
  # These change no verdict. They are listed so that a label is never taken for a value.
  other: [建设地点, 基站地址, 监测地点, 地址, 网络制式, 网络制式类型, 发射频率范围, 发射频率, 天线离地高度, 天线支架类型, 天线数量, 运行状态, 天气, 天气状况, 温度, 湿度, 环境温度, 相对湿度, 监测环境条件, 监测项目, 检测项目, 监测因子, 监测依据, 监测方法, 监测类别, 监测方式, 监测单位, 监测人员, 委托单位, 建设单位, 报告编号, 报告日期, 探头型号, 探头编号, address, weather, laboratory, quantity, report no, frequency range, antenna height]
# A report may give these once, before the first of its forms.
of_the_report: [operator, date, instrument]
# A title may name the station. The names under `no_name` are those of a kind of station.
title:
  pattern: '^(?:[附续]?表 ?[\w.-]{0,6}? |[附续]?表\d+|[\d.]+[、. ]|\(\d+\))? *(?P<name>.{1,60}?)(?:5G|4G)?(?:移动)?(?:通信)?基站(?:周[围边])?(?:电磁(?:辐射)?(?:环境)?[监检]测|[监检]测结果)'
  # A heading may be the station's name alone, as a paragraph or as a row merged across a table.
  heading: '^(?:[\d.]+[、. ]|\(\d+\))? *(?P<name>(?![图照注附])[^\s:、为的是距与和及]{2,20}?)(?:5G|4G)?基站$'
  # A report that has no label for the station may name it at the start of its conclusion.
  conclusion: '^(?:(?:经|由|根据|本次)[^,]{0,20}, ?|[监检]测结果(?:表明|显示)[,:]? ?)?(?P<name>(?![本该此各所经由根以上])[^,。;:]{2,40}?)(?:5G|4G)?(?:移动)?(?:通信)?基站'
  no_name: '^(?:[45]G|移动|通信|的|[ 、])*$|公司|工程|项目|\d年|等|\d[个座]|^中国(?:移动|联通|电信|广电|铁塔)'
# With one of these words in its title or its sheet's name, a table is a published list.
published: [公示, 公开, disclosure]

# A form may put one of these after a station's name.
station_words: [基站, base station]

# In a table of readings, a column of words under one of these headers is the filed conclusion.
conclusion_headers: [监测结果, 检测结果, 结果, 结论, 评价, 评价结果, 结果评价, 评价结论, 判定, 判定结果, result, verdict, conclusion, compliance]
# A conclusion may be a sentence. These patterns find what it says, and the first that fits decides.
conclusions:
  FAIL: '不(?:符合|满足|合格|达标)|未达标|(?:^|[^未不无没有])(?:超[过出标]|高于|大于)|(?:不|未能?)低于|not (?:comply|compliant|meet)|non-?compliant|^(?:exceeds?|fails?)'
  PASS: '符合|满足|低于|小于|合格|达标|[未不无]超|complies|compliant|meets?|below|within'

# A report quotes the limits in a table that has no points, one of these ranges, and one of these words.
limit_tables:
  ranges: '\b30 ?(?:MHz)? ?[-~～—至] ?(?:3000|3 ?GHz)|f ?/ ?7500'
  words: '限值|GB ?8702|HJ|limit|f ?/ ?7500'
# A row that starts with such words gives the limit of the readings above it.
limit_rows: '^(?:GB ?8702|\W|2014|电磁环境|国家|标准|评价|执行|参考|公众[曝暴]露|控制|管理|功率密度|电场强度|exposure|public)*(?:限值|标准值|评价标准|执行标准|limits?)(?:要求)?\s*(?:[(（].*)?[:：]?$'
# In a file's or a sheet's name, these show that a table with stations' names is a list of stations.
lists: [stations, station list, 基站清单, 基站名单, 基站列表, 基站一览, 台账, 备案]
