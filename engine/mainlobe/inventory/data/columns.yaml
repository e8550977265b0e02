# Every column that Mainlobe knows. Headers are compared without case, accents, spaces or
# punctuation, and may end in a unit: `power_w`, `Power (W)` and `功率/W` are all `power` in W.
#
#   column     the name in the template and the docs
#   units      the family in units.yaml; `unit` is the one taken when the file names none
#   range      the least and the greatest value, in the family's first unit
#   spans      whether a cell may hold a range, such as 2-12
#   aliases    lists of headers, best first: a later list is used only if no earlier one is there
#   customary  a unit that a bare header has by trade custom, and the values for which every other
#              reading gives less exposure; outside them the user is asked

station_id:
  column: station_id
  tables: [stations, points]
  aliases:
    - [station id, station no, station number, station code, base station id, bs id, bts id, 基站编号, 基站编码, 基站ID, 基站号, 基站标识, 站号, 站点编号, 所属基站编号]
    - [enodeb id, gnodeb id, enb id, gnb id, nodeb id, eNodeB标识, gNodeB标识]
    - [station, base station, station name, base station name, enodeb name, gnodeb name, gnb name, 基站, 基站名称, 基站名, 站名, 所属基站, 站点名称]
    - [site id, site code, site name, site, 所属站址编码, 站址编码, 站址编号, 站址名称]
    - [id, 编号]
point_id:
  column: point_id
  tables: [points]
  aliases:
    - [point id, point no, point number, point code, 点位代号, 点位编号, 点位号, 测点编号, 监测点编号, 监测点位编号, 敏感点编号, 敏感目标编号]
    - [id, 编号, 点位]
name:
  column: name
  tables: [stations, points]
  aliases:
    - [name, point name, facility name, nome, nom, 名称, 监测点位描述, 点位描述, 点位名称, 测点名称, 敏感点名称, 敏感目标名称, 敏感点, 敏感目标]
    - [station name, base station name, enodeb name, gnodeb name, gnb name, 基站名称, 基站名, 站名, 站点名称]
    - [site name, 站址名称]
    - [cell name, sector name, 小区名称, 小区名, 扇区名称]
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
category:
  column: category
  tables: [points]
  aliases:
    - [category, point category, point type, facility type, 类别, 点位类别, 点位类型, 敏感点类型, 敏感目标类型, 使用功能]
    - [type, 类型, 功能]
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
  aliases:
    - [frequency, freq, tx frequency, dl frequency, downlink frequency, centre frequency, center frequency, carrier frequency, frequency range, 频率, 发射频率, 工作频率, 中心频率, 下行频率, 下行中心频率, 载波频率, 频率范围, 发射频率范围, 监测频率, 监测频段, 测量频段]
band:
  column: band
  tables: [stations, points]
  units: frequency
  range: [0.001, 3000000]
  spans: true
  aliases:
    - [band, frequency band, band name, 频段, 工作频段, 发射频段, 下行频段, 使用频段]
    - [band number, 频段号]
earfcn:
  column: earfcn
  tables: [stations]
  units: count
  unit: number
  range: [0, 262143]
  aliases:
    - [earfcn, dl earfcn, earfcn dl, downlink earfcn, 下行EARFCN]
nr_arfcn:
  column: nr_arfcn
  tables: [stations]
  units: count
  unit: number
  range: [0, 3279165]
  aliases:
    - [nr arfcn, dl nr arfcn, nr arfcn dl, 下行NR-ARFCN]
channel:
  column: channel
  tables: [stations]
  units: channel
  range: [0, 3279165]
  aliases:
    - [channel, channel number, arfcn, 频点, 频点号, 下行频点, 中心频点]
    - [下行中心频点]

power:
  column: power_w
  tables: [stations]
  units: power
  range: [0.000001, 10000000]
  aliases:
    - [power, nominal power, rated power, tx power, transmit power, transmitter power, max power, maximum power, output power, cell power, 功率, 标称功率, 额定功率, 小区功率, 发射功率, 最大发射功率, 标称发射功率, 额定发射功率, 最大功率, 输出功率, 发射机功率]
gain:
  column: gain_dbi
  tables: [stations]
  units: gain
  range: [-40, 70]
  customary: {headers: [天线增益], unit: dBi, above: 10, up_to: 30}
  aliases:
    - [gain, antenna gain, ant gain, max gain, 增益, 天线增益]
