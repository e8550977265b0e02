# What a header may hold besides a field's name and its unit. Any other word puts the column in
# doubt. Words are compared without case, spaces or punctuation. Patterns are regular expressions.

# Vendors' templates give each column's type, range and step in its header.
specifications:
  - '(?:(?<=\n)|(?<=\S )(?=\w+ *[:\[]))(?:string|long|integer|u?int\d*|double|float|short|enum|bool(?:ean)?|number|numeric|text|char|字符串?型?|整[数型]+|浮点[数型]*|数值型?|枚举值?型?)(?![a-z])'
  - '(?:(?:value )?range|取值范围|范围) *:? *[-+]?[\d.]+ *(?:\.\.+|[~至-]) *[-+]?[\d.]+'
  - '(?:(?:(?:value )?range|取值范围|范围) *:? *)?[\[(] *[-+]?[\d.]+ *(?:\.\.+|[~,至-]) *[-+]?[\d.]+ *[\])]'
  # A vendor may call a frequency `earfcnDl`, and state on another line that it is in MHz.
  - '(?<=\n)(?:e|nr ?)?arfcn(?=[\s\S]*(?:unite?|单位) *: *mhz)'
  - '(?:step|default|precision|步长|默认值?|精度) *:? *[-+]?[\d.]+'

# These change nothing beside any field. `columns.yaml` has the remarks of single fields.
remarks: [required, optional, mandatory, conditional, primary key, assumed, unit, units, unite, 必填, 非必填, 条件必填, 选填, 可选, 必选, 非必选, 必填项, 非必填项, 选填项, 主键, 填写, 请填写, 单位, huawei, zte, ericsson, nokia, 华为, 中兴, 爱立信, 诺基亚, 大唐]
# These say whose figure it is, by kind of table.
subjects:
  stations: [cell, sector, antenna, ant, aau, rru, actual, value, 小区, 扇区, 天线, 实际, 的]
  points: [point, 点位, 测点, 敏感点, 敏感目标, 保护目标, 的]
  calibration: []
# A heading over several columns changes nothing if it is made of these.
headings: [antenna, antennas, site, station, cell, sector, radio, rf, location, position, coordinates, general, basic, engineering, technical, parameters, parameter, information, info, data, details, and, 天线, 天馈, 基站, 站点, 站址, 小区, 扇区, 无线, 射频, 发射, 发射机, 设备, 位置, 地理, 坐标, 经纬度, 基本, 基础, 工程, 技术, 工参, 参数, 信息, 数据, 情况, 监测, 结果, 点位, 及, 与]

# In a header or a cell these name the coordinate system.
crs:
  wgs84: [wgs84, wgs1984, cgcs2000, etrs89, nad83, gda94, gda2020, sirgas2000, 国家2000, 2000国家大地坐标系]
  gcj02: [gcj02, amap, 高德, 高德坐标, 火星, 火星坐标, 国测局, 腾讯]
  bd09: [bd09, bd09ll, baidu, 百度, 百度坐标]
  EPSG:4214: [beijing54, beijing1954, bj54, 北京54, 1954北京]
  EPSG:4610: [xian80, xian1980, 西安80, 1980西安]
  EPSG:4230: [ed50]
  EPSG:4267: [nad27]

# In the header of a coordinate, these stand for the compass letter of every cell.
hemispheres:
  latitude: {S: [s, south, 南纬]}
  longitude: {W: [w, west, 西经]}

# Columns that look like ours but are not. Each has the code of the message that says why.
traps:
  reference-power:
    fields: &powers [power, power_per_channel, power_per_carrier, eirp, erp]
    about: &power 'power|pwr|e\W?i?\W?r\W?p|epre|功率'
    pattern: '\b(?:c?rs|csi|ssb|sss|pss|pbch|epre|re|p?rb|p?cpich|pilot|ref(?:erence)? ?(?:sig\w*|power|pwr)|sub ?carrier|resource (?:element|block))\b|参考|导频|子载波|资源(?:单元|粒子|块)'
  power-per-mhz:
    fields: *powers
    about: *power
    pattern: '(?:/|\bper\b|每) *[\d.]* *(?:[km]? ?hz|兆赫)|\bpsd\b|spectral|e\W?i?\W?r\W?p density|谱密度'
  elsewhere:
    fields: [latitude, longitude, frequency, band, channel, earfcn, nr_arfcn]
    about: 'lat|lon|freq|arfcn|[经纬]度|频[率点]'
    pattern: 'bbu|\b(?:rx|ul|up ?link)\b|上行'

