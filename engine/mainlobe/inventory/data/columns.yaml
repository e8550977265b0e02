# Every column that Mainlobe knows. Headers are compared without case, accents, spaces or
# punctuation, and may end in a unit: `power_w`, `Power (W)` and `功率/W` are all `power` in W.
#
#   column     the name in the template and the docs
#   units      the family in units.yaml; `unit` is the one taken when the file names none
#   range      the least and the greatest value, in the family's first unit
#   spans      whether a cell may hold a range, such as 2-12
#   aliases    lists of headers, best first. A figure from a later list fills only the cells that
#              the earlier ones leave blank
#   remarks    words that change nothing beside this field's header, or after its figure
#   variant    another field, and the words that turn that field's header or figure into this one
#   guarded    leaving this column out could lower an exposure, so a header that only mentions it is
#              asked about
#   customary  a unit that a bare header has by trade custom, and the values for which every other
#              reading gives less exposure; outside them the user is asked

station_id:
  column: station_id
  tables: [stations, points]
  aliases:
    - [station id, station no, station number, station code, base station id, bs id, bts id, 基站编号, 基站编码, 基站ID, 基站号, 基站标识, 站号, 站点编号, 所属基站编号]
    - [enodeb id, gnodeb id, enb id, gnb id, nodeb id, eNodeB标识, gNodeB标识, eNB标识, gNB标识, eNodeB编号, gNodeB编号]
    - [station, base station, station name, base station name, enodeb name, gnodeb name, gnb name, enb name, eNodeB名称, gNodeB名称, 基站, 基站名称, 基站名, 站名, 所属基站, 站点名称]
    - [site id, site code, site ref, site reference, op ref, site name, site, 所属站址编码, 站址编码, 站址编号, 站址名称]
    - [id, 编号]
station_name:
  column: station_name
  tables: [points]
  aliases:
    - [station name, base station name, 基站名称, 基站名, 站名, 站点名称]
registration:
  column: registration
  tables: [stations, points]
  aliases:
    - [registration, registration no, registration number, 备案号, 备案编号, 环评备案号, 登记表备案号, 环境影响登记表备案号]
point_id:
  column: point_id
  tables: [points]
  aliases:
    - [point id, point no, point number, point code, 点位代号, 点位编号, 点位号, 测点编号, 监测点编号, 监测点位编号, 敏感点编号, 敏感目标编号, 保护目标编号, 环境保护目标编号, 点位序号, 测点序号, 测点代号, 测点号, 监测点位代号, 监测点位序号, 检测点位编号]
    - [id, 编号, 点位]
name:
  column: name
  tables: [stations, points]
  aliases:
    - [name, point name, facility name, nome, nom, 名称, 监测点位描述, 点位描述, 点位名称, 测点名称, 敏感点名称, 敏感目标名称, 敏感点, 敏感目标]
    - [station name, base station name, enodeb name, gnodeb name, gnb name, enb name, eNodeB名称, gNodeB名称, 基站名称, 基站名, 站名, 站点名称]
    - [site name, 站址名称]
    - [cell name, sector name, 小区名称, 小区名, 扇区名称]
    - [description, point description, protection target, 环境保护目标, 环境保护目标名称, 保护目标, 保护目标名称, 环境敏感目标, 环境敏感目标名称, 电磁辐射环境敏感目标, 电磁环境敏感目标, 环境敏感点, 建筑物名称, 监测点位, 监测点位名称, 测点位置, 监测位置, 测点描述, 监测点描述, 监测点名称, 监测点位置, 点位位置, 检测点位, 检测点位描述, 检测点位名称, 测量点位, 测量位置, 测点位置描述]
operator:
  column: operator
  tables: [stations, points]
  aliases:
    - [operator, operator name, network operator, licensee, 运营商, 运营商名称, 所属运营商, 运营企业, 运营单位]
site_id:
  column: site_id
  tables: [stations]
  aliases:
    - [site id, site code, 所属站址编码, 站址编码, 站址编号]