eirp:
  column: eirp_w
  tables: [stations]
  units: power
  range: [0.000001, 10000000000]
  aliases:
    - [eirp, 等效全向辐射功率]
erp:
  column: erp_w
  tables: [stations]
  units: power
  range: [0.000001, 10000000000]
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
duty_cycle:
  column: duty_cycle
  tables: [stations]
  units: share
  unit: fraction
  range: [0.001, 1]
  aliases:
    - [duty cycle, duty factor, tdd duty, tdd duty cycle, 占空比, 下行占空比]
power_reduction:
  column: power_reduction
  tables: [stations]
  units: share
  unit: fraction
  range: [0.001, 1]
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
  units: angle
  unit: deg
  range: [-180, 180]  # Wide, so that swapped coordinates can be named as such.
  aliases:
    - [antenna latitude, 天线纬度, NRAAU纬度, AAU纬度, RRU纬度]
    - [latitude, lat, 纬度, 维度, 北纬, 小区纬度, 点位纬度]
    - [site latitude, station latitude, 基站纬度, 站址纬度]
longitude:
  column: longitude
  tables: [stations, points]
  units: angle
  unit: deg
  range: [-180, 180]
  aliases:
    - [antenna longitude, 天线经度, NRAAU经度, AAU经度, RRU经度]
    - [longitude, lon, lng, long, 经度, 东经, 小区经度, 点位经度]
    - [site longitude, station longitude, 基站经度, 站址经度]
x:
  column: x_m
  tables: [stations, points]
  units: length
  unit: m
  range: [-100000000, 100000000]
  aliases:
    - [x, easting, east, 东坐标, 东向坐标]
y:
  column: y_m
  tables: [stations, points]
  units: length
  unit: m
  range: [-100000000, 100000000]
  aliases:
    - [y, northing, north, 北坐标, 北向坐标]
height:
  column: height_m
  tables: [stations, points]
  units: length
  unit: m
  range: [-50, 1000]
  aliases:
    - [天线总挂高, 总挂高]
    - [height, antenna height, ant height, point height, height above ground, height agl, 天线挂高, 挂高, 天线高度, 离地高度, 天线离地高度, 距地高度, 高度, 点位高度, 测点高度]
    - [站高]
ground_elevation:
  column: ground_elevation_m
  tables: [stations, points]
  units: length
  unit: m
  range: [-500, 9000]
  aliases:
    - [ground elevation, ground level, ground altitude, terrain elevation, 地面海拔, 地面高程, 海拔, 海拔高度]

azimuth:
  column: azimuth_deg
  tables: [stations]
  units: angle
  unit: deg
  range: [-180, 360]
  aliases:
    - [azimuth, antenna azimuth, azi, 方位角, 方向角, 天线方位角, 天线方向角]
downtilt:
  column: downtilt_deg
  tables: [stations]
  units: angle
  unit: deg
  range: [-90, 90]
  spans: true
  aliases:
    - [total tilt, total downtilt, totletilt, 总下倾角, 总倾角, 总俯仰角]
    - [downtilt, tilt, antenna tilt, antenna downtilt, 下倾角, 天线下倾角, 俯角, 天线俯角, 俯仰角]
mechanical_tilt:
  column: mechanical_tilt_deg
  tables: [stations]
  units: angle
  unit: deg
  range: [-90, 90]
  spans: true
  aliases:
    - [mechanical tilt, mechanical downtilt, mech tilt, m tilt, 机械下倾角, 机械下倾, 机械倾角]
electrical_tilt:
  column: electrical_tilt_deg
  tables: [stations]
  units: angle
  unit: deg
  range: [-90, 90]
  spans: true
  aliases:
    - [electrical tilt, electrical downtilt, elec tilt, elect tilt, e tilt, 电下倾角, 电子下倾角, 电调下倾角, 电下倾, 电子下倾, 电子倾角, 电倾角]
preset_tilt:
  column: preset_tilt_deg
  tables: [stations]
  units: angle
  unit: deg
  range: [-90, 90]
  spans: true
  aliases:
    - [preset tilt, preset downtilt, 预置下倾角, 内置下倾角, 预置电下倾角, 预制下倾角, 内置倾角]
h_beamwidth:
  column: h_beamwidth_deg
  tables: [stations]
  units: angle
  unit: deg
  range: [0.1, 360]
  aliases:
    - [h beamwidth, horizontal beamwidth, horizontal half power beamwidth, azimuth beamwidth, hbw, 水平半功率角, 水平波束宽度, 水平波瓣宽度, 水平波瓣角]