# No verdict needs these fields, so no header is said to look like them.
never_suggested: [cell_id, network_code, builder, shared, uploaded, technology, registration, station_name, reading, percent_of_limit, band_from, band_to, uncertainty, scenario, part_of, solid, top_above_sea]
# If a header names no unit, the advice names the column in each of these.
usual_units: {length: [m, ft], power: [W, dBm], gain: [dBi, dBd]}
# A header with one of these words is never suggested as the power.
not_the_whole_power: [per, each, average, avg, mean, min, minimum, 每, 单, 平均, 最小]
# Nor is one with these as the power of each channel or carrier.
not_a_ports_power: [element, average, avg, mean, min, minimum, consumption, received, 阵子, 平均, 最小]

# A column whose header has one of these words, and whose cells hold words, says how another column
# is to be read.
qualifying: [unit, units, uom, type, kind, ref, reference, datum, basis, measure, hemisphere, hemi, dir, direction, ns, ew, n s, e w, crs, srs, srid, epsg, system, 单位, 类型, 基准, 口径, 含义, 半球, 坐标系]
# In such a column these say nothing about the figure.
idle_values: [directional, sector, panel, 定向, 定向天线, ac, dc, mains, battery, solar, fdd, tdd, sul, 市电, 直流, 交流, 直供电, 转供电]
# In a table of points, a name, a position or a height with one of these words is the station's.
of_the_station: [天线, 挂高, 站, 小区经, 小区纬, aau, rru, antenna, station, site, nodeb]
# A column with one of these headers names the coordinate system.
crs_columns: [crs, srs, srid, epsg, datum, geodetic datum, coordinate system, coordinate type, coord type, 坐标系, 坐标系统, 坐标类型, 经纬度类型]
# After a coordinate's name, these mark the columns of its minutes and its seconds.
minutes: [min, minute, minutes, 分]
seconds: [sec, second, seconds, 秒]
# A column with one of these headers may hold both coordinates. Some say which comes first.
positions:
  either: [position, location, coordinates, coordinate, coords, gps, 坐标, 位置, 地理坐标, 位置坐标]
  latitude: [lat lon, lat lng, lat long, latitude longitude, 纬经度, 纬度经度]
  longitude: [lon lat, lng lat, long lat, longitude latitude, 经纬度, 经纬度坐标, 经度纬度]

# A note that has one of a field's words, and a word that would change its reading, is asked about.
spoken_of:
  power: [power, 功率]
  height: [height, 高度, 挂高]
  gain: [gain, 增益]
  latitude: &place [coordinate, position, latitude, longitude, 坐标, 经度, 纬度]
  longitude: *place

# Under a header with one of these words, 1 is the code of some kind, and does not mean "yes".
of_kinds: [type, style, kind, outdoor, 类型, 类别, 站型, 室内外]

# 楼层 is a point's floor beside a reading, and otherwise may be the number of a building's floors.
floor_or_floors: [楼层]
# A table of points with one of these words in a header that is not read may be a table of antennas.
of_antennas: [cell, cellname, sector, pci, azimuth, tilt, beamwidth, bw, antenna, ant, enodeb, gnodeb, nodeid, tac, lac, 小区标识, 扇区, 下倾, 载频]
# Rows that differ under one of these are different carriers or sectors, whatever else they share.
of_carriers: [sector, angle, azimuth, bearing, direction, dir, tilt, 扇区, 方向, 方位, 角, pci, carrier, trx, port, bandwidth, emission, polarisation, polarization, polarizacao, designacao, 载波, 载频, 端口, 带宽, 极化]
# A sheet with one of these words in its name lists cells that may be out of service.
deleted_sheets: [delete, deleted, removed, retired, decommissioned, dismantled, obsolete, 删除, 退网, 退服, 拆除, 已拆, 下线, 停用, 作废]

# Traditional characters are compared as the simplified ones below them.
traditional: 經緯發頻率線掛傾機電預內編號稱營運離點與層樓數測監敏標類統損饋額總寬護環載區場強陽單覆蓋態狀義東國聯動廣
simplified: 经纬发频率线挂倾机电预内编号称营运离点与层楼数测监敏标类统损馈额总宽护环载区场强阳单覆盖态状义东国联动广