antenna_id:
  column: antenna_id
  tables: [stations]
  aliases:
    - [antenna id, antenna no, antenna number, 天线编号, 天线ID]
cell_id:
  column: cell_id
  tables: [stations]
  aliases:
    - [cell id, cell local id, local cell id, nr cell id, cell identity, ci, transmitter id, 小区标识, 小区ID, 小区编号, 小区号, 本地小区标识, 本地小区ID, NR小区标识]
    - [eci, nci, sector id, 扇区编号, 扇区标识]
network_code:
  column: network_code
  tables: [stations]
  aliases:
    - [network code, mobile network code, mnc, plmn, plmn id, mcc mnc, 移动网络码, 移动网络代码, 移动网络号, 网络码, 网号]
builder:
  column: builder
  tables: [stations]
  aliases:
    - [builder, built by, host operator, 承建方, 承建单位, 承建运营商, 主建方, 建设方]
shared:
  column: shared
  tables: [stations]
  aliases:
    - [shared, is shared, ran sharing, 是否共建共享, 共建共享, 是否共享]
uploaded:
  column: uploaded
  tables: [stations]
  aliases:
    - [uploaded, upload date, upload time, export date, snapshot date, report date, 上传日期, 上传时间, 上报日期, 上报时间, 数据日期, 导出日期]
technology:
  column: technology
  tables: [stations]
  aliases:
    - [technology, tech, rat, radio, radio technology, network type, system, tecnologia, 制式, 网络制式, 技术制式, 技术体制, 网络类型, 系统]
category:
  column: category
  tables: [points]
  aliases:
    - [category, point category, point type, facility type, 类别, 点位类别, 点位类型, 敏感点类型, 敏感目标类型, 使用功能]
    - [type, 类型, 功能, 建筑功能, 用途]
assumed:
  column: assumed
  tables: [stations, points]
  aliases:
    - [assumed, assumed values, 假定值, 假定项]

frequency:
  column: frequency_mhz
  tables: [stations, points, calibration]
  units: frequency
  range: [0.001, 3000000]
  spans: true
  remarks: &downlink [dl, downlink, tx, transmit, centre, center, central, carrier, operating, 下行, 下行链路, 发射, 中心, 载波, 工作]
  aliases:
    - [frequency, freq, tx frequency, dl frequency, downlink frequency, centre frequency, center frequency, carrier frequency, frequency range, 频率, 发射频率, 工作频率, 中心频率, 下行频率, 下行中心频率, 载波频率, 频率范围, 中心载频, 发射频率范围, 监测频率, 监测频段, 测量频段]
band:
  column: band
  tables: [stations, points]
  units: frequency
  range: [0.001, 3000000]
  spans: true
  remarks: *downlink
  aliases:
    - [band, frequency band, freq band, band name, 频带, 频段, 工作频段, 发射频段, 下行频段, 使用频段]
    - [band number, band indicator, frequency band indicator, freq band ind, 频段号, 频段指示, 频带指示]
earfcn:
  column: earfcn
  tables: [stations]
  units: count
  unit: number
  range: [0, 262143]
  remarks: *downlink
  variant: {of: [channel, frequency]}
  aliases:
    - [earfcn, dl earfcn, earfcn dl, downlink earfcn, 下行EARFCN]
nr_arfcn:
  column: nr_arfcn
  tables: [stations]
  units: count
  unit: number
  range: [0, 3279165]
  remarks: *downlink
  variant: {of: [channel, frequency]}
  aliases:
    - [nr arfcn, dl nr arfcn, nr arfcn dl, 下行NR-ARFCN]
channel:
  column: channel
  tables: [stations]
  units: channel
  range: [0, 3279165]
  remarks: *downlink
  variant: {of: [frequency]}
  aliases:
    - [channel, channel number, arfcn, uarfcn, 频点, 频点号, 下行频点, 中心频点, 绝对频点, 信道号]
    - [下行中心频点]
    - [ssb frequency, ssb freq, ssb arfcn, ssb nr arfcn, ssb channel, ssb gscn, gscn, absolute frequency ssb, bcch, bcch arfcn, SSB频点, SSB频点号, SSB频率, SSB中心频点, SSB绝对频点, SSB频域位置, BCCH频点, 主频]