v_beamwidth:
  column: v_beamwidth_deg
  tables: [stations]
  units: angle
  unit: deg
  range: [0.1, 360]
  aliases:
    - [v beamwidth, vertical beamwidth, vertical half power beamwidth, elevation beamwidth, vbw, 垂直半功率角, 垂直波束宽度, 垂直波瓣宽度, 垂直波瓣角]
indoor:
  column: indoor
  tables: [stations]
  aliases:
    - [indoor, is indoor, indoor outdoor, 室内, 是否室分, 是否室内, 室内外, 室内分布]
    - [coverage type, 覆盖类型]
    - [style, 基站类型, 站型, 扇区类别, 是否接室分]
status:
  column: status
  tables: [stations]
  aliases:
    - [status, build status, station status, 状态, 建设状态, 基站状态]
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
  aliases:
    - [antenna length, 天线长度]
h_steering:
  column: h_steering_deg
  tables: [stations]
  units: angle
  unit: deg
  range: [-180, 180]
  spans: true
  aliases:
    - [h steering, horizontal steering, horizontal steering range, horizontal scan range, 水平扫描范围]
v_steering:
  column: v_steering_deg
  tables: [stations]
  units: angle
  unit: deg
  range: [-90, 90]
  spans: true
  aliases:
    - [v steering, vertical steering, vertical steering range, vertical scan range, 垂直扫描范围]

distance:
  column: distance_m
  tables: [points]
  units: length
  unit: m
  range: [0, 100000]
  aliases:
    - [horizontal distance, 水平距离, 与天线水平距离, 与天线的水平距离, 距天线水平距离, 与天线的距离水平]
    - [distance, 距离]
vertical_distance:
  column: vertical_distance_m
  tables: [points]
  units: length
  unit: m
  range: [-1000, 1000]
  aliases:
    - [vertical distance, below the antenna, 垂直距离, 与天线垂直距离, 与天线的垂直距离, 距天线垂直距离, 与天线的距离垂直, 高差]
bearing:
  column: bearing_deg
  tables: [points]
  units: angle
  unit: deg
  range: [-180, 360]
  aliases:
    - [bearing, 方位, 相对方位, 相对方位角, 点位方位角]
    - [方位角]
material:
  column: material
  tables: [points]
  aliases:
    - [material, building material, wall material, 材料, 建筑材料, 墙体材料]
top_height:
  column: top_height_m
  tables: [points]
  units: length
  unit: m
  range: [0, 1000]
  aliases:
    - [top height, building height, roof height, 建筑高度, 建筑物高度, 楼高, 楼顶高度]
floors:
  column: floors
  tables: [points]
  units: count
  unit: number
  range: [1, 250]
  aliases:
    - [floors, number of floors, storeys, stories, building levels, 层数, 楼层数, 总层数]
floor_height:
  column: floor_height_m
  tables: [points]
  units: length
  unit: m
  range: [1.5, 30]
  aliases:
    - [floor height, storey height, 层高]
footprint:
  column: footprint
  tables: [points]
  aliases:
    - [footprint, footprint wkt, wkt, geometry, outline, 建筑轮廓, 轮廓]

district:
  column: district
  tables: [stations]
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
    - [declared distance, declared horizontal distance, declared protection distance, 申报防护距离, 申报水平防护距离, 水平防护距离, 水平达标距离]
declared_vertical_distance:
  column: declared_vertical_distance_m
  tables: [stations]
  units: length
  unit: m
  range: [0, 100000]
  aliases:
    - [declared vertical distance, 申报垂直防护距离, 垂直防护距离, 垂直达标距离]
declared_verdict:
  column: declared_verdict
  tables: [stations, points]
  aliases:
    - [declared verdict, declared result, 申报结论, 自评结论, 是否达标]

power_density:
  column: power_density_uw_cm2
  tables: [points]
  units: density
  range: [0, 1000000]
  aliases:
    - [power density, measured power density, 功率密度, 实测功率密度, 功率密度监测值, 功率密度平均值]
e_field:
  column: e_field_v_m
  tables: [points]
  units: field
  unit: V/m
  range: [0, 100000]
  aliases:
    - [e field, electric field, electric field strength, field strength, 电场强度, 场强, 综合场强, 实测电场强度]
date:
  column: date
  tables: [points]
  aliases:
    - [date, measurement date, date measured, 监测日期, 测量日期, 检测日期, 日期, 监测时间]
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
