# When a value that can be read is still in doubt, and what it could then be. These figures are
# Mainlobe's own. The ranges of values that are not filed at all are in the rule set's `method`.

gain:
  # The highest gain of each kind of antenna, in dBi. The kind goes by the horizontal beamwidth.
  omnidirectional: {from_deg: 300, ceiling_dbi: 20}
  sector: {from_deg: 10, ceiling_dbi: 30}
  # Arrays for these frequencies are small enough to have more elements.
  millimetre_wave: {from_mhz: 7125, ceiling_dbi: 35}
  # An antenna with a narrower beam, or with none filed, may be a dish. It is never held to less
  # than a sector.
  dish: {diameter_m: 3, efficiency: 0.6}
  # A gain is too high for its beam if it is this far over what the beamwidths imply,
  far_over_db: 6
  # or, if they are not both filed, if it would need a vertical beam narrower than this.
  narrowest_beam_deg: 1.5
  # The lowest gain that a beam with a blank width implies is taken at these widths.
  widest_deg: {horizontal: 360, vertical: 90}
  # On an outdoor sector, a gain up to this is a placeholder. So is 0 dBd.
  placeholder_up_to_dbi: 1
  # No answer may give an outdoor antenna less than this.
  least_answer_dbi: -6
  # A row is a sector if one of its beams is narrower than this.
  directional_below_deg: {horizontal: 180, vertical: 20}
  # An antenna with less gain is not taken for a sector just because its mast has several azimuths.
  least_sector_dbi: 6
  # A row with no gain cannot be assessed. How far it may matter is worked out with this one.
  unknown_dbi: 20
  # From this gain on, an antenna with no filed beamwidths may have a round beam, as a dish has.
  round_beam_from_dbi: 20
  # Beside an EIRP, the rule set's assumed gain gives the size of a panel. Below this frequency, and
  # for an omnidirectional antenna, it would give one that is far too long.
  panels_from_mhz: 600

# From this frequency on, a row that names no technology may be a radio link.
links_from_mhz: 5925

beams:
  # With one of these words in its name, file name or comment, a pattern is one beam of an array.
  # They are regular expressions.
  traffic: [traffic, steered, service.?beam, user.?beam, data.?beam, pdsch, 业务波束, 业务]
  broadcast: [broadcast, ssb, dlmacro, dlhotspot, dlhighrise, 广播波束]
  # So is a pattern that is narrower than this, unless the row files as narrow a beam,
  narrow_deg: 20
  # or than this on a 5G row.
  narrow_for_5g_deg: 30
  # A beam that points farther aside than this may have lost up to so much of the array's gain.
  aside_deg: 10
  scan_loss_db: 8

ground:
  # Between a mast and a point within this distance, the ground cannot rise by more than
  # `step_m`, which allows for a cliff or a rounded figure, plus `slope` times the distance.
  within_m: 300
  step_m: 15
  slope: 1

# Under one of these headers, a vertical distance may be counted from either end.
height_differences: [height difference, 高差, 高度差]

# Words are compared without case. Those in Latin letters must be whole words of the header.
counts:
  # A header with one of these words is about something else.
  not_with: [rx channels, rx ports, receive, id, code, name, 接收通道, 编号, 名称]
  # Under a header with one of these words, even cells with no digits are counts.
  plain: [count, number, channels, 数]
  # A count that is blank or cannot be read may be up to `most`, or the greatest of its column.
  channels:
    most: 64
    headers: [channels, channel count, tx channels, ports, tx ports, tx antennas, port count, mimo, transceivers, tx chains, rf chains, txrx, tx rx mode, 通道数, 通道个数, 通道数量, 发射通道, 端口数, 收发类型, 收发模式, 发送和接收模式, 天线数, 天线数量]
    # A power under a header with one of these words is not for each channel.
    settled_by: [total, sum, all, 总, 合计, 整机]
    # Nor is the cell's, unless it is called the maximum, which is Huawei's word for each channel's.
    of_the_cell: [cell, 小区]
    maximum: [max, maximum, 最大]
    # Vendors file a power in this unit for each channel, even in a table that has no count.
    unit: 0.1dBm
  carriers:
    most: 12
    headers: [carriers, carrier count, trx, trxs, trx count, 载波数, 载频数, 载波个数, 载扇数, 载波配置, 载频配置]
    settled_by: [total, sum, 总, 合计, 整机]

unread_columns:
  # A column of figures that is not read puts a field in doubt if its header has one of these words.
  # The first field that fits is taken.
  stations:
    downtilt: [tilt, tilts, downtilt, etilt, mtilt, ret, 下倾, 倾角, 俯仰, 俯角]
    azimuth: [azimuth, azimuths, azi, 方位, 方向角]
    eirp: [eirp, 等效全向]
    erp: [erp, 有效辐射]
    gain: [gain, 增益]
    power: [power, pwr, watts, 功率]
    height: [height, agl, 挂高, 高度]
  points:
    floors: [floor, floors, storey, storeys, stories, 楼层, 层数]
    height: [height, 高度, 楼高]
  # With one of these words, the column can only add to the field, and not replace it.
  adds: [offset, extra, additional, boost, digital, delta, change, adjustment, beamforming,
    数字, 偏置, 偏移, 附加, 增量, 赋形, 变化, 调整]
  # With one of these words, the column is about something else.
  harmless:
    all: [id, code, date, year, type, count, area, accuracy, error, tolerance, 编号, 编码, 日期, 类型, 面积, 精度, 误差]
    # These mark a result or a limit. A "calculated height" may still be a table's only height.
    results: [worst, headroom, density, limit, threshold, predicted, calculated, background, 限值, 标准, 预测, 计算, 背景, 最不利, 余量, 密度]
    stations: [rx, receive, receiver, received, uplink, ue, consumption, supply, reduction, beamwidth, half, port, structure, tower, mast, pole, building, ground, 接收, 上行, 终端, 功耗, 供电, 电源, 折减, 半功率, 波束宽, 波瓣, 端口, 塔, 杆, 楼, 建筑, 平台, 地面]
    points: [antenna, station, mast, tower, underground, basement, min, ground, 天线, 基站, 挂高, 塔, 地下, 地面]