power:
  column: power_w
  tables: [stations]
  units: power
  range: [0.000001, 10000000]
  # pY and pX are the ITU's letters for mean power and peak envelope power.
  remarks: &sent [total, sum, all ports, all channels, max, maximum, nominal, rated, configured, tx, transmit, transmitted, transmission, output, dl, downlink, rf, py, px, mean power, peak envelope power, 总, 合计, 整机, 最大, 标称, 额定, 配置, 发射, 传输, 输出, 下行, 机顶]
  aliases:
    - [power, nominal power, rated power, tx power, transmit power, transmitter power, max power, maximum power, output power, cell power, 功率, 标称功率, 额定功率, 小区功率, 发射功率, 最大发射功率, 标称发射功率, 额定发射功率, 最大功率, 输出功率, 发射机功率]
power_per_channel:
  column: power_per_channel_w
  tables: [stations]
  units: power
  range: [0.000001, 10000000]
  remarks: [max, maximum, nominal, rated, configured, tx, transmit, output, 最大, 标称, 额定, 配置, 发射, 输出]
  variant:
    of: [power]
    words: [per channel, each channel, for each channel, /channel, /ch, per port, each port, /port, per branch, /branch, per path, /path, per chain, per tx, per antenna, 每通道, 每个通道, 单通道, /通道, 每端口, 单端口, /端口, 每路, 单路, 每天线, 单天线]
  aliases:
    - [power per channel, 通道功率, 通道发射功率]
power_per_carrier:
  column: power_per_carrier_w
  tables: [stations]
  units: power
  range: [0.000001, 10000000]
  remarks: [max, maximum, nominal, rated, configured, tx, transmit, output, 最大, 标称, 额定, 配置, 发射, 输出]
  variant:
    of: [power]
    words: [per carrier, each carrier, for each carrier, /carrier, per trx, /trx, 每载波, 每个载波, 单载波, /载波, 每载频, 单载频, /载频]
  aliases:
    - [power per carrier, 载波功率, 载频功率]
channels:
  column: channels
  tables: [stations]
  units: count
  unit: number
  range: [1, 1024]
  remarks: [tx, transmit, rf, 发射, 射频]
  aliases:
    - [channels, channel count, number of channels, ports, port count, number of ports, 通道数, 通道个数, 通道数量, 端口数]
    - [txrx, tx rx mode, mimo, mimo mode, 收发类型, 收发模式, 发送和接收模式]
carriers:
  column: carriers
  tables: [stations]
  units: count
  unit: number
  range: [1, 1024]
  aliases:
    - [carriers, carrier count, number of carriers, trx count, 载波数, 载频数, 载波个数, 载波数量, 载频数量]
gain:
  column: gain_dbi
  tables: [stations]
  units: gain
  remarks: [max, maximum, peak, tx, 最大]
  range: [-40, 70]
  customary: {headers: [天线增益], unit: dBi, above: 10, up_to: 30}
  aliases:
    - [gain, antenna gain, ant gain, max gain, 增益, 天线增益]
eirp:
  column: eirp_w
  tables: [stations]
  units: power
  range: [0.000001, 10000000000]
  remarks: *sent
  aliases:
    - [eirp, 等效全向辐射功率]
erp:
  column: erp_w
  tables: [stations]
  units: power
  range: [0.000001, 10000000000]
  remarks: *sent
  aliases:
    - [erp, 有效辐射功率]
loss:
  column: loss_db
  tables: [stations]
  units: decibel
  unit: dB
  range: [0, 40]
  aliases:
    - [loss, feeder loss, cable loss, line loss, system loss, 损耗, 馈线损耗, 系统损耗, 天馈损耗]
load:
  column: load
  tables: [stations, points]
  units: share
  unit: fraction
  range: [0, 1]
  aliases:
    - [load, traffic load, power load, 负载, 功率负载, 负载率, 负荷, 业务负载]
site_factor:
  column: site_factor
  tables: [stations]
  units: count
  unit: number
  range: [1, 10]
  aliases:
    - [site factor, surroundings factor, Umfeldfaktor, standortspezifischer Umfeldfaktor, 站址环境系数]
duty_cycle:
  column: duty_cycle
  tables: [stations]
  units: share
  unit: fraction
  range: [0.001, 1]
  guarded: true
  aliases:
    - [duty cycle, duty factor, tdd duty, tdd duty cycle, 占空比, 下行占空比]
power_reduction:
  column: power_reduction
  tables: [stations]
  units: share
  unit: fraction
  range: [0.001, 1]
  guarded: true
  aliases:
    - [power reduction, power reduction factor, 功率折减系数]
total_rb:
  column: total_rb
  tables: [stations]
  units: count
  unit: number
  range: [1, 10000]
  aliases:
    - [total rb, total resource blocks, resource blocks, 总RB数, RB总数, 资源块总数, 总资源块数]
ssb_rb:
  column: ssb_rb
  tables: [stations]
  units: count
  unit: number
  range: [0, 10000]
  aliases:
    - [ssb rb, ssb resource blocks, SSB RB数, SSB资源块数, 同步信号资源块数]

latitude:
  column: latitude
  tables: [stations, points]
  units: coordinate
  unit: deg
  range: [-180, 180]  # Wide, so that swapped coordinates can be named as such.
  guarded: true
  remarks: [decimal, gps, n, north, y, 十进制, 坐标]
  aliases:
    - [antenna latitude, 天线纬度, NRAAU纬度, AAU纬度, RRU纬度]
    - [cell latitude, cell lat, sector latitude, 小区纬度, 扇区纬度]
    - [latitude, lat, 纬度, 维度, 北纬, 点位纬度]
    - [site latitude, site lat, station latitude, enodeb latitude, gnodeb latitude, enb latitude, gnb latitude, 基站纬度, 站址纬度, 站点纬度, eNodeB纬度, gNodeB纬度]
longitude:
  column: longitude
  tables: [stations, points]
  units: coordinate
  unit: deg
  range: [-180, 180]
  guarded: true
  remarks: [decimal, gps, e, east, x, 十进制, 坐标]
  aliases:
    - [antenna longitude, 天线经度, NRAAU经度, AAU经度, RRU经度]
    - [cell longitude, cell lon, sector longitude, 小区经度, 扇区经度]
    - [longitude, lon, lng, long, 经度, 东经, 点位经度]
    - [site longitude, site lon, site lng, site long, station longitude, enodeb longitude, gnodeb longitude, enb longitude, gnb longitude, 基站经度, 站址经度, 站点经度, eNodeB经度, gNodeB经度]
x:
  column: x_m
  tables: [stations, points]
  units: length
  unit: m
  range: [-100000000, 100000000]
  remarks: [coordinate, coord, 坐标]
  variant: {of: [y], words: [e, 东, 东向, 横]}
  aliases:
    - [x, easting, east, 东坐标, 东向坐标, 横坐标]
y:
  column: y_m
  tables: [stations, points]
  units: length
  unit: m
  range: [-100000000, 100000000]
  remarks: [coordinate, coord, 坐标]
  variant: {of: [x], words: [n, 北, 北向, 纵]}  # Surveyors call the northing X.
  aliases:
    - [y, northing, north, 北坐标, 北向坐标, 纵坐标]
height:
  column: height_m
  tables: [stations, points]
  units: length
  unit: m
  range: [-50, 1000]
  remarks: [agl, above ground, above the ground, above ground level, centre, center, centreline, centerline, mounting, 离地, 距地, 离地面, 距地面, 相对地面, 地面以上]
  aliases:
    - [天线总挂高, 总挂高]
    - [height, antenna height, ant height, point height, height above ground, height agl, agl, 天线挂高, 挂高, 天线高度, 离地高度, 天线离地高度, 距地高度, 高度, 点位高度, 测点高度]
    - [站高]
height_above_sea:
  column: height_above_sea_m
  tables: [stations, points]
  units: length
  unit: m
  range: [-500, 9000]
  variant:
    of: [height]
    words: &sea [amsl, asl, masl, msl, above sea, above sea level, above mean sea level, sea level, absolute, 海拔, 高程, 绝对, 海平面以上]
  aliases:
    - [height above sea, antenna altitude, 天线海拔, 天线海拔高度, 天线高程]
ground_elevation:
  column: ground_elevation_m
  tables: [stations, points]
  units: length
  unit: m
  range: [-500, 9000]
  guarded: true
  remarks: *sea
  aliases:
    - [ground elevation, ground level, ground altitude, terrain elevation, 地面海拔, 地面高程, 海拔, 海拔高度]

azimuth:
  column: azimuth_deg
  tables: [stations]
  units: angle
  unit: deg
  range: [-180, 360]
  remarks: [angle, mechanical, physical, "true", true north, from north, clockwise, 机械, 物理, 真北, 正北, 顺时针]
  aliases:
    - [azimuth, antenna azimuth, azi, 方位角, 方向角, 天线方位角, 天线方向角, 天线朝向, 天线方向]
digital_azimuth:
  column: digital_azimuth_deg
  tables: [stations]
  units: angle
  unit: deg
  range: [-180, 360]
  spans: true
  remarks: [angle, offset, beam, ssb, 波束, 偏置]
  variant: {of: [azimuth], words: [digital, electrical, electronic, 数字, 电子, 电调]}
  aliases:
    - [digital azimuth, 数字方位]
downtilt:
  column: downtilt_deg
  tables: [stations]
  units: angle
  unit: deg
  range: [-90, 90]
  spans: true
  remarks: &tilt [angle, down, 角, 角度]
  aliases:
    - [total tilt, total downtilt, totletilt, 总下倾角, 总倾角, 总俯仰角]
    - [downtilt, tilt, antenna tilt, antenna downtilt, 下倾角, 天线下倾角, 下倾, 俯角, 天线俯角, 俯仰角]
mechanical_tilt:
  column: mechanical_tilt_deg
  tables: [stations]
  units: angle
  unit: deg
  range: [-90, 90]
  spans: true
  remarks: *tilt
  variant: {of: [downtilt], words: [mechanical, mech, physical, 机械, 物理]}
  aliases:
    - [mechanical tilt, m downtilt, mechanical downtilt, mech tilt, m tilt, 机械下倾角, 机械下倾, 机械倾角]
electrical_tilt:
  column: electrical_tilt_deg
  tables: [stations]
  units: angle
  unit: deg
  range: [-90, 90]
  spans: true
  remarks: *tilt
  variant: {of: [downtilt], words: [electrical, electric, electronic, elec, ret, 电子, 电调, 电气]}
  aliases:
    - [electrical tilt, e downtilt, electrical downtilt, elec tilt, elect tilt, e tilt, 电下倾角, 电子下倾角, 电调下倾角, 电下倾, 电子下倾, 电子倾角, 电倾角]
preset_tilt:
  column: preset_tilt_deg
  tables: [stations]
  units: angle
  unit: deg
  range: [-90, 90]
  spans: true
  remarks: *tilt
  variant: {of: [downtilt, electrical_tilt], words: [preset, built in, 预置, 内置]}
  aliases:
    - [preset tilt, preset downtilt, 预置下倾角, 内置下倾角, 预置电下倾角, 预制下倾角, 内置倾角]
digital_tilt:
  column: digital_tilt_deg
  tables: [stations]
  units: angle
  unit: deg
  range: [-90, 90]
  spans: true
  remarks: [angle, down, offset, beam, ssb, 角, 角度, 波束, 偏置]
  variant: {of: [downtilt], words: [digital, 数字]}
  aliases:
    - [digital tilt, 数字倾角]
h_beamwidth:
  column: h_beamwidth_deg
  tables: [stations]
  units: angle
  unit: deg
  range: [0.1, 360]
  remarks: [3db, half power]
  aliases:
    - [h beamwidth, hpbw h, h hpbw, horizontal hpbw, hor beamwidth, horiz beamwidth, horizontal lobe width, 水平半功率波束宽度, 水平波宽, horizontal beamwidth, horizontal half power beamwidth, azimuth beamwidth, hbw, 水平半功率角, 水平波束宽度, 水平波瓣宽度, 水平波瓣角]
v_beamwidth:
  column: v_beamwidth_deg
  tables: [stations]
  units: angle
  unit: deg
  range: [0.1, 360]
  remarks: [3db, half power]
  aliases:
    - [v beamwidth, hpbw v, v hpbw, vertical hpbw, ver beamwidth, vert beamwidth, vertical lobe width, 垂直半功率波束宽度, 垂直波宽, vertical beamwidth, vertical half power beamwidth, elevation beamwidth, vbw, 垂直半功率角, 垂直波束宽度, 垂直波瓣宽度, 垂直波瓣角]
indoor:
  column: indoor
  tables: [stations]
  aliases:
    - [indoor, is indoor, indoor outdoor, 室内, 是否室分, 是否室内, 室内外, 室内分布]
    - [coverage type, cover type, cell coverage type, cell cover type, 覆盖类型, 小区覆盖类型]
    - [style, 基站类型, 站型, 扇区类别, 是否接室分]
status:
  column: status
  tables: [stations]
  aliases:
    - [status, build status, station status, 状态, 建设状态, 基站状态]
change:
  column: change
  tables: [plan]
  aliases:
    - [change, planned change, 方案变更]
    - [action, change type, 变更, 变更类型, 变更方式, 操作, 调整方式]
old_frequency:
  column: old_frequency_mhz
  tables: [plan]
  units: frequency
  range: [0.001, 3000000]
  spans: true
  aliases:
    - [old frequency, old band, 原频率, 原频段]
old_azimuth:
  column: old_azimuth_deg
  tables: [plan]
  units: angle
  unit: deg
  range: [-180, 360]
  aliases:
    - [old azimuth, 原方位角]
old_height:
  column: old_height_m
  tables: [plan]
  units: length
  unit: m
  range: [-50, 1000]
  aliases:
    - [old height, 原挂高, 原天线挂高]
old_power:
  column: old_power_w
  tables: [plan]
  units: power
  range: [0.000001, 10000000000]
  aliases:
    - [old power, 原功率]
which:
  column: which
  tables: [plan]
  aliases:
    - [which, 第几行]
pattern_file:
  column: pattern_file
  tables: [stations]
  aliases:
    - [pattern file, antenna pattern, msi file, pattern, 方向图文件, 天线方向图, 方向图]
antenna_model:
  column: antenna_model
  tables: [stations]
  aliases:
    - [antenna model, ant model, tx ant model no, 天线型号]
antenna_length:
  column: antenna_length_m
  tables: [stations]
  units: length
  unit: m
  range: [0.01, 50]
  guarded: true
  aliases:
    - [antenna length, 天线长度]
    - [dish diameter, antenna diameter, 天线口径, 天线直径]
antenna_width:
  column: antenna_width_m
  tables: [stations]
  units: length
  unit: m
  range: [0.01, 50]
  guarded: true
  aliases:
    - [antenna width, 天线宽度]
h_steering:
  column: h_steering_deg
  tables: [stations]
  units: angle
  unit: deg
  range: [-180, 180]
  spans: true
  guarded: true
  aliases:
    - [h steering, horizontal steering, horizontal steering range, horizontal scan range, 水平扫描范围]
v_steering:
  column: v_steering_deg
  tables: [stations]
  units: angle
  unit: deg
  range: [-90, 90]
  spans: true
  guarded: true
  aliases:
    - [v steering, vertical steering, vertical steering range, vertical scan range, 垂直扫描范围]

distance:
  column: distance_m
  tables: [points]
  units: length
  unit: m
  range: [0, 100000]
  spans: true
  remarks: [nearest, closest, min, minimum, to antenna, from antenna, to the antenna, from the antenna, to station, from station, 最近, 最小, 与天线, 距天线, 与基站, 距基站]
  aliases:
    - [horizontal distance, 水平距离, 与天线水平距离, 与天线的水平距离, 距天线水平距离, 与天线的距离水平, 与天线距离水平, 距天线距离水平, 点位与天线距离水平, 与基站的距离水平, 距离水平]
    - [distance, 距离]
vertical_distance:
  column: vertical_distance_m
  tables: [points]
  units: length
  unit: m
  range: [-1000, 1000]
  guarded: true
  remarks: [to antenna, from antenna, below antenna, 与天线, 距天线]
  aliases:
    - [vertical distance, height difference, 高度差, 垂直高差, below the antenna, 垂直距离, 与天线垂直距离, 与天线的垂直距离, 距天线垂直距离, 与天线的距离垂直, 与天线距离垂直, 距天线距离垂直, 点位与天线距离垂直, 与基站的距离垂直, 距离垂直, 高差]
bearing:
  column: bearing_deg
  tables: [points]
  units: angle
  unit: deg
  range: [-180, 360]
  remarks: [from antenna, from station, 与天线, 与基站, 相对, 所在]
  aliases:
    - [bearing, 方位, 相对方位, 相对方位角, 点位方位角]
    - [方位角, direction, 方向]
material:
  column: material
  tables: [points]
  aliases:
    - [material, building material, wall material, 材料, 建筑材料, 墙体材料]
indoors:
  column: indoors
  tables: [points]
  aliases:
    - [indoors, indoor, is indoor, indoor outdoor, 是否室内, 室内外]
top_height:
  column: top_height_m
  tables: [points]
  units: length
  unit: m
  range: [0, 1000]
  aliases:
    - [top height, building height, roof height, 建筑高度, 建筑物高度, 楼高, 楼顶高度]
top_above_sea:
  column: top_above_sea_m
  tables: [points]
  units: length
  unit: m
  range: [-500, 9000]
  aliases:
    - [top above sea, 楼顶海拔, 楼顶高程]
floors:
  column: floors
  tables: [points]
  units: count
  unit: number
  range: [1, 250]
  remarks: [building, total, 建筑, 建筑物, 地上]
  aliases:
    - [floors, number of floors, storeys, stories, building levels, 层数, 楼层数, 总层数, 总楼层, 最高楼层]
floor:
  column: floor
  tables: [points]
  units: count
  unit: number
  range: [1, 250]
  spans: true
  aliases:
    - [floor, floor number, floor no, floor level, storey, 所在楼层, 所在层, 所在层数, 测点楼层, 点位楼层, 监测楼层, 楼层]
floor_height:
  column: floor_height_m
  tables: [points]
  units: length
  unit: m
  range: [1.5, 30]
  guarded: true
  aliases:
    - [floor height, storey height, 层高]
footprint:
  column: footprint
  tables: [points]
  aliases:
    - [footprint, footprint wkt, wkt, geometry, outline, 建筑轮廓, 轮廓]
part_of:
  column: part_of
  tables: [points]
  aliases:
    - [part of, 所属建筑]
roof_access:
  column: roof_access
  tables: [points]
  aliases:
    - [roof access, accessible roof, roof accessible, 屋顶可达, 楼顶可达, 上人屋面, 是否上人屋面, 屋顶可上人]
solid:
  column: solid
  tables: [points]
  aliases:
    - [solid, 是否遮挡]

district:
  column: district
  tables: [stations, points]
  aliases:
    - [district, county, 区县, 所属区县, 行政区, 所在区县, 县区]
    - [municipality, city, 地市, 所属地市]
declared_distance:
  column: declared_distance_m
  tables: [stations]
  units: length
  unit: m
  range: [0, 100000]
  aliases:
    - [declared distance, declared horizontal distance, declared protection distance, 申报防护距离, 申报水平防护距离, 水平防护距离, 水平达标距离, 水平保护距离, 申报保护距离, 申报水平保护距离, 水平安全距离]
    - [防护距离, 保护距离]
declared_vertical_distance:
  column: declared_vertical_distance_m
  tables: [stations]
  units: length
  unit: m
  range: [0, 100000]
  aliases:
    - [declared vertical distance, 申报垂直防护距离, 垂直防护距离, 垂直达标距离, 垂直保护距离, 申报垂直保护距离, 垂直安全距离]
declared_verdict:
  column: declared_verdict
  tables: [stations, points]
  aliases:
    - [declared verdict, declared result, 申报结论, 自评结论, 是否达标, 监测结论, 检测结论, 是否合格, 达标情况]

power_density:
  column: power_density_uw_cm2
  tables: [points]
  units: density
  guarded: true
  range: [0, 1000000]
  spans: true
  remarks: [s]
  aliases:
    - [power density, measured power density, 功率密度, 实测功率密度, 功率密度监测值, 功率密度平均值]
e_field:
  column: e_field_v_m
  tables: [points]
  units: field
  unit: V/m
  range: [0, 100000]
  spans: true
  guarded: true
  remarks: [e, rms]
  aliases:
    - [e field, electric field, electric field strength, field strength, 电场强度, 场强, 综合场强, 实测电场强度]
# A reading whose header may name no quantity. Its unit says which one it is.
reading:
  column: reading
  tables: [points]
  units: reading
  range: [0, 1000000]
  spans: true
  variant: {of: [power_density, e_field]}
  remarks: [e, s, h, x, rms, total, sum, result, results, value, values, level, exposure, field, magnetic field, measurement, measured, mean, average, avg, act, actual, isotropic, broadband, wideband, 平均值, 均值, 平均, 值, 监测, 检测, 测量, 实测, 结果, 数据, 电磁辐射, 辐射, 水平, 磁场强度, 综合, 总, 合计, 等效平面波, 各次, 各频段, 分频段, 选频]
  aliases:
    - [reading, readings, measured value, total rms, 监测值, 检测值, 测量值, 实测值, 测试值, 读数, 仪器示值]
percent_of_limit:
  column: percent_of_limit
  tables: [points]
  units: percent
  unit: "%"
  range: [0, 100000]
  spans: true
  aliases:
    - [percent of limit]
uncertainty:
  column: uncertainty_db
  tables: [points]
  units: uncertainty
  range: [0, 1000000]
  guarded: true
  remarks: [expanded, combined, relative, measurement, k=2, u, 扩展, 合成, 相对, 测量]
  aliases:
    - [uncertainty, 不确定度]
band_from:
  column: band_from_mhz
  tables: [points]
  units: frequency
  range: [0.001, 3000000]
  aliases:
    - [band from, fmin, frequency from, start frequency, lower frequency, 起始频率, 频率下限]
band_to:
  column: band_to_mhz
  tables: [points]
  units: frequency
  range: [0.001, 3000000]
  aliases:
    - [band to, fmax, frequency to, stop frequency, end frequency, upper frequency, 终止频率, 截止频率, 频率上限]
scenario:
  column: scenario
  tables: [points]
  aliases:
    - [scenario, application scenario, test scenario, operating condition, 应用场景, 场景, 监测场景, 测试场景, 工况, 监测工况, 运行工况]
date:
  column: date
  tables: [points]
  aliases:
    - [date, measurement date, date measured, date time, date and time, 监测日期, 测量日期, 检测日期, 日期, 监测时间, 检测时间, 日期时间]
instrument:
  column: instrument
  tables: [points, calibration]
  aliases:
    - [instrument, meter, 监测仪器, 仪器, 仪器型号, 仪器编号]
reference:
  column: reference_v_m
  tables: [calibration]
  units: field
  unit: V/m
  range: [0.000001, 100000]
  aliases:
    - [reference, reference field, standard field, applied field, 标准场强, 标准值, 标准场强值, 参考场强, 参考值]
indicated:
  column: measured_v_m
  tables: [calibration]
  units: field
  unit: V/m
  range: [0, 100000]
  aliases:
    - [measured, measured field, reading, indicated, e field, 示值, 仪器示值, 测量值, 实测值, 读数]
