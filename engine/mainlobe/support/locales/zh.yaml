# Simplified Chinese. The keys and the {blanks} are those of en.yaml.
word:
  all: 合计
  none: 无。
  unnamed: （未注明）
  "yes": 是
  "no": 否
  comma: ，
  colon: ：
  semicolon: ；
  brackets: "（{text}）"
  error: "错误：{message}"
  rests-on: "该结论基于以下假定：{assumptions}。"
  near-field: "该保护目标位于近场区，须同时测量电场和磁场。"
  lost-station: "有基站缺少可用的位置而未计入；若其位于附近，本结论可能改变。"
  still: "缺失或存疑的参数取最有利值时仍为 {sure}。"
  horizontal: 水平
  far-field-formula: "远场公式"
  cylindrical-formula: "OET 65 号公告的柱面波公式"
  aperture-formula: "按其口径得出的上、下估计值"
  vertical: 垂直
  limit: "限值"
  roof: "屋顶未参与判定，该处最高可达限值的 {ratio}。若有人上屋顶，请在“屋顶可达”列填“是”。"
  cut-off: "因距离远而未计入的基站合计最高可达限值的 {ratio}，计入后叠加值可能超过限值。如需计入，请在评价标准中将 relevance 设为 0。"
  ratio-sign: "%"
  row: "第 {row} 行"
  and: " 和 "
  or: " 或 "
  on-ground: "在距天线水平 {distance} m、方位 {bearing}° 的地面人体高度处，主瓣预测值为{check}限值的 {ratio}。"
  also: "{sentence}"

verdict: {FAIL: 超限, INCOMPLETE: 资料不全, MEASURE: 需实测, EXEMPT: 豁免, PASS: 达标, PREDICTED: 预测超限, MEASURED: 超标}
severity: {error: 错误, warning: 警告, info: 提示}
zone: {main lobe: 主瓣内, side lobe: 旁瓣区, beyond the protection distance: 防护距离以外}
scope: {antenna: 每副天线, station: 每个基站, operator: 同一站址的每家运营商, site: 每个站址, network: 每家运营商的全部站址, all: 全部基站}
crs: {wgs84: WGS 84, plane: 平面坐标（米）, gcj02: GCJ-02, bd09: BD-09}
stage: {reading: 正在读取, checking: 正在核算保护目标, judging: 正在判定, mapping: 正在计算限制区, writing: 正在生成文件, remedies: 正在计算整改方案}
sheet:
  summary: 汇总
  stations: 基站
  points: "环境保护目标"
  antennas: 天线
  checks: 核查项
  problems: 问题
  notes: 说明
  remedies: "整改方案"
  clearances: "建筑限高"
  measurements: "监测数据"
  inspect: "建议抽查名单"
  declared: "申报核对"
  monitoring: "待监测"
  summaries: "分组汇总"
  errors: "误差"
  fits: "回归"
  questions: 待核实
  answered: 已答复
  rates: "管理指标"
  rings: "环带最大值"
  idle_checks: "未适用的核查项"
  measured-points: "监测点位"
  details: "核查说明"
  operators: "运营商"
  failures: "超限基站"
  zones: "限制区"
  roofs: "屋面"
  grounds: "地面限制区"
  power_downs: "屋面作业降功率"
  plan: "建设方案"
  sample: "随机抽查"

meaning:
  FAIL: "无论缺失或存疑的参数取何值均超过限值。其中“预测超限”由理论计算得出，未经实测确认。"
  INCOMPLETE: "结论取决于缺失、存疑或无法识别的数据，详见待核实事项。"
  MEASURE: "仅在计入旁瓣余量或被建筑物、地形遮挡的天线后，或仅按天线附近的上估计值，才超过限值；或基站主瓣在未列出保护目标的地面处预测超限。计算无法得出结论，须以实测为准。"
  EXEMPT: 评价标准豁免该基站自身的核查。
  PASS: "无论缺失或存疑的参数取何值，预测值均满足全部核查项，或已有合格的监测值。"
  ratio: "占标率是功率密度与限值之比，100% 表示恰好等于限值。"
  sure: "确定占标率是缺失或存疑的参数均取最有利值、且不计被遮挡的天线时的占标率。"

point-reason:
  over-limit: "预测值为{check}限值的 {ratio}（仅主瓣为 {main}），主要贡献来自基站 {station}。"
  unreadable: "该行无法识别。{problem}"
  unassessable-station: "基站 {unassessed} 可能应计入此处，但有无法评估的数据行，实际曝露可能高于所列数值。"
  side-lobes: "计入旁瓣余量后最高为{check}限值的 {ratio}，仅主瓣为 {main}。请在此处实测。"
  near-field: "靠近天线，因天线内部馈电情况未知，该处为{check}限值的 {main}至 {ratio}。请在此处实测。"
  close-over-limit: "靠近天线，预测值为{check}限值的 {main}至 {ratio}，主要贡献来自基站 {station}。"
  body-mean: "靠近天线，最高为{check}限值的 {ratio}。该限值针对站立人体的平均值，能确定的只有 {main}。请在此处沿人体高度实测。"
  nothing-in-range: 范围内没有已列出的基站。仅当基站清单完整时才可视为达标。
  within-limits: 满足全部核查项。
  not-assessed: 未能算出结果。
  too-close: "基站 {station} 相距 {distance} m，小于“{check}”要求的 {setback} m。"
  no-check: 评价标准中没有适用于此处的约束性核查项。
  unchecked: "评价标准中没有适用于此处的强制性核查项。请查看关于评价标准的警告。"
  open-value: "最高为{check}限值的 {ratio}，缺失或存疑的参数取最有利值时为 {sure}。结论取决于：{open}。详见待核实事项。"
  shielded: "若无遮挡，仅主瓣即达{check}限值的 {main}，但有建筑物或地形遮挡。请在此实测。"
  antenna-inside: "按现有数据，基站 {station} 的天线可能位于本建筑内部，计算值意义不大。取决于：{open}。详见待核实事项。"
  beside-inside: "至少为{check}限值的 {sure}。另有天线可能位于本建筑内部，更高的计算值意义不大。"
  maybe-too-close: "有基站相距 {distance} m，可能小于“{check}”要求的距离。结论取决于：{open}。详见待核实事项。"

station-reason:
  over-limit: "保护目标 {point} 处的预测值为{check}限值的 {ratio}（仅主瓣为 {main}）。"
  share-of-excess: "保护目标 {point} 处的叠加预测值为{check}限值的 {ratio}，其中本站占限值的 {share}%。"
  unassessable-row: "有 {count} 行无法评估。{problem}"
  unreadable-point: "其保护目标 {point} 无法识别，详见问题清单。"
  unknown-sum: "该基站在保护目标 {point} 处的贡献足以对超标负责，而邻近基站有数据行无法评估，该处的叠加值未知。"
  unchecked: "评价标准中没有适用于保护目标 {point} 的强制性核查项。请查看关于评价标准的警告。"
  no-points: 未提供可用的保护目标，因此只计算了防护距离。
  side-lobes: "计入旁瓣余量后，在保护目标 {point} 处最高为{check}限值的 {ratio}。请在该处实测。"
  near-field: "保护目标 {point} 靠近天线，该处为{check}限值的 {main}至 {ratio}。请在该处实测。"
  close-over-limit: "保护目标 {point} 靠近天线，该处预测值为{check}限值的 {main}至 {ratio}。"
  body-mean: "保护目标 {point} 靠近天线，该处最高为{check}限值的 {ratio}。该限值针对站立人体的平均值。请在该处沿人体高度实测。"
  share-of-side-lobes: "在保护目标 {point} 处最多贡献{check}限值的 {share}%，该处合计可能达到限值的 {ratio}。请在该处实测。"
  indoor: 室内分布系统，不在本评价标准的核查范围内。
  exempt: "豁免：{exemption}。仍计入叠加值。"
  nothing-in-range: 范围内没有已列出的保护目标。仅当保护目标清单完整时才可视为达标。
  within-limits: 在范围内各保护目标均满足全部核查项。
  not-assessed: 未能算出结果。
  too-close: "保护目标 {point} 相距 {distance} m，小于“{check}”要求的 {setback} m。"
  open-value: "在保护目标 {point} 处最高为{check}限值的 {ratio}，缺失或存疑的参数取最有利值时为 {sure}。结论取决于：{open}。详见待核实事项。"
  shielded: "若无遮挡，保护目标 {point} 达{check}限值的 {main}，但有建筑物或地形遮挡。请在该处实测。"
  antenna-inside: "按现有数据，有天线可能位于建筑 {point} 内部，该处计算值意义不大。取决于：{open}。详见待核实事项。"
  beside-inside: "在保护目标 {point} 处至少为{check}限值的 {sure}，本站有贡献。另有天线可能位于该建筑内部，更高的计算值意义不大。"
  forbidden: "属于核查项“{ban}”禁止的情形，与曝露水平无关。"
  maybe-forbidden: "可能属于核查项“{ban}”禁止的情形，取决于缺失或存疑的参数。详见待核实事项。"
  maybe-too-close: "保护目标 {point} 相距 {distance} m，可能小于“{check}”要求的距离。结论取决于：{open}。详见待核实事项。"
  ground-excess: "{ground}请核实天线挂高和下倾角；如无误，请在该处监测，监测前应防止人员进入。"
  removed: "方案拆除了本站的全部天线。"

assumed:
  supplied: "{name} 由用户指定为 {value}"
  declared: "{name} 在文件中标注为假定值"
  azimuth_deg: 无方位角，可能朝向任何方向
  h_beamwidth_deg: 无水平半功率角，按评价标准给定的范围计
  v_beamwidth_deg: 垂直半功率角由增益估算
  height_m: 无天线挂高，最不利时与保护目标等高
  downtilt_deg: 下倾角不全，按评价标准给定的范围计
  gain_dbi: 有 EIRP 而无增益，波束形状按评价标准给定的增益计
  load: 无负载，按满负载计
  ground_elevation_m: 无地面海拔，按平地计
  position: 无位置，按所属基站或站址的位置计
  operator: 无运营商，按该基站其他行的运营商计
  point_height_m: 未给保护目标高度，按评价标准中地面上的人的高度计；较高楼层可能高得多
  bearing_deg: 无方位，按最不利方位计
  antenna: 距离可能量自多副天线之一，按最不利者计
  neighbours: 所属基站没有位置，未计入其他站址
  indoor: 未计入附近的室内天线
  doubtful_gain: 增益相对于波束宽度过高
  category: 类别为空或无法识别，按最严的核查项计
  building_loss_db: 已按评价标准扣除建筑材料的损耗
  duty_cycle: 已按评价标准允许的占空比折减
  power_reduction: 已按评价标准允许的功率折减系数折减
  duty_cycle_refused: 评价标准不允许，占空比未采用或未全部采用
  power_reduction_refused: 评价标准不允许，功率折减系数未采用或未全部采用
  top_height_m: "无建筑高度，按一层至天线高度考虑"
  floor_height_m: "无层高，取评价标准的值"
  antenna_inside: "有天线位于所搜索的建筑范围之内，请核对两者的高度"
  filed_twice: "可能重复申报，已重复计入"
  tilt_sign: 多数下倾角读作上倾，正负两种符号均可能
  tilt_reversed: 按答复，下倾角取相反符号
  impossible_gain: 增益不可能达到，按波束推算值至同类天线上限计
  placeholder_gain: 增益疑为占位值，最高按同型号或同类天线计
  channels: 功率可能为单通道功率，最高按其乘以通道数计
  carriers: 功率可能为单载波功率，最高按其乘以载波数计
  times_channels: 按答复，功率已乘以通道数
  times_carriers: 按答复，功率已乘以载波数
  maybe_copy: 可能重复申报，按计一次或两次考虑
  copy: 按答复为重复申报，未计入
  other_column: 未读取的列可能改变某项参数
  from_other_column: 按答复，某项参数已按另一列修正
  mast_elevation: 无地面海拔，按同一塔杆的海拔计
  doubtful_ground: 地面坡度不合理，按平地或申报值考虑
  maybe_one_site: 邻近塔杆的站址编码不同，按一个或两个站址考虑
  one_site: 按答复，与站址编码不同的邻近塔杆为同一站址
  from_floor: 高度由楼层推算
  from_description: 楼层取自保护目标描述
  other_height: 楼层或描述指向另一高度，两者之间均予考虑
  distance_range: 距离为一个范围，取最不利者
  side: 方位为某一侧，取左右 45° 内最不利者
  drop_sign: 高差按正负两种含义考虑
  stations_position: 所填坐标是基站的坐标，改按距离确定位置
  no_channels: 单通道功率未给通道数，按可能的最大数考虑
  no_carriers: 单载波功率未给载波数，按可能的最大数考虑
  several_powers: 一格中有多个功率，按其中一个或其总和考虑
  power_per_band: 多个频段只有一个功率，按共用或各自均为此值考虑
  digital_tilt: 数字下倾角无法读取，按任意下倾角考虑
  digital_azimuth: 数字方位角无法读取，按任意方向考虑
  tilt_pair: 一格中有两个下倾角，最大按两者之和考虑
  several_patterns: 多个方向图均适用，按其中任一考虑
  maybe_deleted: 可能已不在用，按计入或不计入考虑
  deleted: 已答复不在用，不计入
  maybe_one_station: 编号几乎相同，按一个或两个基站考虑
  from_terrain: "地面海拔取自地形模型"
  inside_building: "申报位置在建筑内部，按位于该处或在建筑之外考虑"
  roof_loss_db: "对本建筑上的天线计入评价标准规定的屋面衰减"
  site_factor: "未填报站址环境系数，取评价标准的默认值"
  indoors: "不能确定室内或室外，两者的核查项均适用"
  changed: "参数已按方案调整"
  maybe_replaced: "该行可能已被重新申报的文件替换或撤销"
  station_height: "方案未给出挂高，取所在扇区的挂高"
  station_downtilt: "方案未给出下倾角，取所在扇区的下倾角"
  answered: "{name} 取自答复"

digest:
  title: "通信基站电磁辐射核查结果"
  subtitle: "由 Mainlobe {version} 于 {date} 生成。"
  read: 已读取
  stations-rows: "{count:,} 行天线数据"
  points-rows: "{count:,} 个保护目标"
  skipped: "另有 {count:,} 行未采用"
  profile: "表头对照 {name}"
  rules: 评价标准
  source: "依据：{source}"
  check: "核查项“{name}”：{terms}"
  whole-limit: "按控制限值"
  fraction-of-power: "功率密度限值的 {fraction}"
  fraction-of-field: "场强限值的 {fraction}"
  basis-nominal: "功率：按标称功率，不按实际负载折减。"
  basis-actual: 功率：按所填负载下的实际功率。
  cut-off: "保护目标处计入：{radius} m 以内的基站，以及更远但可达到控制限值的 {relevance}% 或其自身限值的基站。若全部计入，叠加值会更高。"
  no-cut-off: 每个保护目标均计入全部基站。
  model-envelope: "模型：对每副天线的主瓣和旁瓣取偏保守的外轮廓（即包络），按自由空间计算，反射系数 {reflection}。结果为理论估算值，实际值可能更高。除非两端都给出地面海拔，否则按平地计。"
  model-on-axis: "模型：自由空间，各方向均按最大增益计，反射系数 {reflection}。除非两端都给出地面海拔，否则按平地计。"
  model-aperture: "在天线附近按天线尺寸估算：达标依据上估计值，超限依据下估计值。"
  verdicts: "结论统计"
  stations-alone: "达标的基站中，有 {count:,} 个在范围内没有已列出的保护目标。"
  points-alone: "达标的保护目标中，有 {count:,} 个在范围内没有已列出的基站。"
  no-points: "未提供环境保护目标，因此没有基站可判为达标。请补充环境保护目标表。"
  by-operator: 各运营商的基站
  worst-stations: 最不利的基站
  worst-points: 最不利的保护目标
  meanings: 阅读说明
  assumptions: 假定
  assumed-antennas: "{count:,} 行天线数据：{what}"
  assumed-points: "{count:,} 个保护目标：{what}"
  indoor-exempt: "{count:,} 行天线数据：室内分布，不在核查范围内，未计入叠加值"
  indoor-assess: "{count:,} 行天线数据：室内分布，按 {loss} dB 损耗计入"
  problem: "{severity}：{place}，{message}"
  problems-like: "{severity}（共 {count:,} 处）：首处为 {place}，{message}"
  more: "……另有 {count:,} 项。"
  totals-low: 叠加值可能偏低
  results: 结果文件
  hashes: 评价标准和输入文件的 SHA-256
  continued: "“{name}”共 {rows:,} 行，超出 Excel 的行数上限，分列在 {sheets} 张工作表中。"
  nothing-to-mark: 输入中没有 xlsx 工作簿，因此没有生成批注副本。
  as-of: "采用 {date} 有效的规定。"
  stations-action: "建议{action}：{count:,} 个基站。"
  points-action: "建议{action}：{count:,} 个保护目标。"
  near-field: "有 {count:,} 个保护目标处于天线近场区，须同时测量电场和磁场。"
  caused: "方案使 {count:,} 个保护目标的结论变差。"
  no-remedy: "有 {count:,} 个基站无单项整改方案，原因见表中备注。"
  ground: "各基站单独产生的地面最大值"
  measurements-rows: "{count:,} 行监测数据"
  by-filing: "各申报文件的基站"
  by-district: "各区县的基站"
  screening: "筛查"
  understated: "申报距离偏小或申报结论与核算结果不符：{count:,} 项。"
  unmonitored: "邻近基站但缺少有效监测：{count:,} 个保护目标。"
  readings: "监测值：{count:,} 个。"
  readings-over: "实测超限：{count:,} 个监测值。"
  readings-above: "高于预测值（申报数据或模型有误）：{count:,} 个监测值。"
  readings-copied: "数据雷同：{count:,} 个监测值。"
  highest-readings: "监测最大值（{unit}）"
  visit: "{rank}. {name}，{verdict}：{reasons}。"
  readings-only: "未提供天线参数，仅将监测值与限值比较。"
  to-parquet-worst: "“{name}”共 {rows:,} 行，工作簿容纳不下。该表只列出最严重的 {shown:,} 行，全部数据见 {file}。"
  to-parquet-first: "“{name}”共 {rows:,} 行，工作簿容纳不下。该表只列出前 {shown:,} 行，全部数据见 {file}。"
  questions: 待核实事项（按影响的结论数排序）
  points_waiting: "{count:,} 个保护目标"
  stations_waiting: "{count:,} 个基站"
  holds-up: 因此待定：{counts}。
  how-to-answer: 请填写“待核实”表的“答复”列，另存为新文件，再加 --answers 文件名 重新运行。
  answers-used: 已采用 {count:,} 条答复。
  answers-unused: 有 {count:,} 条答复未被采用，原因及所在单元格见问题清单。
  open-ask: "缺失或存疑的参数称为待定参数，按取值范围计算。取最有利值仍超限才判为超限，取最不利值仍满足才判为达标。"
  open-worst: "缺失或存疑的参数称为待定参数，一律按最不利值计算，判定超限时也是如此。"
  overruled: "若按申报值计，最多可使 {count:,} 个保护目标预测超限。"
  list-rows: "{count:,} 个基站（名单，无天线参数）"
  incomplete: "本次核查不完整，结果可能偏低"
  predicted: "“超限”一栏中，{stations:,} 个基站、{points:,} 个保护目标为预测超限，并无超限的监测值。"
  measured-stations: "各基站的监测最大值（{unit}）"
  disagreements: "监测值与预测值不一致的监测点位（{unit}）"
  conclusions: "申报结论与核算结果不符"
  conclusion: "{name}：{file} 的结论为{filed}，核算结果为{ours}。"
  rates-absent: "所给资料无法得出：{names}。"
  remedies-predicted: "以上方案针对预测值。其中已有监测值的 {count:,} 个基站，实测均未超标。"
  roofs: "达标，但屋顶未参与判定且可能超过限值的建筑：{count:,} 栋。见“屋顶占标率”。"
  shielded: "因有建筑物或地形遮挡而需实测的保护目标：{count:,} 个。"
  bounded: "按上界判定达标的建筑（所列数值可能偏高）：{count:,} 栋。"
  rule-warnings: "关于评价标准的警告"
  idle: "未适用于任何对象的核查项"
  idle-nothing: "{name}：基站范围内没有符合其条件的保护目标，或已被豁免。"
  idle-not-in-force: "{name}：在 {date} 不在有效期内（{dates}）。"
  classes: "各安装类别的基站数：{counts}。"
  site-distances: "站址安全距离最大的站址"
  rings: "曝露水平最高的站址 {site} 各环带的最大值"
  seed: "随机抽查名单按随机数种子 {seed} 抽取。"
  see-details: "结论用语、计算方法和假定见“核查说明”表。其余各表点击最后一列上方的“+”可展开更多列。"
  rest-in-details: "其余内容见“核查说明”表。"
  page: "第 {page} 页，共 {pages} 页"
  inputs: "核查资料"
  answers-outdated: "已不再需要的答复：{count:,} 项，所涉单元格已不在现行文件中。"
  plan-rows: "{count:,} 行方案变更"
  neighbours-of-plan: "方案之外有 {count:,} 个基站也对这些超限有贡献，其结论按现状给出。"
  basis-nominal-changed: "功率：按标称功率；方案给出功率的按方案，其余按申报值。"
  basis-actual-changed: "功率：按所填负载下的实际功率；方案给出的取值代替申报值。"
  sample: "另随机抽取 {count:,} 个并无疑点的基站。"
  no-monitoring-rate: "{count:,} 个基站中有 {counted:,} 个有监测值。评价标准未规定哪些基站须监测，故不计算检测率。"
  stations-alone-by: "达标但范围内没有已列出保护目标的基站：{counts}。"
  points-alone-by: "达标但范围内没有已列出基站的保护目标：{counts}。"

gap:
  cut-off: "有 {count:,} 个保护目标在计入远处基站后叠加值可能超过限值，这些基站合计最高可达限值的 {ratio}。如需计入，请在评价标准中将 relevance 设为 0。"
  no-position: "有 {count:,} 行天线数据没有可用的位置，未计入按坐标给出的保护目标的叠加值。"
  unread-sheet: "{sheet} 中有未读取的表格。若其中列有基站或监测值，则未被计入。"
  unreadable-file: "有一个文件未能读取，其内容均未计入。{cause}"
  unread-rows: "{sheet} 自第 {row} 行起有数据未读取。若是基站，则未计入。"
  coarse-positions: "{sheet} 的经纬度只精确到 0.01°，基站与保护目标的实际距离可能更近。"
  probably-stations: "{sheet} 按保护目标读取，但像是天线清单。若是，则这些天线未计入。"
  no-match: 有 {count:,} 行在 {sheet} 中没有唯一对应的行，未计入。
  not-joined: "{sheet} 中有 {count:,} 行没有对应的载波。若它们在发射，则未计入。"
  no-place: 有 {count:,} 个保护目标没有可用的位置，各基站的结论均未涵盖它们。
  embedded-workbook: "{file} 中嵌入的工作簿未予读取。若其中有监测值，则未计入。"
  no-antennas: "有 {count:,} 个基站见于监测资料或名单，但不在台账中，未计入预测值。"
  not-filed: "{name} 本次未申报，其原有的 {count:,} 个基站未计入叠加值。"
  plan-lines: "方案中有 {count:,} 行未被采用或未对全部基站采用，因此结果不代表完整方案。原因见问题列表。"

short:
  measured_point_id: "监测点位"
  station_id: 基站
  point_id: 保护目标
  verdict: 结论
  worst_ratio: 占标率
  worst_point_id: "最不利目标"
  main_station_id: 主要来源
  operator: 运营商
  name: 名称
  power_cut_db: "降功率(dB)"
  antenna_cut_db: "扇区降功率(dB)"
  raise_by_m: "升高(m)"
  tilt_by_deg: "下倾(°)"
  turn_by_deg: "转向(°)"
  azimuths_deg: "扇区(°)"
  ground_max_ratio: "占标率"
  ground_max_distance_m: "距离(m)"
  ground_max_bearing_deg: "方位(°)"
  source_row: "行"
  horizontal_m: "水平(m)"
  drop_m: "高差(m)"
  straight_m: "直线距离 d(m)"
  depression_deg: "俯角 e(°)"
  off_axis_deg: "水平偏角(°)"
  horizontal_loss_db: "水平衰减 Ah(dB)"
  vertical_loss_db: "垂直衰减 Av(dB)"
  frequency_mhz: "频率(MHz)"
  eirp_w: "EIRP(W)"
  gain_dbi: "增益(dBi)"
  loss_db: "衰减(dB)"
  length_m: "长度(m)"
  within_m: "近场止于(m)"
  axis_db: "口径衰减(dB)"
  spot_w_m2: "该点上估计值"
  lower_w_m2: "下估计值"
  feeder_db: "损耗(dB)"
  lobe_w_m2: "主瓣预测值"
  floor_w_m2: "旁瓣估算值"
  limit_w_m2: "限值"
  lobes: "主瓣合计"
  floors: "旁瓣合计"
  ratio: "占标率"
  main_ratio: "仅主瓣"
  check: "核查项"
  group: "对象"
  power_w: "功率(W)"
  height_m: "高度(m)"
  azimuth_deg: "方位角(°)"
  downtilt_deg: "下倾角 t(°)"
  h_beamwidth_deg: "水平半功率角(°)"
  v_beamwidth_deg: "垂直半功率角 v(°)"
  straight_distance_m: "直线距离 r(m)"
  horizontal_distance_m: "水平距离 L(m)"
  vertical_distance_m: "垂直距离 H(m)"
  distance_m: "水平距离(m)"
  pass_below_m: "不高于此达标(m)"
  fail_above_m: "高于此预测超限(m)"
  protection_distance_m: "防护距离(m)"
  headroom_db: "功率余量(dB)"
  worst_height_m: "最不利高度(m)"
  power_density_w_m2: "监测值"
  full_load_w_m2: "满负载"
  predicted_w_m2: "预测值"
  predicted_verdict: "计算结论"
  reference_v_m: "标准场强(V/m)"
  measured_v_m: "示值(V/m)"
  error_v_m: "误差(V/m)"
  error_percent: "误差(%)"
  error_db: "误差(dB)"
  topic: 待定参数
  gap: 可降低
  question_id: 事项编号
  main_w_m2: 仅主瓣
  sure_ratio: "确定占标率"
  question: 需核实的问题
  taken_as: 暂按
  points_waiting: 待定保护目标
  stations_waiting: 待定基站
  deciding_ratio: "判定占标率"
  decided_by: "判定依据"
  measured_w_m2: "监测值"
  highest_reading_w_m2: "监测最大值"
  highest_reading_point_id: "监测点位"
  highest_reading_date: "监测日期"
  total_w_m2: "叠加预测值"
  scenario: "应用场景"
  roof_ratio: "屋顶占标率"
  cut_off_ratio: "远处基站占标率"
  worst_floor: "楼层"
  site_id: "站址"
  site_distance_m: "距离（m）"
  from_m: "内缘（m）"
  to_m: "外缘（m）"
  e_field_v_m: "电场强度(V/m)"
  existing_ratio: "现状"
  reason: "理由"
  sign: "警示标志"
  barrier_m: "围挡长度（m）"
  surface: "屋面或地面"
  public_ratio: "公众占标率"
  public_m2: "公众限制区（m²）"
  workers_ratio: "职业占标率"
  workers_m2: "职业限制区（m²）"
  number: "编号"
  antenna_id: "天线"
  numbers: "天线编号"
  tilt: "下倾角（°）"
  beam: "波瓣 H × V（°）"
  counted_eirp_w: "计入的 EIRP（W）"
  own_ratio: "本站占标率"
  total_ratio: "占标率（全部基站）"
  before_ratio: "现状占标率"
  front_m: "前方（m）"
  back_m: "后方（m）"
  side_m: "两侧（m）"
  above_m: "上方（m）"
  below_m: "下方（m）"
  steering: "扫描范围 H；V（°）"
  factors: "系数"
  mhz: "频率（MHz）"
  before_verdict: "现状"
  after_verdict: "方案实施后"
  after_ratio: "实施后占标率"
  fit: "可行性"
  plan_headroom_db: "余量（dB）"
  plan_max_power_w: "上限（W）"
  plan_max_eirp_w: "EIRP 上限（W）"
  plan_note: "变更内容"
  shared_cut_db: "共同降（dB）"
  place: "位置"

column:
  station_id: 基站编号
  points.station_id: "所属基站"
  operator: 运营商
  name: 名称
  verdict: 结论
  station_verdict: 基站结论
  points_in_range: 范围内保护目标数
  protection_distance_m: 防护距离 (m)
  worst_point_id: 最不利保护目标
  worst_ratio: "最大占标率"
  worst_check: 最不利核查项
  reason: 理由
  assumed: 假定
  antenna_rows: 天线行数
  site_id: 站址
  latitude: 纬度
  longitude: 经度
  x_m: 东坐标 (m)
  y_m: 北坐标 (m)
  antenna_id: 天线编号
  frequency_mhz: 频率 (MHz)
  frequency_to_mhz: 频率上限 (MHz)
  power_w: 功率 (W)
  gain_dbi: 增益 (dBi)
  loss_db: 损耗 (dB)
  eirp_w: EIRP (W)
  limit_w_m2: "限值 ({unit})"
  limit_v_m: 限值 (V/m)
  straight_distance_m: 直线防护距离 (m)
  horizontal_distance_m: 水平防护距离 (m)
  antennas.vertical_distance_m: 垂直防护距离 (m)
  vertical_distance_m: 低于天线 (m)
  height_m: 离地高度 (m)
  azimuth_deg: 方位角 (°)
  downtilt_deg: 下倾角 (°)
  downtilt_to_deg: 下倾角上限 (°)
  h_beamwidth_deg: 水平半功率角 (°)
  v_beamwidth_deg: 垂直半功率角 (°)
  indoor: 室内
  problem: 问题
  source_file: 文件
  source_sheet: 工作表
  source_row: 行号
  point_id: 保护目标编号
  category: 类别
  power_density_w_m2: "预测功率密度 ({unit})"
  e_field_v_m: "电场强度 (V/m)"
  main_lobe_ratio: 主瓣占标率
  main_station_id: 主要来源
  main_operator: "主要来源的运营商"
  main_distance_m: "与主要来源的距离 (m)"
  zone: 所处区域
  in_main_lobe: "位于主要来源的主瓣内"
  stations_in_range: 计入的基站数
  distance_m: 水平距离 (m)
  bearing_deg: 方位 (°)
  check: 核查项
  group: 核查对象
  ratio: "占标率"
  severity: 级别
  code: 代码
  file: 文件
  sheet: 工作表
  cell: 单元格
  value: 内容
  message: 问题及处理办法
  count: 数量
  action: 应采取的措施
  building_loss_db: 建筑损耗 (dB)
  averaging_factor: 时间平均系数
  changed: 结论有变化
  distance_change_m: 距离变化 (m)
  headroom_db: "功率余量(dB)"
  ground_max_w_m2: "地面最大值({unit})"
  ground_max_ratio: "地面最大值的占标率"
  ground_max_distance_m: "地面最大值的水平距离(m)"
  ground_max_bearing_deg: "地面最大值的方位(°)"
  planned: "拟建"
  pattern_file: "方向图文件"
  far_field_m: "远场起点(m)"
  near_field: "处于近场区"
  worst_height_m: "最不利高度(m)"
  worst_floor: "最不利楼层"
  top_height_m: "建筑高度(m)"
  before_verdict: "建设前结论"
  before_ratio: "建设前占标率"
  caused_by_plan: "由拟建引起"
  worst_latitude: "最不利位置纬度"
  worst_longitude: "最不利位置经度"
  worst_x_m: "最不利位置东坐标(m)"
  worst_y_m: "最不利位置北坐标(m)"
  pass_below_m: "建筑不高于此即达标(m)；空白为不限"
  fail_above_m: "高于此即预测超限(m)；空白为不超限"
  power_cut_db: "全站降功率(dB)"
  antenna_cut_db: "或所列扇区降功率(dB)"
  raise_by_m: "或天线整体升高(m)"
  tilt_by_deg: "或所列扇区增加下倾(°)"
  turn_by_deg: "或所列扇区顺时针转动(°)"
  azimuths_deg: "相关扇区方位角(°)"
  source_rows: "相关扇区的台账行号"
  note: "备注"
  district: "区县"
  predicted_verdict: "计算结论"
  measured_w_m2: "监测值({unit})"
  measured_ratio: "实测占标率"
  measurements.power_density_w_m2: "监测值({unit})"
  below_detection: "低于检出限"
  repeats: "平均次数"
  mean_w_m2: "平均值({unit})"
  all_bands_ratio: "各频段合计占标率"
  predicted_w_m2: "预测值({unit})"
  above_prediction: "高于预测值"
  full_load_w_m2: "折算满负载({unit})"
  full_load_ratio: "满负载占标率"
  load: "负载"
  date: "日期"
  instrument: "仪器"
  rank: "排序"
  score: "分值"
  reasons: "原因"
  figure: "项目"
  understated: "低于核算结果"
  declared_m: "申报值(m)"
  recomputed_m: "核算值(m)"
  declared_verdict: "申报结论"
  status: "情况"
  last_date: "最近监测日期"
  by: "分组"
  stations: "基站数"
  fail: "超限"
  incomplete: "资料不全"
  measure: "需实测"
  exempt: "豁免"
  pass: "达标"
  understating: "申报与核算不符的基站"
  unmonitored: "缺监测的基站"
  errors: "文件错误数"
  own_ratio: "本运营商最大占标率"
  change: "变化"
  details: "详情"
  old_station_id: "原编号"
  old_verdict: "前次结论"
  new_verdict: "本次结论"
  cause: "原因"
  old_ratio: "前次占标率"
  new_ratio: "本次占标率"
  reference_v_m: "标准场强(V/m)"
  measured_v_m: "示值(V/m)"
  error_v_m: "误差(V/m)"
  error_percent: "误差(%)"
  error_db: "误差(dB)"
  slope: "斜率"
  intercept_v_m: "截距(V/m)"
  r2: "R²"
  sure_ratio: 确定占标率
  question_id: 事项编号
  question: 需核实的问题
  answer: 答复
  taken_as: 暂按以下范围计
  points_waiting: 待定保护目标数
  stations_waiting: 待定基站数
  points_to_measure: 涉及的需实测保护目标数
  used: 已采用
  answered.answer: 所给答复
  points_overruled: 按申报值可波及的保护目标数
  decided_by: "判定依据"
  deciding_ratio: "判定占标率"
  highest_reading_w_m2: "监测最大值({unit})"
  highest_reading_point_id: "最大值所在监测点位"
  highest_reading_date: "监测日期"
  registration: "备案号"
  predicted_ratio: "预测占标率"
  all_bands_check: "各频段合计的核查项"
  scenario: "应用场景"
  uncertainty_db: "不确定度 (dB)"
  disagrees: "与核算结果不符"
  point_station_id: "保护目标所属基站"
  rate: "指标"
  counted: "符合的基站数"
  among: "基站总数"
  share: "比率"
  roof_ratio: "屋顶占标率"
  cut_off_ratio: "未计入的远处基站占标率"
  shielded: "有遮挡"
  bounded: "仅为上界"
  site_distance_m: "站址安全距离（m）"
  installation_class: "安装类别"
  technology: "制式"
  from_m: "内缘（m）"
  to_m: "外缘（m）"
  existing_w_m2: "不含规划天线（{unit}）"
  existing_ratio: "不含规划天线的占标率"
  measurements.point_id: "监测点位编号"
  about: "对象"
  place: "所在位置"
  outdated: "已不再需要"
  files: "申报文件"
  filed: "已申报"
  received: "申报日期"
  open_questions: "待核实"
  answered_questions: "已答复"
  new_failures: "新增超限"
  open_failures: "未销号"
  closed_failures: "已销号"
  state: "状态"
  ground_ratio: "地面处主瓣占标率"
  population: "对象"
  front_m: "前方（m）"
  back_m: "后方（m）"
  side_m: "两侧（m）"
  above_m: "上方（m）"
  below_m: "下方（m）"
  frequencies_mhz: "载波（MHz）"
  area_m2: "限制区面积（m²）"
  sign: "警示标志"
  barrier_m: "围挡长度（m）"
  cut_db: "功率降低量（dB）"
  outline: "轮廓"
  barrier: "围挡线"
  after_verdict: "方案实施后结论"
  after_ratio: "方案实施后占标率"
  plan_headroom_db: "方案功率余量（dB）"
  plan_note: "方案变更内容"
  plan_max_power_w: "功率上限（W）"
  plan_max_eirp_w: "EIRP 上限（W）"
  fit: "可行性"
  advice: "说明"
  shared_cut_db: "共同降功率（dB）"
  shared_by: "共同调整的基站数"
  plan.power_w: "方案功率（W）"
  plan.eirp_w: "方案 EIRP（W）"
  remedies.planned: "只调整方案中的天线"
  pass_nothing_in_range: "达标且范围内无保护目标"

problem:
  cautious: 暂按保守值计算。
  more: "此后还有 {count} 处同类问题：{message}"
  unreadable: "“{column}”无法识别。请填写{example}。"
  out-of-range: "“{column}”超出合理范围。请填写{example}；不清楚的请留空。"
  error-cell: "“{column}”是表格错误值。请修正公式，或直接填写数值。"
  uncomputed-formula: "“{column}”是没有保存计算结果的公式。请用 Excel 打开并重新保存。"
  date-cell: "“{column}”是日期；Excel 会把 2-12 这样的范围变成日期。请把单元格设为文本格式，再填写{example}。"
  ambiguous-unit: "“{column}”的单位不明确，请核实后在表头或单元格中注明。可能的单位：{units}。{advice.unit}"
  ambiguous-number: "“{column}”有歧义：其中的符号可能是小数点，也可能是千位分隔符。请去掉千位分隔符且不要恰好保留三位小数，或在表头对照中设置 decimal。"
  conflict: "“{column}”与前面含义相同的一列（{other}）不一致。请更正或删除其中一列。"
  customary-unit: "“{column}”未注明单位。已按惯例将 {count:,} 个数值读作 {unit}，这样算出的曝露也较高。{advice.unit/custom}"
  percent-or-fraction: "“{column}”的单位是百分比，但有 {count:,} 个数值不大于 1。这些数值按 Excel 的存储方式读作小数（0.5 即 50%）。若确为 0.5%，请连同百分号填写。"
  unknown-band: "“{column}”既不是频率，也不是评价标准中的频段名称。请填写 MHz 数值（如 2515-2675），或在评价标准的 bands 下添加该名称。"
  idle-band: "“{column}”中有无法识别的频段名称，这些行的频率已由其他列给出。"
  unknown-channel: "“{column}”不是任何已知频段的下行频点号。请改填以 MHz 为单位的频率。"
  frequencies-disagree: "“{column}”与另一列给出的频率相差很大。请更正其一；暂按两者之间最严的限值计算。"
  missing-frequency: 该行没有可用的频率。请填写 MHz 数值或频段名称。
  no-limit: "评价标准只规定了 {low} 至 {high} MHz 的限值。请核对频率及其单位。"
  missing-id: 该行没有基站编号，其功率无法计入所属基站。请在每一行填写基站编号。
  missing-power: "功率为空，请填写。{advice.assume/power_w}"
  missing-gain: "缺少天线增益，请填写。{advice.assume/gain_dbi}"
  eirp-disagrees: "“{column}”与由功率、增益和损耗算得的 EIRP（{eirp} W）相差超过 1 dB。请更正其一；暂按较大者计算。"
  resource-blocks: "“{column}”需要有不小于它的资源块总数。请更正；暂按满负载计算。"
  indoor-code: "“{column}”为代码，各厂家的编号不同。请在表头注明含义，如（1=室外，4=室内），或在表头对照中说明；暂按室外天线计算。"
  indoor-unknown: "“{column}”既不是“是”也不是“否”。请更正，或在表头对照中说明其含义；暂按室外天线计算。"
  placeholder-height: “{column}”疑为占位值：室外天线不高于 1 m 或为 999。请填写实际高度；在此之前，按任意高度考虑。
  tilts-disagree: "“{column}”与各分项下倾角之和（{parts}）不一致。请更正其一；暂按涵盖两者的范围计算。"
  swapped-coordinates: 经度和纬度疑似填反。纬度表示南北，取值为 -90 至 90。
  contradictory-sign: "“{column}”自相矛盾：正负号与方位字母不一致。请只保留其一。"
  bad-latitude: 纬度应在 -90 至 90 之间。请以度为单位填写。
  null-island: 坐标 0, 0 是占位值。请填写实际位置。
  missing-position: "位置缺失或只填了一半。请同时填写经度和纬度，或同时填写平面坐标 x 和 y。"
  missing-place: 该保护目标没有位置。请填写坐标，或填写所属基站及水平距离。
  unknown-station: 清单中没有该编号和运营商的基站。请更正，或补充该基站。
  ambiguous-station: 有多个基站使用该编号或名称。请在保护目标所在行注明运营商。
  ambiguous-operator: 此处有多家运营商的基站使用该编号，而该编号有一行未填运营商。请在该编号的每一行注明运营商。
  blank-operator: 该行未填运营商，且远离某运营商的同编号基站，故按另一个基站计算。请注明运营商。
  row-with-no-id: 其下方或同一位置有一行没有基站编号，可能属于本基站。请在每一行填写基站编号。
  lookalike-id: 该基站与同一位置的“{other}”写法几乎相同。请答复相应的待核实事项；在此之前按同一基站计算。
  long-row: "该行有 {found} 个单元格，而表头有 {wanted} 个，数值可能已错位。含分隔符的文字请加上引号。"
  short-row: "该行有 {found} 个单元格，而表头有 {wanted} 个。请检查该行是否被截断或缺少单元格。"
  not-data: 该行被视为合计、标题或注释，未采用。
  filtered-row: "该行已被表头对照 {profile} 排除。"
  hidden-sheet: 该工作表已隐藏，未读取。如需核查，请取消隐藏。
  hidden-rows: "该工作表有 {count:,} 个隐藏行。隐藏行与其他行一样读取。"
  unread-sheet: 该工作表中没有基站表或保护目标表，未读取。
  unread-table: "该工作表含有数据，但表头无法识别，未读取。若是基站或保护目标，请修改表头或使用表头对照。{advice.skip-sheet/unknown}"
  unread-columns: "有 {count:,} 列未使用：{names}"
  near-column: "“{column}”未使用。若该列确为{holds}，请把表头改为 {name}，或在表头对照中指定。"
  reference-power: “{column}”未使用：它是单个资源单元（RE）的功率，比小区功率低约 30 dB。请提供小区总功率。
  multiplier: 未说明“{column}”是总功率，还是单个通道或载波的功率。请答复相应的待核实事项；在此之前，功率最高按其倍数考虑。
  elsewhere: "“{column}”未使用：它与天线的发射或位置无关。"
  unreadable-file: "{cause}"
  not-a-table: 该文件不是表格，未读取。
  outside-crs: "该位置远在 {name} 的适用范围之外。请核对坐标系，并确认 x 为东坐标、y 为北坐标。"
  no-datum-shift: "没有从 {name} 的基准到 WGS 84 的公开转换参数，位置与其他文件可能相差 100 m 以上。请先用当地参数转换。"
  repeated-row: 该行在所有用于区分载波的列中都与第 {first} 行相同。若属误填请删除一行；最不利情况下两行均计入。
  repeated-id: 前面已有相同编号的保护目标。两者都已核查；请分别编号。
  gain-beamwidth: "“{column}”与由半功率角推算的 {implied} dBi 相差很大。请核对增益、增益的单位和半功率角。"
  gain-too-high: "“{column}”对扇区天线而言过高。请核对它是否为倍数，或误填了其他列的数值。"
  placeholder-power: "“{column}”在室外只有约 1 mW 或更低，疑似占位值。请填写实际功率。"
  indoor-mast: "该行标为室内，但其挂高、增益和波束都像室外天线。若在室外，请更正“{column}”。"
  mangled-id: "“{column}”像是被表格软件舍入的长数字，可能导致不同基站被合并。请以文本格式导出编号。"
  distant-id: "该基站的第一行位于 {km} km 以外。请核对编号和位置；各天线按所填位置分别计算。"
  lost-sign: "“{column}”远离各基站，但改变正负号后就在其中。南纬和西经应为负数。"
  outlier: "该位置距本表中部 {km} km。请核对；暂按所填位置计算。"
  polar: 该位置靠近极点，经度和纬度可能填反。请核对。
  rule-set: "{text}"
  operator-absent: "{place}：该核查项针对运营商 {name}，但没有任何基站属于该运营商。请核对两边的写法。{hint}如确属本意，请在该行末尾加上： # meant: operator"
  bad-pattern: "{cause}"
  no-model: "方向图文件夹中没有该型号、该频段的方向图。请补充；目前按波束宽度构造偏保守的方向图。"
  broadcast-beam: "该方向图标明为广播波束，而业务波束可能强数倍。请改用包含全部波束的方向图或 Atoll 天线库；目前照用。"
  pattern-frequency: "该方向图对应 {mhz} MHz，与本行频段不符。请改用正确的文件；目前照用。"
  pattern-gain: "{column} 与方向图文件的 {gain} dBi 不符。请更正其一；目前取较大值。"
  status-unknown: "{column} 既不是“拟建”也不是“现有”。请填写其一；目前按现有计。"
  bad-footprint: "{column} 不是可用的轮廓。请填写 WKT 或 GeoJSON 格式的 POLYGON 或 MULTIPOLYGON，经度在前，跨度不超过 {limit} 米。"
  footprint-elsewhere: "{column} 与本行的坐标相距很远。请更正其一。"
  missing-value: "{column} 为空。请填写，或删除该行。"
  bad-date: "{column} 不是日期。请按 2026-03-15 的格式填写；目前该监测值不能用于判定达标。"
  verdict-unknown: "{column} 不是结论。请填写达标、超标或豁免；目前不作比对。"
  unknown-point: "没有该编号的监测点位。请更正，或为该监测值填写位置。"
  ambiguous-point: "有多个监测点位使用该编号。请补充基站编号，或为该监测值填写位置。"
  copied-reading: "其他监测点位出现了完全相同的监测值，位数之多难以用巧合解释。请核对原始记录；目前这些监测值不能用于判定达标。"
  filed-twice: "该基站在 {first} 中也有，且各行相同，只计一次。请删除其中一份；若确为另外的载波，请列在同一文件中。"
  filed-twice-differently: "该天线也出现在 {first} 中，但参数不同。请确认以哪一份为准；在此之前，按计一次或两次考虑。"
  filed-under-two-ids: "{first} 中另一基站有位置、挂高、方位角和频率均相同的天线。若为同一天线，请删除一份；在此之前，按计一次或两次考虑。"
  no-reading: "该行没有监测值。请填写，或删除该行。"
  tilt-sign: “{column}”中某运营商的多数角度读作上倾，其下倾角可能用了相反的符号。请答复相应的待核实事项；在此之前，两种符号均予考虑。
  placeholder-gain: 室外定向天线的“{column}”约为 0，疑为占位值。请填写实际增益；在此之前，最高按同型号或同类天线的增益考虑。
  unread-figures: “{column}”未被读取，但可能改变已读取的参数。请答复相应的待核实事项，或在表头对照中映射或忽略该列；在此之前，两种取值均予考虑。
  impossible-slope: 按“{column}”计算，塔杆与附近保护目标之间的坡度不合理。请更正；在此之前，也按平地考虑。
  shared-site: "{radius} m 以内有站址编码不同的塔杆。若为同一站址，请使用同一编码；在此之前，两种情况均予考虑。"
  stale-answer: 该答复未被采用：本次输入中没有此编号的待核实事项。若申报数据已更改，请改为答复本次结果中的事项。
  unreadable-answer: 该答复无法识别，未被采用。原问题：{question}
  conflicting-answers: 该事项有多个不同的答复，均未被采用。请只保留一个。
  answer-not-taken: 该答复未被采用：此事项只能通过更正申报文件解决。请更正相应的行。
  no-answers: "{cause}"
  needed-figure: “{column}”可能改变该行的参数，但其中没有可识别的数值。请在该单元格中填写数值。
  unclear-column: "“{column}”暂未采用，因为{words}。"
  second-position: "“{column}”似为另一套位置，与经纬度相距约 {metres} m。{advice}"
  impossible-answer: "该答复未被采用，因为此类天线不可能取该值。问题仍待答复：{question}"
  comma-or-list: "“{column}”中的逗号既可能是小数点，也可能分隔两个值。列举请用斜杠（如 0/180），小数请用小数点。"
  above-sea-level: “{column}”是海拔高度，而该行没有地面海拔。请补上地面海拔，或填写离地高度。
  axes-order: X 像北坐标、Y 像东坐标，即测绘习惯的写法。
  power-per-mhz: “{column}”未使用：它是单位带宽内的功率，不是小区功率。请提供整个带宽内的总功率。
  powers-disagree: “{column}”乘以个数为 {watts} W，与该行的总功率不符。请更正其一；在此之前取较大者。
  unread-rows: 自该行起的数据不在可识别的表头之下，未读取。若是基站或保护目标，请放到可识别的表头之下。
  skipped-sheet: 已按设置跳过该工作表。
  deleted-sheet: "从名称看，该工作表可能是已删除或退网的小区。{advice.skip-sheet/deleted}在此之前，计入与不计入两种情况均予考虑。"
  broken-header: 该列的表头是错误值，或是没有存储结果的公式。请直接输入表头。
  older-upload: "{file} 第 {row} 行是同一发射机较新的上报记录，本行不再计入。"
  shared-cell: 本行是 {file} 第 {row} 行的小区按另一网络码重复列出，不再计入。
  partners-copy: 该共建共享基站已由承建方在 {file} 第 {row} 行申报，本行不再计入。
  maybe-a-copy: 本行可能是另一行的发射机因较早上报或另一网络码而重复列出。请补上小区标识；在此之前按计一次或两次考虑。
  distance-disagrees: “{column}”与保护目标坐标不符：按坐标算距基站 {metres} m。请更正其一；在此之前以坐标为准。
  no-antenna-height: “{column}”从天线算起，但天线挂高未知。请填写所属基站及其挂高，或直接填写保护目标的离地高度。
  coarse-positions: 经纬度只有两位小数，每个位置可能偏差约 700 m。请保留五位以上小数重新导出。
  nothing-near: 该表的保护目标均不在任何基站 {km} km 范围内。请核对两者是否属于同一区域，坐标的写法和坐标系是否一致。
  probably-stations: "该表按保护目标读取，但其中没有提到任何已列基站，且像是天线清单。若是天线清单，请补上基站编号和频率，或使用表头对照。{advice.points}"
  no-match: “{column}”在所关联的表中没有对应的行。请更正，或补上该行。
  several-matches: “{column}”在所关联的表中对应多个不同的行，均未采用。请为各行设置唯一的编号。
  not-joined: 前一张表中没有任何行引用这个“{column}”，其发射未计入。请补上相应的载波，或删除该行。
  pattern-choice: 有多个方向图同样适用于该行（{files}）。请在“方向图文件”列中指明；在此之前各方向均取其中最强者。
  embedded-workbook: "文档中嵌入了工作簿，未予读取。请在 Word 中打开它并单独保存，再一并核查。"
  no-antennas: "台账中没有该名称和运营商的基站，仅按监测值评价。若它就是台账中的基站，请改用台账中的名称或编号。"
  reading-nowhere: "该监测值没有位置，仅与限值比较，无法与预测值对照。请填写位置，或所属基站及距离。"
  station-from-above: "该行未填写基站，暂按上一行的基站计。请补填；在此之前该监测值不能据以判定达标。"
  mean-too-high: "“{column}”高于本行各次监测值所能得出的数值。请核对原始记录；暂按较高者计。"
  maybe-readings: "“{column}”可能是预测值，未予采用。若为监测值，请在表头注明“监测”。"
  overload: "“{column}”超出仪器量程，实际值未知。请复测；在此之前只能据以判定超限，不能判定达标。"
  which-limit: "“{column}”是限值的百分比，但未注明是哪个标准的限值。请在表头注明。{advice.unit/percent_of_limit}在此之前只能据以判定超标，不能判定达标。"
  limit-table: "该表仅引用标准限值，未作为监测值读取。"
  only-a-list: "该表没有功率和增益，其中的基站不作预测，仅按监测值评价。如需预测，请补充这些列。{advice.assume}"
  no-station: "该监测值未注明基站，因此不计入任何基站的结论。请补填基站名称。"
  stray-figures: "{column}右侧有表头不明的数值，未读取。若是各次监测值，请给每列填上相同的表头；若不是，请另写表头。在此之前，该监测值可判超标，但不能判达标。"
  not-a-building: "该要素没有轮廓，也未标注为建筑物，已略过。"
  outline-outside: "轮廓不在 {name} 的适用范围内。请确认经度在前。{advice.crs/other}"
  mended-outline: "轮廓自相交或重叠。已修复，并搜索其围成的全部范围。"
  no-building-height: "“{column}”为 0、负数或无法识别，按未知处理。若没有其他列给出建筑高度，请补填。"
  no-height-from-sea: "“{column}”是海拔高度，而该行没有低于它的地面海拔。请补上；在此之前建筑高度按未知处理。"
  yes-or-no: "“{column}”不是“是”或“否”。请填写其一。"
  joined-parts: "有 {parts:,} 行是 {count:,} 栋建筑的组成部分。每栋建筑计为一个保护目标。"
  covered-outline: "该轮廓已被其内部的建筑部件完全覆盖，按各部件的高度判定。"
  drawn-again: "该图层与图层 {name} 表示的是同一批建筑，未予采用。"
  struck-out: "自此处起有 {count:,} 个单元格整体带删除线，按空白处理。若其数值仍然有效，请去掉删除线。"
  antenna-inside: "按申报值，天线位于建筑 {host}（该处高 {roof} m）内部或紧贴该建筑。请核对两者的高度和位置；在此之前，按位于该处或在建筑之外两种情况考虑。"
  terrain-zeros: "地形模型未声明无效值，未测区域似乎以 0 填充。这些像元按空白处理。请在文件中声明无效值。"
  terrain-gaps: "地形模型未覆盖 {stations:,} 个基站和 {points:,} 个保护目标。它们与其他位置之间按平地计算。"
  terrain-differs: "“{column}”与地形模型的 {model} m 相差很大。请核对两者的高程基准和单位；暂按申报值计算。"
  indoors-unknown: "{column} 既非室内也非室外。请更正，或在表头对照中映射该词；目前按保护目标类别判断。"
  no-quota: "{place}：没有任何配额提到运营商 {name}，。{hint}若它是某运营商的别名，请在该文件或继承它的文件中列入 operators。如确属本意，请在该行末尾加上： # meant: no-quota"
  no-quota-quota: "这些基站不受任何配额约束，可能被误判为达标"
  no-quota-shares: "这些基站仅在低于最小份额时判为达标，高于最大份额时列为预测超限"
  changed: "本次试算中，{station} 第 {antenna} 个天线行的{name}取 {new}，与申报值不同。"
  own-file: "该文件是 Mainlobe 生成的结果或答复表，只读取其中的答复（{count:,} 项）。如需更正数据，请修改申报文件本身。"
  added-sheet: "该表是在 Mainlobe 生成的文件中另行添加的，未读取。如为基站参数或监测数据，请复制到新的文件中。"
  replaced-file: "根据答复，以 {name} 为准，该文件整份未计入。"
  rule-set-file: "该文件是评价标准，不是申报数据。{advice.rules/only}"
  profile-file: "该文件是表头对照，用于与其匹配的各个表格。"
  faulty-profile: "该文件是表头对照，但未被采用。{cause}"
  idle-setting: "有一项常设的设置在本次核查中未用到。{cause}"
  outdated-answer: "该答复已不再需要：所涉单元格已不在现行文件中。"
  unknown-change: "{column}应为新增、调整、替换或拆除。"
  unknown-which: "{column}应写明是几个相同天线行中的第几个，如“第1个，共2个”。"
  cannot-narrow: "{column}不能用于限定变更范围，该行可能涉及不应变更的天线。请改用频段、方位角或天线编号；若该列只是说明，请将表头改为“备注”。"
  plan-unclear: "方案的这一行有无法理解的单元格，未予采用。请更正该单元格。"
  plan-station: "没有名为 {name} 的基站（或该运营商没有），该行未对其采用。请更正编号；新建基站请填写位置。"
  plan-stations: "多个基站使用该编号，该行未对其采用。请填写运营商。"
  plan-antenna: "{name} 没有与该行相符的天线，该行未对其采用。{name} 现有：{has}。如需更改频率或方位角，请用“原频率”或“原方位角”指明天线。"
  plan-sets-nothing: "该行没有给出新的取值，未作任何变更。频率仅用于限定范围；如需更改频率，请用“原频率”指明天线。"
  plan-power: "{name} 按等效全向辐射功率申报且没有增益，该行未对其采用。请填写等效全向辐射功率，或同时填写增益。"
  plan-tilt: "{name} 只申报了总下倾角，无法单独调整其中一部分，该行未对其采用。请填写总下倾角。"
  plan-position: "该位置无法使用。请填写两个坐标，且与基站的坐标类型一致。"
  plan-twice: "该行为 {name} 的同一副天线列出了多个新方位角或频率，未予采用。请逐副天线分行填写，并用“原方位角”或“原频率”指明天线。"

example:
  frequency: 以 MHz 为单位的频率、范围（如 2515-2675）或频段名称
  band: 频段名称（如 n41）或以 MHz 为单位的范围
  earfcn: LTE 下行频点号，如 1850
  nr_arfcn: NR 频点号，如 504990
  channel: 频点号，或带 MHz 单位的频率
  power: 大于零的功率，如 40 W 或 46 dBm
  eirp: 大于零的功率，如 2000 W 或 63 dBm
  erp: 大于零的功率，如 1200 W
  gain: 增益，如 17.5 dBi 或 15.4 dBd
  loss: 损耗，范围为 0 至 40 dB
  load: 介于 0 和 1 之间的比例，或百分数（如 50%）
  uncertainty: "不确定度，如 3 dB 或 40%"
  total_rb: 个数，如 273
  ssb_rb: 个数，如 20
  latitude: 度数，如 43.8256 或 43°49'32"
  longitude: 度数，如 87.6168 或 87°37'00"
  x: 东坐标（米）
  y: 北坐标（米）
  height: 离地高度（米），如 30
  ground_elevation: 海拔（米）
  azimuth: 自正北顺时针的度数、列表（如 0/120/240）或“全向”
  downtilt: 水平面以下的度数，如 6 或 2-12
  mechanical_tilt: 水平面以下的度数，如 4
  electrical_tilt: 水平面以下的度数，如 6 或 2-12
  preset_tilt: 水平面以下的度数，如 6
  h_beamwidth: 大于 0 且不超过 360 的度数，如 65
  v_beamwidth: 大于 0 的度数，如 6
  distance: 水平距离（米），如 38
  vertical_distance: 低于天线的高差（米），如 13.3
  bearing: 自正北顺时针的度数，如 180
  antenna_length: "天线长度（米），如 1.4"
  antenna_width: "天线宽度（米），如 0.4"
  h_steering: "方位角两侧的角度，如 60，或范围，如 -60~60"
  v_steering: "下倾角两侧的角度，如 10，或范围，如 -5~15"
  top_height: "建筑高度（米），如 33"
  floors: "层数，如 11"
  floor_height: "层高（米），如 3"
  declared_distance: "米数，如 56.4"
  declared_vertical_distance: "米数，如 8.8"
  power_density: "监测值，如 1.123 或 <0.01"
  e_field: "监测值（V/m），如 2.1 或 <0.2"
  reference: "标准场强（V/m），如 10"
  indicated: "仪器示值（V/m），如 10.4"
  power_per_channel: 大于零的功率，如 3.1 W 或 34.9 dBm
  power_per_carrier: 大于零的功率，如 20 W
  channels: 个数，如 64 或 64T64R
  carriers: 个数，如 2
  height_above_sea: 海拔米数
  digital_azimuth: 相对天线方位角的度数，如 -10
  digital_tilt: 在天线下倾角之外的度数，如 6
  floor: 楼层，如 10 或 10F，地面层为 1
  reading: "监测值，如 1.123、<0.01 或 2.1 V/m"
  percent_of_limit: "百分数，如 2.5"
  band_from: "频率，如 2515 MHz"
  band_to: "频率，如 2675 MHz"
  top_above_sea: "楼顶的海拔高度（米），如 41.5"

needs:
  station_id: "需要“基站编号”列。"
  frequency: "需要“发射频率 (MHz)”列，或频段、EARFCN、NR-ARFCN。"
  power: "需要“标称功率 (W)”列（也可用 dBm），或“EIRP (W)”“ERP (W)”列。\n{advice.assume/power_w}"
  gain: "需要“天线增益 (dBi)”列（也可用 dBd 或倍数）。\n{advice.assume/gain_dbi}"
  place: "需要经度和纬度，或平面坐标 x 和 y，或基站编号和水平距离。"
  near: 若“{column}”确为{holds}，则应作为 {name}。
  by-unit: "{first} 或 {other}（视数值的单位而定）"
  radiated: "若“{column}”是辐射功率，则应作为 {eirp} 或 {erp}，无需增益。"
  seen: "文件开头是：{cells}。"
  reading: "需要“功率密度(µW/cm²)”“功率密度(W/m²)”或“电场强度(V/m)”列。"
  calibration: "需要“标准场强(V/m)”和“示值(V/m)”两列。"
  skip: "\n{advice.skip-sheet/lacking}"
  split: “{column}”同时含有经度和纬度，但无法判断先后。请把表头改为“经纬度”或“纬经度”，或在表头对照中用 split 拆分。
  join: 若站址、天线和载波分列在几张表中，可在表头对照中用 join 关联。
  rows-of-readings: "表中的监测点位似为横向排列。请改为每个监测点位一行，表头如“功率密度(μW/cm²)”；可在 Excel 中用“转置”粘贴。"
  change: "“方案变更”列，每行填写新增、调整、替换或拆除"

error:
  internal: "这是 Mainlobe 自身的故障，与您的文件无关。\n请连同上面的文字一起反馈。"
  choice: "{option} 不能是“{value}”。\n可选值：{allowed}。"
  not-a-pair: "{option} 的格式是 名称=值，每个名称只能出现一次；“{value}”不符合。"
  no-file: "找不到 {file}。\n请核对文件名和文件夹。"
  cannot-open: "无法打开 {file}（{cause}）。\n请确认它是文件，且您有权读取。"
  empty-file: "{file} 是空文件。\n请重新导出。"
  wrong-kind: "{file} 不是表格文件或地图图层。\n请另存为 .xlsx 或 CSV；图层请导出为 GeoPackage 或 GeoJSON。"
  damaged: "{file} 已损坏或不完整（{cause}）。\n请重新获取，或用生成它的程序打开后重新保存。"
  too-large: "{file} 超过 {limit:,} MB 的上限。\n请拆分为多个文件。"
  too-large-unpacked: "{file} 解压后超过 {limit:,} MB 的上限。\n请拆分，或另存为 CSV。"
  too-many-rows: "{file} 有 {found:,} 行，上限为 {limit:,} 行。\n请拆分为多个文件。"
  too-many-columns: "{file} 有 {found:,} 列，上限为 {limit:,} 列。\n请删除不需要的列。"
  too-many-cells: "{file} 的范围超过 {limit:,} 个单元格的上限。\n请删除远离表格的零散单元格，或拆分文件。"
  too-many-tables: "{file} 有超过 {limit:,} 个不同的表头。\n请把各行放在同一个表头下。"
  long-cell: "{file} 的单元格 {cell} 超过 {limit:,} 个字符的上限。\n请缩短。"
  unknown-encoding: "“{name}”不是编码名称。\n可试用 utf-8、gb18030、big5、cp932、cp949、cp1251 或 cp1252。"
  bad-encoding: "{file} 第 {line} 行不是有效的 {name} 文本。\n请另存为 CSV UTF-8。\n{advice.encoding}"
  open-quote: "{file} 第 {line} 行的引号没有正确闭合。\n请补全或删除。"
  no-table: "{file} 中没有可识别的基站表或保护目标表。{detail}\n请使用空白模板的表头。\n{advice.profile/or-template}"
  missing-columns: "{file} 缺少必需的列。\n{detail}\n请修改表头或补充该列。\n{advice.profile}\n{advice.write-profile}"
  no-stations: "输入中既没有基站，也没有监测值。\n请提供含基站编号、频率、功率和增益的表格，或监测结果表，且至少有一行数据。"
  mixed-positions: "{earth} 使用经纬度，而 {plane} 使用平面坐标 x、y。\n所有表格请使用同一种位置。\n{advice.crs/plane}"
  bad-assumption: "为 {name} 指定的值“{value}”无法使用。\n请填写{example}，并在名称或数值中注明单位。"
  unit-unused: "{--unit} {name}：各表格中都没有这一列。\n请填写该列的表头，如“发射功率”。"
  no-profile: "没有名为“{name}”的表头对照或文件。\n内置的表头对照：{allowed}。{suggestion}"
  profile-unused: "表头对照 {name} 与所有表格都不匹配。\n它需要这些表头：{headers}。\n也请核对其中的 table 和 sheets。"
  profile-band: "表头对照中的频段“{name}”不在评价标准中。\n请改用以 MHz 为单位的范围，如 1880-1920。"
  no-rules: "没有名为“{name}”的评价标准或文件。\n内置的评价标准：{allowed}。{suggestion}"
  exists: "{file} 已存在，未作改动。\n请换一个文件名。"
  would-overwrite: "{file} 是输入文件，继续将被覆盖。\n{advice.out}"
  is-a-folder: "{file} 是文件夹，结果无法写入。\n{advice.out}"
  held-open: "{file} 正在 Excel 或其他程序中打开，或为只读。\n请关闭后重新运行；原有结果未改动。"
  held-open-lock: "{file} 正在 Excel 或其他程序中打开。\n请关闭后重新运行。\n若并未打开，请删除它旁边的 {lock}。"
  cannot-write: "无法把结果写入 {folder}（{cause}）。\n原有结果未改动。\n请清理磁盘空间。\n{advice.out/or}"
  password: "{file} 设有密码。\n请打开后另存一份不带密码的副本，再核查该副本。"
  web-page: "{file} 实际上是网页或 XML 文件。\n请用 Excel 打开后另存为 .xlsx。"
  too-packed: "{file} 解压后超过原大小的 {limit} 倍，不是普通的工作簿。\n请用 Excel 打开，把表格另存为 CSV。"
  out-of-memory: "本机内存不足，无法读取 {file}。\n请拆分，或另存为 CSV。"
  stray-cell: "{file} 的工作表 {sheet} 延伸到 {cell}，但几乎是空的。\n请删除远离表格的零散单元格，或另存为 .xlsx。"
  empty-folder: "{folder} 中没有表格文件。\n请核对文件夹。"
  unknown-crs: "“{name}”不是坐标系。\n请使用 wgs84、cgcs2000、gcj02、bd09，或 EPSG 代码（如 EPSG:4547）。"
  crs-unused: "{--crs} {name} 不适用于任何输入。\n请核对文件名；投影坐标系需要 x、y 两列，其他坐标系需要经纬度。"
  crs-needs-grid: "{file} 给出的是经纬度，而 {name} 是投影坐标系。\n请把两列命名为 x（东）和 y（北），或改用经纬度坐标系。"
  grid-or-degrees: "{file} 的 x、y 可能是经纬度，也可能是米。\n{advice.crs/wgs84}\n{advice.unit/x}"
  changed-input: "{file} 在核查过程中被修改。\n请重新运行。"
  cannot-mark: "无法为 {file} 生成批注副本（{cause}）。\n请用 Excel 重新保存，或去掉 --mark-up。"
  not-in-force: "评价标准 {name} 在 {date} 没有生效的约束性限值（起始：{starts}；截止：{ends}）。\n请另选日期，或改用其他评价标准。\n{advice.as-of}"
  bad-date: "{option} 不能是“{value}”。\n请按 2026-01-31 的格式填写。"
  outside-table: "评价标准 {name} 在 {mhz} MHz 没有限值。\n其限值表的范围是 {low} 至 {high} MHz。"
  plot-file: "如需输出到文件，请加 --plot，且文件名应以 .html 或 .svg 结尾，而不是 {file}。"
  nothing-to-test: 请指定要测试的评价标准，或使用 --all。
  two-rule-sets: "--rules 必须给出两次，--as-of 最多两次。"
  pattern-gain: "{file} 没有可用的 GAIN 行。\n请补上，如 GAIN 17.5 dBi。"
  pattern-cut: "{file} 的 {name} 方向图不完整。\n应先有一行“{name} n”，再有 n 行覆盖整圈的角度和衰减。\n请向厂家重新索取。"
  patterns-folder: "{--patterns} {folder} 不是文件夹。\n请指定存放方向图文件的文件夹。"
  no-pattern: "找不到方向图文件 {name}。\n请把它与台账放在一起。\n{advice.patterns}"
  several-patterns: "有多个不同的方向图文件都叫 {name}。\n请同时写明子文件夹。"
  pattern-row: "{file} 第 {row} 行没有名称，或增益无法读取。\n请更正或删除该行。"
  several-models: "{name} 含有多种天线的方向图，如 {models}。\n请在“天线型号”列中指明。"
  no-run: "{folder} 中没有保存的运行记录。\n请先运行 mainlobe check，或用 --run 指定结果文件夹。{hint}"
  newer-run: "{folder} 中的记录由 Mainlobe {version} 以更新的格式保存。\n请升级 Mainlobe 后再打开。"
  damaged-run: "{folder} 中的运行记录已损坏（{cause}）。\n请恢复该文件夹，或重新运行 mainlobe check。"
  no-such-id: "{folder} 的运行记录中没有名为 {name} 的基站或保护目标。{suggestion}\n全部编号见结果表。"
  no-input: "请至少指定一个文件或文件夹。\n例如：mainlobe check inputs/urumqi.xlsx"
  tolerance: "无法识别 --tolerance {value}。\n请给出数值和单位：10%、1dB 或 0.9V/m。"
  no-scratch: "无法向 {folder} 写入临时文件（{cause}）。\n请腾出空间，或把 TEMP（Linux、macOS 为 TMPDIR）设为其他文件夹；之前的结果未受影响。"
  bad-encoding-later: "{file} 第 {line} 行之后有不是有效 {name} 文本的内容。\n请另存为 CSV UTF-8。\n{advice.encoding}"
  no-dask: "--scheduler 需要 Dask。\n请安装 cluster 附加组件：pip install \".[cluster]\""
  no-cluster: "{address} 的集群无法完成计算（{cause}）。\n请确认调度器和工作进程正在运行、已安装 Mainlobe，且内存充足。"
  cluster-version: "某工作进程的 Mainlobe 版本为 {theirs}，本机为 {ours}。\n请统一版本。"
  no-answers: "{file} 中没有待核实事项表。\n该表须有“事项编号”和“答复”两列，与结果中的“待核实”表一致。"
  too-many-answers: "{file} 作为答复文件过大。\n请只保留已答复的行。"
  profile-unit: "表头对照 {profile} 把“{header}”指定为 {line}，与该表头矛盾。\n请把 {line} 改为 {name}。"
  sheet-unused: "{--skip-sheet} {name}：各输入文件中没有这张工作表。\n现有工作表：{allowed}。"
  column-unused: "--keep-column {name}：各表中没有这个表头。\n可用“mainlobe inspect 文件”查看表头。"
  join-table: "表头对照 {profile} 要关联表“{name}”，但输入中有 {count} 个文件或工作表与之相符，应当恰好一个。\n请更正名称，或补上缺少的文件。"
  join-header: "{file} 不是恰好一张表，无法关联。\n请把各行放在同一表头之下。"
  join-key: "表头对照 {profile} 按“{header}”关联，但 {file} 没有这个表头。\n请更正 key，或在 matches 中写明对应的表头。"
  pattern-sign: "{file} 的 {name} 切面既不是衰减值（最大辐射方向为 0，其余为正），也不是相对增益。\n请向厂家重新索取。"
  pattern-incomplete: "{file} 是 {format} 格式，但缺少完整的{name}切面。\n请向厂家重新索取，或改用 MSI / Planet 格式。"
  pattern-damaged: "{file} 是 {format} 格式，但其中没有可读取的方向图。\n请向厂家重新索取，或改用 MSI / Planet 格式。"
  pattern-format: "{file} 是 {format} 格式，Mainlobe 不能读取。\n请导出为 MSI / Planet、.pafx、NSMA 或 Atoll 文本格式。"
  pattern-unknown: "{file} 不是 Mainlobe 能读取的方向图格式。\n请导出为 MSI / Planet、.pafx、NSMA 或 Atoll 文本格式。"
  not-checked: "{file} 未予核查：它不是电子表格或 .docx 文档。\n如果是监测报告，请向监测单位索取 Word 或 Excel 原件，或将其中的表格复制到工作簿中；旧版 Word、WPS 文件可另存为 .docx。"
  no-word-table: "{file} 未予核查：其中没有可识别的监测结果表，图片和正文不予读取。\n如果是监测报告，请按“mainlobe template”的表头将监测值录入工作簿。"
  too-much-text: "{file} 的文字和表格超过 {limit:,} MB 的上限。\n请拆分为多个文档。"
  profile-second: "表头对照 {name} 适用的表格已由 {first} 对照，而每张表只能采用一个。\n请将两者合并；多列监测值请列在 readings 下。"
  no-crs: "{file} 未注明坐标系，或所注明的坐标系无法识别。\n请向数据提供方确认。\n{advice.crs/file}\n坐标系可填 EPSG 代码（如 EPSG:4547）、wgs84、gcj02、bd09；若与基站使用同一套以米为单位的平面坐标，填 plane。"
  unknown-file-crs: "{file} 注明了多个坐标系：{name}。\n请把所有要素保存为同一坐标系。"
  geoparquet-encoding: "{file} 的几何编码为“{name}”。\n请以 WKB 几何重新导出，或导出为 GeoPackage。"
  shapefile-parts: "Shapefile {file} 各组成文件的要素数不一致，或有文件不完整。\n请重新获取同一次导出的 .shp、.shx 和 .dbf 文件。"
  nested-shape: "{file} 第 {row} 行的图形内嵌的集合超过 {limit} 个。\n请以多边形或多部件多边形重新导出该图层。"
  lost-features: "{file} 声明有 {count:,} 个要素，但只能读出 {found:,} 个，文件可能不完整。\n请重新获取。"
  json-no-layer: "{file} 是 JSON 文件，但不是 GeoJSON 图层。\n请把其中的记录另存为 CSV 或 .xlsx，每副天线或每个保护目标一行。"
  pattern-library: "{file} 是 Atoll 天线方向图库，不是基站台账。\n请在“方向图文件”列中填写其名称。\n{advice.patterns}"
  no-features: "{file} 中没有要素。\n请检查导出结果。"
  not-terrain: "{file} 不是地形模型。\n请提供带地理定位、只有一个地面高程波段的 GeoTIFF。"
  terrain-on-earth: "{file} 使用经纬度，而基站使用平面坐标 x、y。\n{advice.crs/stations}"
  terrain-unit: "{file} 的平面单位是英尺，但未注明高程单位。\n{advice.unit/terrain}"
  terrain-elsewhere: "{file} 在所有基站和保护目标处都没有高程。\n请检查其范围和坐标系。\n{advice.terrain}"
  damaged-map: "{file} 已损坏或不完整（{cause}）。\n请重新获取，或用 QGIS 打开后重新导出。"
  damaged-json: "{file} 是不完整、已损坏或嵌套过深的 JSON（{cause}）。\n请重新获取，或导出为 GeoPackage 或 CSV。"
  no-templates: "{folder} 中没有 Word 模板。\n请将模板命名为 {names} 之一，或用 --templates 文件名.docx 直接指定信笺。"
  large-template: "{file} 解压后超过模板 {limit} MB 的上限。\n请缩小其中的图片。"
  unknown-tag: "{file} 中的标记 {{{{ {name} }}}} 不适用于此类文档。\n请更正或删除。\n可用的标记：{allowed}。"
  no-conclusion: "{file} 的正文中必须有 {{{{ conclusion }}}} 标记，重要提示随结论一并写出。\n请将它单独写成一行；若只是信笺，则不必写任何标记。"
  bad-tag: "{file} 中有无法识别的标记（{cause}）。\n请按 {{{{ conclusion }}}} 的格式重新输入。"
  not-a-template: "{file} 不是可读取的 Word 文档（{cause}）。\n请用 Word 或 WPS 打开后另存为 .docx。"
  templates-unused: "--templates 仅用于 Word 文档。\n请在 --format 中加上 docx，如 --format xlsx,docx。"
  bad-change: "--change 不能是“{value}”。\n格式为 基站:天线序号:参数=数值，如 R-101:2:downtilt_deg=8。\n天线序号从 1 起计，all 表示该站全部天线。"
  change-value: "{name}不能改为“{value}”。\n请填写 {low} 至 {high} 之间的数值，不带单位；功率须大于 0。"
  change-station: "--change 指定的基站 {station} 不在台账中。\n请核对基站编号。"
  change-stations: "有多个基站的编号为 {station}。\n请在 --change 中写作 运营商/编号。"
  change-antenna: "基站 {station} 共有 {count} 行天线。\n--change 中的天线序号从 1 起计，或写 all。"
  change-open: "基站 {station} 第 {antenna} 行天线无法识别或数值存疑，暂不能调整{name}。\n请先答复相应的待核实事项。"
  change-power: "基站 {station} 第 {antenna} 行天线不是按{name}申报的。\n申报了功率的请调整 power_w，否则请调整 eirp_w。"
  other-runs: "\n以下文件夹中有运行记录：{names}。"
  no-app: "使用图形界面还需安装附加组件。\n请在 Mainlobe 所在文件夹中运行：pip install \".[app]\""
  port: "端口 {port} 无法使用。\n请用 --port 另选一个，或去掉该选项。"
  app-folder: "无法写入 {folder}（{cause}）。\n请清理磁盘空间，或在启动时用 --folder 另选文件夹。"
  upload-name: "{name} 所在的文件夹与某个文件同名。\n请将其中之一改名。"
  one-terrain: "只能使用一个地形模型。\n请合并这些文件，或将其余的设为不使用。"
  other-kind: "为“{header}”所选的内容不属于此类表格。\n请从列表的另一组中选择。"
  same-field: "{first} 列和 {second} 列不能识别为同一项内容。\n请只选其中一列。"
  several-rule-sets: "{file} 是评价标准，但还指定了另一个评价标准。\n每次核查只能采用一个。\n{advice.rules}"
  project-inside: "{folder} 是一个项目，其中哪些文件有效由项目自身记录。\n请单独核查：mainlobe check \"{folder}\""
  operator-unused: "{--operator} {name}：没有这个输入文件。\n请填写文件或文件夹的名称。\n{advice.operator/example}"
  only-results: "{file} 是 Mainlobe 生成的结果或答复表，只读取其中的答复。\n请同时提供申报文件。"
  replaced-in-a-circle: "按现有答复，以下文件相互替换：{names}。\n请只保留指明现行文件的答复。"
  no-project: "{folder} 中没有 mainlobe.yaml，不是项目。\n请核对名称，或新建项目：mainlobe project new \"{folder}\""
  project-exists: "{folder} 已经是项目，未作改动。\n添加文件请用“mainlobe project add”，修改设置请编辑其中的 mainlobe.yaml。"
  newer-project: "{folder} 中的项目由更新版本的 Mainlobe 创建。\n请升级 Mainlobe 后再打开。"
  empty-project: "项目中还没有可核查的文件。\n请先添加：mainlobe project add \"{folder}\" 文件"
  several-projects: "每次只能核查一个项目。\n如需比较两个项目，请分别核查后使用 mainlobe diff。"
  cannot-change: "无法读写 {folder} 中的项目（{cause}）。\n请清理磁盘空间，或将其复制到有写入权限的位置；项目保持原状。"
  too-many-files: "{folder} 中的项目无法列出这么多文件。\n请合并文件，或在 mainlobe.yaml 中将其所在文件夹列为一项。"
  no-entry: "项目中没有名为 {name} 的文件。\n现有文件：{allowed}。"
  several-entries: "项目中有多个名为 {name} 的文件。\n请指明其中之一：{allowed}。"
  not-among-added: "本次添加的文件中没有 {name}。\n请核对文件名。"
  replaces-itself: "{name} 与要替换的文件完全相同，未作改动。\n请确认它是新版本。"
  replaces-other-kind: "{name} 不能替换 {old}：两者只有一个是申报文件。\n答复应直接添加，不替换申报文件。"
  replaces-other-operator: "{name} 属于 {operator}，不能替换属于 {other} 的 {old}。\n请核对要替换的文件，或直接移除原文件。"
  project-name: "名称“{name}”已被占用或为空，请另取一个。"
  unlistable-name: "项目中的文件 {name} 的名称含有无法记录的字符。\n请将其改名。"
  no-place: "请指定一个地点：已列出的建筑，或同时给出经度和纬度，或同时给出 x 和 y。"
  not-docx: "答复是 Word 文档，文件名应以 .docx 结尾，而 {file} 不是。"
  no-such-floor: "没有第 {floor} 层。\n请填写 1（首层）至 {count} 之间的楼层。"
  unreadable-place: "{name} 所在的行无法识别。\n请更正后重新核查，或直接给出该地点的坐标。\n{problem}"
  several-points: "有 {count:,} 个保护目标名为 {name}。\n请填写编号，或按“基站/编号”填写，或直接给出坐标。"
  no-such-point: "本次结果中没有名为 {name} 的建筑或保护目标。{suggestion}\n未列出的地点请给出坐标。"
  which-degrees: "本次核查的部分文件使用 {name} 坐标系，与 WGS 84 相差数百米。\n请说明该坐标属于哪个坐标系。\n{advice.crs/position}"
  position-in-degrees: "本次核查使用地理坐标。\n请给出经度和纬度，或给出 x、y 及其投影坐标系的代码。"
  position-in-metres: "本次核查没有经纬度。\n请按文件中的方式给出以米为单位的 x、y，或指定已列出的保护目标。"
  far-from-the-run: "本次核查在该坐标 {km} km 范围内没有任何基站或保护目标，无法答复。\n请核对两个坐标的顺序、正负号和坐标系。"
  public-alone: "--public 只生成一个网页，不含各基站的分页。\n请去掉 --station、--all 和 --format。"
  plan-as-built: "该结果由早期版本生成，把方案或试算当作已建成计入。\n请先重新核查。"
  edited-run: "{folder} 中的运行记录与保存时不一致：{file} 已被改动或缺失。\n请恢复该文件夹，或重新运行 mainlobe check。"
  only-stations: "{name} 是保护目标，而 --station 只接受基站。\n查看该保护目标的计算过程，请运行：mainlobe explain \"{name}\"\n生成给居民的答复，请运行：mainlobe enquiry \"{name}\""

yaml:
  place: "{file} 第 {line} 行"
  too-large: "文件超过 {limit:,} 字节的上限。"
  too-deep: "嵌套超过 {limit} 层的上限。"
  too-many: "文件及其别名展开后超过 {limit:,} 个值。"
  syntax: "不是有效的 YAML（{cause}）。请检查缩进（只能用空格），含冒号的文字请加引号。"
  encoding: 不是 UTF-8 文本。请把文件另存为 UTF-8。
  documents: 此处开始了第二个文档。每个文件只能有一个。
  not-a-mapping: "文件应由“键: 值”形式的行组成。"
  unknown-alias: "*{name} 在此之前没有定义。"
  tag: "不允许使用 {name} 这样的标签。请直接写值。"
  bad-key: 键必须是一个词。
  duplicate: "该键已在第 {line} 行出现。请只保留一个。"
  unknown-key: "未知的键。此处可用：{allowed}。"
  unknown-column: "未知的列。可用：{allowed}。"
  comma: 逗号在此处用于分隔各值。数字中请不要加逗号，如 3000 或 0.4。
  missing: 缺少这个必需的键。请补充。
  blank: 此处没有值。请填写，或检查其下各行的缩进。
  choice: "不允许“{value}”。可选值：{allowed}。"
  suggestion: "是否应为 {name}？"
  join: join 须列出至少两张表：第一张每个载波一行，不设 key；其余各表须有 key，如有 matches，其表头个数须与 key 相同。
  readings: "readings 须与“table: measurements”同用，单位须为以下之一：{allowed}。"
  outdoors: "未知的键。表示室外保护目标请写 indoors: no。"

expected:
  greater_than: "“{value}”必须大于 {bound}。"
  greater_than_equal: "“{value}”不得小于 {bound}。"
  less_than_equal: "“{value}”不得大于 {bound}。百分数请带百分号，如 5%。"
  float_type: 此处应为一个数，如 300、1e3、1/5 或 20%。
  string_type: 此处应为单个值，不能是列表或映射。
  tuple_type: 此处应为列表，如 [a, b]，或以“- ”开头的若干行。
  mapping: "此处应为“键: 值”形式的映射。"
  too_short: 此处至少需要一项。
  too_long: 此处的值过多。数字中请不要加逗号。
  date: "“{value}”应为日期，如 2015-01-01。"
  bool: "“{value}”应为 yes 或 no。"
  int: "“{value}”应为整数。"
  string_too_short: 此处不能为空。

formula:
  too-long: "公式超过 {limit} 个字符的上限。"
  unexpected: "“{value}”中该位置不能是“{token}”。可用：数字、f（MHz）、+ - * / ^、%、括号和 sqrt()，如 0.22*sqrt(f)。"
  unfinished: "“{value}”不完整。请检查括号和运算符。"
  not-constant: "此处的“{value}”应为不含 f 的数。"
  not-finite: "“{value}”算不出可用的数。请检查是否除以零或指数过大。"

rules:
  wording: "此处应为文字，或按语言分列的文字，如 {{en: ..., zh: ...}}。"
  fraction-of: "请说明是什么的几分之几：加上“of: power”或“of: field”。场强的 1/5 相当于功率的 1/25。"
  one-of: "以下各项必须且只能给出一个：{allowed}。"
  no-limit: "该行没有限值。请给出以下之一：{allowed}。"
  reversed: 较小的值应写在前面。
  empty-span: to_mhz 必须大于 from_mhz。
  gap: "{end} 至 {start} MHz 之间有空缺。该行应从 {end} 开始。"
  overlap: "该行从 {start} MHz 开始，但上一行到 {end} 才结束。该行应从 {end} 开始。"
  not-positive: "“{value}”在该行的整个频段内都必须大于零。"
  not-monotonic: "“{value}”在该行内有升有降。请在转折处拆成两行。"
  no-parent: "内置评价标准中和本文件旁都没有“{name}”。内置的有：{allowed}。"
  cycle: "评价标准循环继承：{chain}。复制得到的文件不需要 extends。"
  too-many-parents: "逐级继承的评价标准超过 {limit} 个。"
  none-binding: "没有任何约束性限值核查项，曝露水平再高也不会超限。请添加一项不含 action、setback_m 或 forbidden 的核查。"
  dates-reversed: 该日期早于 effective_from。
  governs-absent: 该行没有给出这个量。请补充，或删去 governs。
  too-narrow: "核查项自带的限值必须与主表一样覆盖 {low} 至 {high} MHz。请补充各行，或写成不分频率的单个限值，如 {{e_field_v_m: 6}}。"
  percent: "这表示限值的 {value} 倍。是否应为 {value}%？"
  setback-alone: "退让距离须使用“scope: station”，且不能带 limits、fraction 或 within_m。请把它们另写成一个核查项。"
  threshold: "此处应为以瓦计的数值，或含 f（MHz）、R（m）的公式。"
  falls-with-distance: "“{value}”随 R 增大而减小。门限只能随距离增大而增大。"
  exempts-all: "这会豁免所有基站。请给出 below、beyond_m 或 when。"
  no-common-row: "每一行都指定了制式。请补充不带 technology 的行，供其余载波使用。"
  heights-reversed: "此值低于 min_height_m。"
  needs-setback: "此项仅用于退让距离。请补充最小距离 setback_m。"
  shares-scope: "份额属于单个运营商，scope 应为 network、operator、station 或 antenna。"
  ban-alone: "禁止性条款须带针对基站的条件，scope 为 antenna、station、operator 或 site，且不能含限值、退让距离或保护目标类别。如需远离学校，请用 setback_m。"
  no-such-checks: "上级评价标准中没有核查项“{name}”。现有：{allowed}。"
  no-such-exemptions: "上级评价标准中没有豁免项“{name}”。现有：{allowed}。"
  no-such-classes: "上级评价标准中没有安装类别“{name}”。现有：{allowed}。"
  no-such-bands: "上级评价标准中没有频段“{name}”。现有：{allowed}。"
  colour: "请填写 {allowed} 之一，或加引号的颜色代码，如 \"#1F5FA8\"。"
  workers: "请填写载有职业曝露限值的内置评价标准编号，或同一文件夹中的文件名。"
  sign-order: "请按由轻到重的顺序列出标志：先列按公众限值的，再列按职业限值的，且 above 的数值逐级增大。"

template:
  title: 填表说明
  note-1: 在“基站”表中，每副天线的每个载波填一行，每行都要填写基站编号和运营商。
  note-2: 深色表头的列必须填写，其余可以留空；若结论取决于某个空白项，Mainlobe 会将其列为待核实事项。
  note-3: 请填写功率和增益，或只填 EIRP。单元格中也可以写其他单位，如 46 dBm 或 15.4 dBd。
  note-4: "在“环境保护目标”表中，为每处住宅、学校或医院填写坐标，或填写所属基站及水平距离。"
  note-5: 高度均为离地高度。方向自正北起顺时针计。下倾角向下为正。
  note-6: 保存后运行：mainlobe check 文件名.xlsx --lang zh
  invalid: "该值似乎有误。{hint}"
  written: "已生成 {file}。填写后运行：mainlobe check {file} --lang zh"
  position-order: "longitude latitude"
  documents: "已在 {folder} 中生成 Word 模板。加上本单位的信笺后，在 mainlobe check 命令中加上：--format xlsx,docx --templates {folder}"
  changes: "新增,调整,替换,拆除"

header:
  station_id: 基站编号
  operator: 运营商
  name: 名称
  frequency: 发射频率 (MHz)
  power: 标称功率 (W)
  gain: 天线增益 (dBi)
  eirp: EIRP (W)
  latitude: 纬度 (°)
  longitude: 经度 (°)
  height: 离地高度 (m)
  azimuth: 方位角 (°)
  downtilt: 下倾角 (°)
  h_beamwidth: 水平半功率角 (°)
  v_beamwidth: 垂直半功率角 (°)
  loss: 馈线损耗 (dB)
  load: 负载 (0-1)
  total_rb: 总RB数
  ssb_rb: SSB RB数
  ground_elevation: 地面海拔 (m)
  indoor: 是否室分
  antenna_id: 天线编号
  site_id: 站址编码
  point_id: 保护目标编号
  category: 类别
  distance: 水平距离 (m)
  bearing: 相对方位 (°)
  vertical_distance: 垂直距离 (m)
  assumed: 假定项
  status: "建设状态"
  pattern_file: "方向图文件"
  antenna_length: "天线长度(m)"
  antenna_width: "天线宽度(m)"
  h_steering: "水平扫描范围(°)"
  v_steering: "垂直扫描范围(°)"
  duty_cycle: "占空比"
  power_reduction: "功率折减系数"
  top_height: "建筑高度(m)"
  floors: "层数"
  floor_height: "层高(m)"
  footprint: "建筑轮廓"
  district: "区县"
  declared_distance: "申报防护距离(m)"
  declared_vertical_distance: "申报垂直防护距离(m)"
  declared_verdict: "申报结论"
  power_density: "功率密度(µW/cm²)"
  e_field: "电场强度(V/m)"
  date: "监测日期"
  instrument: "监测仪器"
  scenario: "应用场景"
  roof_access: "屋顶可达"
  measurements.point_id: "监测点位编号"
  change: "方案变更"
  old_frequency: "原频率（MHz）"
  old_azimuth: "原方位角（°）"

help:
  station_id: 必填。同一基站的各行相同。
  operator: 基站由编号和运营商共同确定。
  name: 任意名称，将显示在结果中。
  frequency: 必填。下行频率（MHz）、范围（如 2515-2675）或频段名称（如 n41）。
  power: 必填，已填 EIRP 的除外。该载波全部通道的标称功率之和，单位为瓦。
  gain: 必填，已填 EIRP 的除外。单位为 dBi，不是倍数。
  eirp: 可代替功率和增益。扣除损耗后的等效全向辐射功率，单位为瓦。
  latitude: 天线的纬度，WGS 84 或 CGCS2000，北纬为正。保护目标按坐标给出时必填。
  longitude: 天线的经度，WGS 84 或 CGCS2000，东经为正。保护目标按坐标给出时必填。
  height: 填写天线中心离地面的高度（米）。留空则按任意高度考虑。
  azimuth: 填写自正北顺时针的角度；三副天线可填 0/120/240，全向天线填“全向”。留空则按任意方向考虑。
  downtilt: 机械下倾角与电下倾角之和（度），也可以是范围，如 2-12。
  h_beamwidth: 填写水平半功率角（度）。留空则按一定范围考虑。
  v_beamwidth: 垂直半功率波束宽度（度）。留空则由增益估算。
  loss: 馈线和接头损耗（dB）。留空则不计损耗。
  load: 取值 0 至 1。仅用于 --basis actual。留空则按满负载计。
  total_rb: 该载波的资源块总数，如 273。仅用于 --basis actual。
  ssb_rb: 始终发射的资源块数，如 20。仅用于 --basis actual。
  ground_elevation: 塔基处的地面海拔（米）。留空则按平地计。
  indoor: 该行属于室内分布系统的，填“是”。
  antenna_id: 共用一副天线的各行相同。
  site_id: 共用铁塔或楼顶的各基站相同。
  assumed: 本行中属于估计值的各列的名称。
  status: "填写拟建或现有。拟建的天线行视为建设方案，现有基站按不含拟建天线的现状判定。"
  pattern_file: "厂家 MSI / Planet 方向图的文件名，放在本工作簿旁或 --patterns 文件夹中。"
  antenna_length: "天线长度（米），抛物面天线填口径。影响天线附近的结果。留空则由波束宽度估算。"
  antenna_width: "天线宽度（米）。留空则由波束宽度估算。"
  h_steering: "波束可扫描的阵列天线，填写方位角两侧的扫描角度，如 60。"
  v_steering: "此类天线在下倾角上下的扫描角度，如 15 或 -10~20。"
  duty_cycle: "TDD 载波的下行时间占比，如 0.75。仅在评价标准允许时采用。"
  power_reduction: "任一方向平均功率的限制系数，如 0.32。仅在评价标准允许时采用。"
  district: "用于分区汇总。"
  declared_distance: "运营商申报的水平防护距离，将重新核算。"
  declared_vertical_distance: "运营商申报的垂直防护距离。"
  declared_verdict: "运营商自评的结论：达标、超标或豁免。"

point-help:
  point_id: 任意编号，将显示在结果中。
  name: 任意名称，将显示在结果中。
  category: 保护目标的用途，如住宅、学校、医院。
  latitude: WGS 84 或 CGCS2000，北纬为正。也可以改填基站和距离。
  longitude: WGS 84 或 CGCS2000，东经为正。也可以改填基站和距离。
  height: 离地高度（米），楼上的保护目标应相应增加。留空则按评价标准给定的高度计。
  ground_elevation: 此处的地面海拔（米）。留空则按平地计。
  station_id: "所属基站的编号，距离从该基站量起。"
  operator: 该基站的运营商；仅在编号不唯一时需要。
  distance: 到天线的水平距离（米）。
  bearing: "从天线看保护目标的方向，自正北顺时针（度）。留空则按最不利方位计。"
  vertical_distance: 低于天线的高差（米），高于天线为负。填写后不再使用离地高度。
  assumed: 本行中属于估计值的各列的名称。
  top_height: "建筑物的高度。会搜索此高度以下的各个高度。"
  floors: "建筑物的层数，可代替建筑高度。"
  floor_height: "层高（米）。留空则取评价标准的值。"
  footprint: "建筑物的 WKT 轮廓，经度在前。会搜索整个轮廓。"
  roof_access: "建筑物的屋顶若有人可以到达，填“是”。此时屋顶也参与判定。"

inspect:
  letter: 列
  header: 表头
  read-as: 识别为
  sample: 第一个值
  part: 由表头对照使用
  near: "未读取；是 {name}？"
  unit-open: 无单位
  header-row: "表头在第 {row} 行"
  missing: "缺少：{what}"
  ignored: "未使用：{names}"
  hidden: 该工作表已隐藏，不会读取。
  no-table: "未识别出表格，该工作表不会读取。{advice.write-profile/unknown}"
  in-doubt: 待核实
  qualifies: 用于说明另一列
  label: "表头信息"
  plan: "这是建设方案。留空的取值保持申报值不变，或沿用所在基站的取值。"

inspect-absent:
  height: 未给出挂高，各天线按可能与保护目标等高考虑。
  azimuth: 没有方位角，各天线可能朝向任何方向。
  downtilt: 未给出下倾角，按评价标准给定的范围计。
  h_beamwidth: 没有水平半功率角，按评价标准给定的范围计。
  v_beamwidth: 未给出垂直半功率角，将由增益估算。
  point-height: 未给出高度：除非该行写明楼层或垂直距离，保护目标均按地面上的人计算。这不是最不利情况，较高楼层可能高得多。

action:
  monitor: 监测
  document: 备案说明
  study: 进一步评估

compare:
  title: 同一清单在两个评价标准下的对比
  rules: "评价标准 {side}"
  stations: "结论有变化的基站：{count:,} 个"
  points: "结论有变化的保护目标：{count:,} 个"
  moved: "按 B 计算：{longer:,} 个变长，{shorter:,} 个变短，{same:,} 个不变。"
  least: 最小
  median: 中位数
  most: 最大

unit:
  power_density_w_m2: W/m²
  power_density_uw_cm2: µW/cm²
  power_density_mw_cm2: mW/cm²
  e_field_v_m: V/m
  h_field_a_m: A/m

verification:
  primary: 已对照法规原文或主管部门网页
  secondary: 仅见于转载或他人报告
  unconfirmed: 未经核实

rulebook:
  figures: "数值：{status}。"
  leaves-out: "未涵盖：{text}"
  within: "{distance} m 以内"
  setback: "至少相距 {distance} m"
  own-table: 自带的限值表
  body-mean: "按人体平均"
  when: "适用于{what}"
  unless: "不适用于{what}"
  category: "类别为{names}的保护目标"
  operator: "运营商 {names}"
  only: "{it}仅在 {low} 至 {high} MHz 发射的情形"
  near: "周围 {distance} m 内有{names}的情形"
  from: "自 {date} 起"
  to: "至 {date} 止"
  advisory: "建议性：{action}"
  shipped: 内置评价标准
  status: 数值来源
  limits: 限值
  at: "{name} 在 {mhz} MHz 的限值"
  curves: 限值（W/m²）随频率（MHz）的变化
  same: 两者没有差别。
  strictest: 最严的约束性限值（W/m²）
  times: 倍数
  new-note: 只需写出与上级评价标准不同的部分。用 mainlobe rules show 文件名 可查看完整内容。
  new-examples: 测试用例，供 mainlobe rules test 文件名 使用。期望值应取自标准原文。
  extends: "基于 {parent}。"
  figures-of: "{names}的数值：{status}。"
  partly: "{most}，部分 {some}"
  exemptions: "豁免"
  classes: "安装类别（基站归入首个符合的类别）"
  calculation: "计算方法"
  usual: "常用频段的限值（{unit}）"
  mixed: "{name}（多个频率）"
  main-table: "主限值表"
  table-of: "{names} 的限值表"
  only-for: "仅适用于 {names}"
  link: "微波链路"
  key-categories: "保护目标类别的补充名称"
  key-operators: "运营商的别名"
  key-method: "计算方法的全部参数"
  key-bands: "频段名称（MHz）"
  against: "与 {parent} 的限值对比（灰色虚线）"
  plotted: "限值随频率的变化"
  forbidden: "禁止"
  shares: "各自的份额（{shares}）"
  indoors: "室内保护目标"
  outdoors: "室外保护目标"
  technology: "{it}制式为{names}的情形"
  any: "{it}在 {low} 至 {high} MHz 内有发射的情形"
  min-height: "天线挂高不低于 {height} m 的情形"
  max-height: "天线挂高不超过 {height} m 的情形"
  new-source: "数值的出处"
  new-verification: "primary（法规原文）、secondary（转载）或 unconfirmed（未核实）"
  workers: "职业曝露限值"
  signs: "警示标志"
  sign-least: "{word}：未达到更高级别时。{requires}"
  sign-public: "{word}：超过公众限值的 {ratio} 倍时。{requires}"
  sign-workers: "{word}：超过职业限值的 {ratio} 倍时。{requires}"

examples:
  tally: "{name}：{count} 个用例中有 {passed} 个通过"
  passed: "通过：{title}"
  failed: "未通过：{title}"
  none: 没有测试用例，因此只检查了格式。
  expects-nothing: 该用例没有任何期望值。请为某一行加上 expect。
  no-column: "{place}：结果中没有这一列。"
  differs: "{place}：期望 {wanted}，实得 {found}。"

remedy:
  incomplete: "该基站有无法读取的行或保护目标，请先更正。"
  too-close: "该基站位于规定的退让距离之内，只能迁址。"
  neighbours: "仅邻近基站就已使{point}处预测超限，只调整本站无法消除。"
  none: "在评价标准允许的范围内，任何单项调整都不能使其达标。"
  legend: "每项调整单独即可达标。下倾（向下为正）和转向（顺时针为正）针对所列扇区。"
  sectors: "方位角 {azimuths}（第 {rows} 行）"
  power_cut_db: "所有天线降低功率 {amount} dB。"
  antenna_cut_db: "{sectors}的天线降低功率 {amount} dB。"
  raise_by_m: "该塔上的天线整体升高 {amount} 米。"
  tilt_by_deg: "{sectors}的天线增加下倾 {amount}°。"
  tilt_by_deg-back: "{sectors}的天线减小下倾 {amount}°。"
  turn_by_deg: "{sectors}的天线顺时针转动 {amount}°。"
  turn_by_deg-back: "{sectors}的天线逆时针转动 {amount}°。"
  each: "无论缺失或存疑的参数取何值，任选其一即可，且不会使任何已列保护目标的结论变差。"
  measured: "其结论依据的实测值无法用计算解释。请先核对申报数据和现场情况。"
  forbidden: "该类基站为核查项所禁止，调整功率或方向均无效。"
  ground: "其主瓣在地面处预测超限。请先核实挂高和下倾角。功率降低 {cut} dB 可达标。"
  see-plan: "已列保护目标均未超限。可行的功率（如有）见“建设方案”表。"
  was-over: "本站现状即不达标，只调整方案中的天线无法解决。请不带方案再核查一次，以获得整改方案。"
  power_cut_db-planned: "方案中的所有天线降低功率 {amount} dB。"
  raise_by_m-planned: "该塔上方案中的天线升高 {amount} 米。"
  only-planned: "只调整方案中的天线行，现网载波保持不变。"
  shared: "共同造成叠加超限的 {count} 个基站各降低功率 {amount} dB，即可消除该叠加超限；单个基站自身的限值可能要求降得更多。"
  shared-legend: "“共同降功率”指造成同一叠加超限的各基站都按该值降低功率，即可消除该叠加超限；单个基站自身的限值可能要求降得更多。"
  planned-legend: "方案涉及的基站只调整方案中的天线行，不调整现网载波。"

map:
  zone: "防护区"
  station: "基站"
  point: "保护目标"
  unmapped: "有 {count:,} 个基站或保护目标没有经纬度，未绘入地图。"
  exclusion-zone: "限制区"
  barrier: "围挡线"
  antenna-box: "各天线的限制区范围"

explain:
  title: "运行记录"
  run: "{folder}，生成于 {time}。"
  several: "有 {count} 行使用该编号，以下每类最多列出 {most} 个。可用 --operator 指定基站。"
  station: "基站 {name}：{verdict}"
  point: "保护目标 {name}：{verdict}"
  cells: "{place} 中的原始填写"
  every-row: "各行相同：{cells}"
  row: "第 {row} 行：{cells}"
  differs: "当前版本的计算结果不同"
  differs-how: "已存的占标率为 {stored}，本版本算得 {ratio}。上面的结论是已存的结论，下面各项则由本版本算出。"
  at: "保护目标 {point} 的计算"
  geometry: "d = √(水平² + 高差²)。e 为相对天线水平面的俯角，“偏角”为偏离方位角的角度。"
  envelope: "令 x = 偏角 / 水平波束宽度：x < 0.5 时 Ah = 12 x²，否则 Ah = 12 x - 3。Av = 12 (y / v)²，y 为 e 超出 [min(0, t - v/2), max(0, t + v/2)] 的角度。衰减 = min(Ah + min(Av, {vertical_cap_db}), {total_cap_db}) dB。主瓣预测值 = EIRP / (4π d²) 再扣除衰减。旁瓣估算值 = 以 {floor_gain_dbi} dBi 代替增益同样计算，再扣除 min(12 (e / {floor_beamwidth_deg})², {floor_cap_db}) dB。"
  on-axis: "各方向均按 主瓣预测值 = EIRP / (4π d²) 计算。"
  eirp: "此处的 EIRP 已含反射系数（{reflection}）以及评价标准允许的系数和建筑衰减。"
  vendor: "有厂家方向图的行，Ah 和 Av 取自方向图文件，衰减 = min(Ah + Av, {total_cap_db}) dB。"
  cylindrical: "位于已知长度的天线旁时，若 √(水平 × 增益 × 波束宽度 × 长度 / 720) 更大，则以其为 d，且 Av 为 0。"
  point-source: "1 米以内不计衰减。"
  aperture: "在天线附近，波束与天线等高，轴向比点源弱，其差即口径衰减。“衰减”已含口径衰减及偏离波束边缘的衰减，由此得出上估计值；主瓣值则为下估计值。两者到近场结束处过渡为远场数值。"
  dish: "在口径为 D 的抛物面天线附近，功率密度在 D² / (4 λ) 以内不变，其后至 0.6 D² / λ 按 1 / d 下降（OET 65 号公告），此即口径衰减。偏离轴线一个口径处，衰减至少再加 20 dB。主瓣值为下估计值。"
  body-mean: "在天线附近，主瓣预测值和旁瓣估算值均为身高 1.8 m 的站立人体的平均值。主瓣值取该点数值与人体平均值中的较小者。"
  body-mean-and-spot: "在天线附近，主瓣值取该点数值与身高 1.8 m 的站立人体平均值中的较小者。楼面高度已知时，主瓣预测值和旁瓣估算值取两者中的较大者。"
  body-peak: "在天线附近且楼面高度已知时，主瓣预测值和旁瓣估算值取身高 1.8 m 的站立人体上的最大值。"
  close: "{station}：天线近区（{unit}）"
  where: "{station}：几何关系与方向衰减"
  density: "{station}：功率密度（{unit}）"
  shares: "各基站在此处的贡献"
  shares-how: "各行的主瓣预测值、旁瓣估算值分别除以该行的限值后相加。每个基站取两者中的较大者，再除以该核查项所占限值的比例。“仅主瓣”是 Ah + Av 不设上限时的主瓣预测值之和。"
  checks-how: "核查项的占标率是所涵盖各基站之和除以该项所占限值的份额。无论缺失或存疑的参数取何值仅主瓣即超过 100% 的，为预测超限；是否超过取决于待定参数的，为资料不全。仅在计入旁瓣余量后或仅天线附近的上估计值超过的，为需实测（评价标准规定以计算为准的除外）。仅在计入被遮挡的天线后才超过的，同样为需实测。"
  distances: "各行的防护距离（限值单位 {unit}）"
  distances-how: "r = √(EIRP / (4π 限值))，含评价标准的反射和时间平均系数；L = r cos(t)；H = r sin(t + v/2)。"
  clearances: "新建建筑限高（仅计本站）"
  clearances-how: "上述高度适用于最不利方向和平地，且与缺失或存疑的参数的取值无关。空白表示不存在这样的高度。"
  ground: "地面最大值为 {density}，即限值的 {ratio}，位于方位 {bearing}°、水平 {distance} 米处。"
  open-values: "缺失或存疑的参数（待定参数）"
  at-worst: 待定参数取最不利值时（即上文各项的取值），占标率为 {ratio}。
  at-best: "取最有利值时，确定占标率为 {ratio}。该值大于 100% 才列为预测超限。"
  gap-how: 表中为各项答复最多可使占标率降低的数值。各项互有重叠，不可相加。
  favourable: 同一位置在待定参数取最有利值时的功率密度（{unit}）
  favourable-how: 仅主瓣 = EIRP / (4π d²)，再扣除 Ah + Av。挂高完全未知的天线按 0 计。对于建筑物或无方位的保护目标，确定占标率可能出现在其他位置。
  bounded: "该建筑凭上界即可判定达标，其占标率 {stored} 就是该上界。现经搜索，最高占标率为 {ratio}，以下为该位置的计算。"
  blocked: "此处基站 {station} 被{what}遮挡。遮挡可使预测超限改判为需实测，但不会改判为达标。"
  by-building: "建筑 {name} "
  by-terrain: "地形"
  buildings: "建筑物"
  any-height: "距离不小于 {distance} m 时，任意高度的建筑均可达标。"
  place: "计算位置：{place}。"
  lettered: "（位置 {letter}）"
  legend: "位置 {letter}：{place}。"
  on-floor: "第 {floor} 层"
  above: "离地 {height} m"
  from-mast: "在基站 {station} 方位 {bearing}°、水平距离 {distance} m 处"
  antenna: "的天线"
  facing: "方位角 {azimuth}° 的天线"
  rows: "第 {rows} 行"
  fault-main: "超限的主要贡献来自基站 {station} {antenna}（{mhz} MHz，{rows}），位置在保护目标 {point}，{place}，该处主瓣预测值为{check}限值的 {ratio}。"
  fault-upper: "可能超限的主要贡献来自基站 {station} {antenna}（{mhz} MHz，{rows}），位置在保护目标 {point}，{place}，该处估算上限为{check}限值的 {ratio}。"
  elsewhere: "最高值 {ratio} 是另一位置的估算上限：{place}。"
  result-antenna: "因此，基站 {names} 的一副天线在此处为{check}限值的 {ratio}，仅主瓣为 {main}。"
  result-station: "因此，基站 {names} 在此处为{check}限值的 {ratio}，仅主瓣为 {main}。"
  result-group: "因此，基站 {names} 在此处合计为{check}限值的 {ratio}，仅主瓣为 {main}。"
  result-all: "因此，全部基站在此处合计为{check}限值的 {ratio}，仅主瓣为 {main}。"
  own-limits: "核查项“{check}”不用各行所列的限值，而用其自身的限值：{limits} {unit}。"
  at-mast: "在基站 {station} 天线的正下方或正上方"
  setback: "距离要求的占标率为规定的距离除以与基站的实际距离。"
  on-ground: "地面处的计算（{unit}）"
  ground-result: "超限的主要贡献来自本站{antenna}（{mhz} MHz，{rows}），位置在方位 {bearing}°、水平距离 {distance} m、离地 {height} m 处。以上各行在该处合计为 {own}，整个站址合计为{check}限值的 {ratio}。"
  ground-how: "“仅主瓣”为 EIRP / (4π d²) 扣除 Ah + Av 后的值；靠近天线处为估算下限。"
  on-roof: "屋面"

figure:
  north: "南北向距离({unit})"
  east: "东西向距离({unit})"
  area: "区域平面图：方块为基站，圆点为保护目标"
  area-part: "区域平面图：最严重的 {count:,} 个基站（方块）和保护目标（圆点）"
  plan: "平面图"
  zone: "防护区"
  side: "侧视图，方位 {bearing}°（第 {row} 行）"
  lobe: "主瓣"
  close-excess: "本站预测超标范围"
  along: "地面水平分布，方位 {bearing}°"
  upward: "{point} 处的垂直分布（水平 {distance} 米）"
  envelope: "本站"
  main: "本站主瓣"
  limit: "本站限值"
  person: "按站立人体计"
  all: "所有基站"
  agreement: "实测值与预测值对比"
  equal: "1:1 线"
  horizontal: "实测水平分布（▲ 峰值；灰色为预测）"
  vertical: "实测垂直分布（▲ 峰值；灰色为预测）"
  area-buildings: "区域图：方块为基站，圆点为需要关注的位置"
  built: "建筑物"
  terrain: "地形"
  unknown-top: "高度未知"
  ratios: "占标率（公众限值）"
  n: "北"
  map-roof: "屋面：人体高度范围内的最大预测值"
  map-ground: "地面：人体高度范围内的最大预测值"
  map-wide: "周边屋面和地面上的限制区"
  edge-public: "公众限制区围挡线"
  edge-workers: "职业限制区标线"
  zone-public: "公众限制区"
  zone-workers: "职业限制区"
  antenna: "天线"
  planned: "拟建天线"
  built-beside: "剖面旁的建筑"
  section: "经 {number} 号天线、方位 {bearing}° 的剖面"
  ground: "地面"
  heads: "屋面以上 {height} m"

page:
  overview: "总览"
  made: "核查时间：{time}；评价标准：{rules}；资料：{files}"
  search: "搜索基站和保护目标"
  points: "受本站影响最大的保护目标"
  sheets: "已生成 {count:,} 个基站的单页。"
  more-sheets: "另有 {count:,} 个基站未生成单页，可用 --station 或 --all。"
  zoom-in: "放大"
  zoom-out: "缩小"
  zoom-all: "全图"
  zoom-how: "滚动滚轮或按 +、− 缩放；拖动或按方向键移动，同时按 Shift 可微调。单击某处或按回车键，可查看该处的对象。"
  show: "仅显示："
  shading: "灰色方格表示有建筑物。"
  points-how: "结论是该保护目标在全部基站共同作用下的结论；占标率只是本站的贡献，取其最大处的高度和距离，可能是估算上限，因而高于决定结论的占标率。"
  map-find: "在地图上查找"
  map-choice: "此处的对象"
  map-every-operator: "全部运营商"
  map-station: "基站"
  map-point: "保护目标"
  map-here: "就该地点答复居民"
  map-nothing: "地图上没有该名称的对象。"
  map-everywhere: "在全部基站和保护目标中查找"
  map-all: "全部"
  map-building: "打开此处的建筑"

reading-help:
  point_id: "监测点位的编号。重复监测值各占一行。"
  power_density: "监测值，如 1.123 或 <0.01。也可改填电场强度。"
  e_field: "以 V/m 计的监测值，可代替功率密度。"
  frequency: "所测频段。留空表示非选频式监测。"
  load: "监测时的负载（0 到 1）。留空则取基站的负载。"
  date: "日期，如 2026-03-15。"
  instrument: "仪器的名称或编号。"
  scenario: "监测时的应用场景，如数据传输。不同场景的监测值不取平均。"
  station_id: "所测基站的编号。各基站的监测点位分别编号时必须填写。"

measured:
  calculated: "预测结果：{reason}"
  measured-over: "监测值 {reading}。{prediction}"
  unreadable-reading: "有监测值无法使用，详见问题表。"
  measured-unsettled: "若折算到满负载，或全部来自同一来源，监测值可达{check}限值的 {ratio}。请在满负载下进行选频监测。"
  cleared-but-incomplete: "监测值较低，可排除预测超限，但附近有基站无法评估。"
  cleared: "监测值 {reading}，据此判定达标。{prediction}仅凭预测，最高可达限值的 {predicted}。"
  flawed: "监测值 {reading}。{prediction}该监测值不能据以判定达标：{flaw}。"
  not-allowed: "{disagreement}：监测值 {reading}。{prediction}按所用评价标准，监测值不能撤销该预测结论。"
  measured-within: "监测值 {reading}。{prediction}"
  no-reading: "该处没有监测值，也无法预测。"
  station-measured-over: "监测点位 {point} 的监测值为{check}限值的 {ratio}，主要贡献来自本站。"
  station-measured-unsettled: "监测点位 {point} 的监测值可能达到{check}限值的 {ratio}。请在满负载下进行选频监测。"
  station-cleared: "监测点位 {point} 的监测值 {reading}，可排除该处的预测超限。{prediction}其余保护目标均满足全部核查项。"
  measured-idle: "空载时的监测值无法折算到满负载。请在有负载时复测，或填写基站的 ssb_rb 和 total_rb。"
  station-measured-idle: "监测点位 {point} 的监测值是空载时测得的，无法折算到满负载。请在有负载时复测。"
  one: "{value}，为{check}限值（{limit}）的 {percent}%"
  sum: "各频段合计 {value}，为{check}限值的 {percent}%"
  nothing: "未检出"
  prediction: "该处预测值为 {value}。"
  over-share: "预测超过管理限值，实测未超标"
  over-limit: "预测超限，实测未超标"
  unusable: "监测值不能据以判定达标：{flaw}。"
  zero-reading: "监测值为 0，正常仪器不会如此。请填写实际数值，或按“<0.01”的形式填写检出限。"
  station-measured-low: "{disagreement}：监测点位 {point} 的监测值 {reading}。{prediction}"
  filed: "申报结论（{filed}）与核算结果不符。"
  uncertain: " 限值处于该监测值所声明的不确定度（{db} dB）范围之内。"
  with-uncertainty: " 按评价标准，该监测值已加上所声明的不确定度 {db} dB。"
  unchecked: "评价标准中没有适用于此处的强制性核查项。请查看关于评价标准的警告。"
  station-not-cleared: "监测点位 {point} 的监测值 {reading}。{prediction}该监测值不能据以判定达标：{flaw}。"

flaw:
  unreadable: "该监测值无法直接使用"
  copied: "数据雷同"
  stale: "已过期"
  future: "日期晚于核查日"
  zero: "监测值为 0，正常仪器不会如此"
  height: "未在最不利高度测量"
  not-low: "折算到满负载，并计入未测到的载波或频段后，可能超限"
  above-prediction: "高于预测值，申报数据或模型有误"
  place: "无法表明是在最不利位置测量的"
  undetected: "未检出，且未给出检出限"
  another-station: "未能覆盖此处预测超限的每个基站（各自的最不利位置和频段）"
  changed: "监测时天线参数尚未调整"
  limit-within-uncertainty: "限值处于其所声明的不确定度范围之内"

visit:
  measured: "实测超限"
  predicted: "预测值为限值的 {ratio}"
  understated: "申报距离偏小或申报结论与核算结果不符（{count} 项）"
  above_prediction: "实测高于预测（{count} 个）"
  copied: "数据雷同（{count} 个）"
  poor_data: "数据缺失或可疑"
  monitoring: "保护目标缺少有效监测（{count} 个）"
  sensitive_place: "邻近重点保护目标（{count} 个）"
  sample: "随机抽查"
  open_value: "是否超限取决于缺失或存疑的参数"
  ground: "地面处主瓣预测值为限值的 {ground}"
  together: "保护目标 {point} 处的叠加预测值为限值的 {ratio}，本站为主要来源之一"

by:
  operator: "运营商"
  filing: "申报文件"
  district: "区县"
  all: "全部"

status:
  missing: "无监测"
  stale: "监测已过期"
  unusable: "监测数据不可用"

declared:
  declared_distance_m: "水平防护距离"
  declared_vertical_distance_m: "垂直防护距离"
  declared_verdict: "结论"

split:
  title: "通信基站电磁辐射核查结果：{operator}"
  note: "本表只列出该运营商的基站。叠加值计入了所有运营商。"
  point: 他方保护目标 {number}
  reason: 结论取决于{point}，依据见占标率、核查项及待核实事项。
  neighbours: 仅邻站就已使某一保护目标超过限值，只调整本站无法使该保护目标达标。
  please-answer: 请填写“待核实”表的“答复”列，并将本工作簿发回。
  mixed: "另一份未注明运营商的文件中也有此编号的基站，两者已合并核查。"
  unnamed: "有 {count:,} 份文件未注明运营商，已按文件分别生成函件和工作簿。{advice.operator/files}"

diff:
  title: "两次核查之间的变化"
  old: "前次：{count:,} 个基站，评价标准 {rules}，核查日 {date}。"
  new: "本次：{count:,} 个基站，评价标准 {rules}，核查日 {date}。"
  stations: "有变化的基站：{count:,}"
  renumbered: "原编号 {name}，按位置匹配"
  moved: "位置移动 {metres} 米"
  figure: "{name} {old} -> {new}"
  rows: "各行的{name}有变化（原 {old} 行，现 {new} 行）"
  points: "有变化的保护目标：{count:,}"
  not-filed-title: "未申报"
  id: "编号"
  line: "{name}：{change}（{verdict}）"
  no-verdict: "各项结论均无变化。"
  rest: "另有 {count:,} 项，见变化明细表。"
  since-last-run: "与上次核查相比的变化"
  since-last-period: "与上一期相比的变化"
  old-plan: "前次核查的建设方案"
  new-plan: "本次核查的建设方案"

change:
  added: "新增"
  removed: "撤除"
  renumbered: "改号"
  moved: "移位"
  power: "功率(W)"
  gain: "增益(dBi)"
  loss: "损耗(dB)"
  height: "挂高(m)"
  tilt: "下倾角"
  azimuth: "方位角"
  band: "频段(MHz)"
  not-filed: "未申报"
  beamwidth: "半功率角"
  point-height: "离地高度(m)"
  top: "楼顶高度(m)"
  floors: "层数"
  distance: "水平距离(m)"
  bearing: "方位"
  below: "与天线的高差(m)"
  category: "类别"
  outline: "轮廓"

cause:
  inputs: "输入数据"
  rules: "规则、功率口径或日期"
  inputs and rules: 输入数据和规则
  version: "Mainlobe 版本"
  answers: 答复
  inputs and answers: 输入数据或答复
  answers and rules: 答复和规则

verify:
  files: "结果文件"
  files-agree: "全部 {count:,} 个文件及评价标准与记录的哈希值一致。"
  seal: "请另行保存 summary.json 的 SHA-256，可用于校验其余文件：{hash}"
  missing: "缺少 {file}。"
  changed: "{file} 在核查之后被改动过。"
  same: "{file} 未改动。"
  absent: "{file} 已不在原处，未核对其哈希值。"
  inputs: "输入文件"
  recomputed: "根据保存的台账重新计算"
  recomputed-agree: "{stations:,} 个基站和 {points:,} 个保护目标的结论与占标率均一致。"
  differs: "{name} 的结论或数值不一致：保存的为 {stored}，重算为 {fresh}。"
  agrees: "核验通过。"
  disagrees: "核验未通过。"
  ground: "该次核查早于地面处的核查功能。如现在重新核查，{count:,} 个基站需在地面处监测，如 {name}。"

instrument:
  title: "仪器核查"
  tolerance: "每项误差都不超过 {tolerance} 才算合格。"
  fit: "回归：{line}，R² = {r2}。R² 高只说明线性好，不说明准确。"

topic:
  power: 发射功率
  gain: 天线增益
  downtilt: 下倾角
  azimuth: 方位角
  h_beamwidth: 水平半功率角
  v_beamwidth: 垂直半功率角
  antenna_length: "天线长度"
  h_steering: "水平扫描范围"
  v_steering: "垂直扫描范围"
  height: 天线挂高
  ground_elevation: 地面海拔
  copy: 可能重复申报的数据行
  site_id: 站址编码
  point_height: 保护目标高度
  unknown: "缺失或存疑的参数"
  station: 基站 {station}
  neighbour: 邻站
  comma: "、"
  top_height: "建筑高度"
  blocker_height: "中间建筑的高度"
  technology: "制式"
  operator: "运营商份额"

field:
  row: 数据行
  station_id: 基站编号
  point_id: 保护目标编号
  name: 名称
  operator: 运营商
  site_id: 站址编码
  antenna_id: 天线编号
  category: 类别
  assumed: 假定项
  frequency: 发射频率
  band: 频段
  earfcn: LTE 频点
  nr_arfcn: NR 频点
  channel: 频点
  power: 发射功率
  gain: 天线增益
  eirp: EIRP
  erp: ERP
  loss: 馈线损耗
  load: 负载
  duty_cycle: 占空比
  power_reduction: 功率折减系数
  total_rb: 总RB数
  ssb_rb: SSB RB数
  latitude: 纬度和经度
  longitude: 经度
  x: x 和 y 坐标
  y: y 坐标
  height: 离地高度
  ground_elevation: 地面海拔
  azimuth: 方位角
  downtilt: 总下倾角
  mechanical_tilt: 机械下倾角
  electrical_tilt: 电子下倾角
  preset_tilt: 预置下倾角
  h_beamwidth: 水平半功率角
  v_beamwidth: 垂直半功率角
  indoor: 是否室分
  status: 建设状态
  pattern_file: 方向图文件
  antenna_model: 天线型号
  antenna_length: 天线长度
  antenna_width: "天线宽度"
  h_steering: 水平扫描范围
  v_steering: 垂直扫描范围
  distance: 水平距离
  vertical_distance: 垂直距离
  bearing: 相对方位
  material: 墙体材料
  top_height: 建筑高度
  floors: 层数
  floor_height: 层高
  footprint: 建筑轮廓
  district: 区县
  declared_distance: 申报防护距离
  declared_vertical_distance: 申报垂直防护距离
  declared_verdict: 申报结论
  power_density: 功率密度
  e_field: 电场强度
  date: 监测日期
  instrument: 监测仪器
  cell_id: 小区标识
  network_code: 网络码
  builder: 承建方
  shared: 是否共建共享
  uploaded: 上报日期
  technology: 制式
  power_per_channel: 单通道功率
  power_per_carrier: 单载波功率
  channels: 通道数
  carriers: 载波数
  height_above_sea: 绝对高度
  digital_azimuth: 数字方位角
  digital_tilt: 数字下倾角
  floor: 所在楼层
  station_name: "基站名称"
  registration: "备案号"
  reading: "监测值"
  percent_of_limit: "占标率"
  band_from: "频率下限"
  band_to: "频率上限"
  uncertainty: "不确定度"
  scenario: "应用场景"
  top_above_sea: "楼顶海拔"
  part_of: "所属建筑"
  roof_access: "屋顶是否可达"
  solid: "是否遮挡"
  site_factor: "站址环境系数"
  indoors: "室内外标记"
  change: "方案变更"
  old_frequency: "原频率"
  old_azimuth: "原方位角"
  old_height: "原挂高"
  old_power: "原功率"
  which: "第几行"

question:
  unit: （单位：{unit}）
  several: 只填一个值即适用于全部 {count} 行天线数据；也可按行及方位角的顺序逐一填写，用分号分隔。
  missing-tilt: "{field}是多少？请填数值{unit}，向下为正；也可填范围，如 2~12。"
  missing-azimuth: 方位角是多少？请填自正北顺时针的数值{unit}，或填“全向”。
  missing-h-beamwidth: 水平半功率角是多少？请填数值{unit}，如 65。
  missing-v-beamwidth: 垂直半功率角是多少？请填数值{unit}，如 7。
  missing-height: 天线挂高（离地）是多少？请填数值{unit}。
  missing-length: "天线长度（抛物面天线为口径）是多少？请填数值{unit}，如 1.4。"
  missing-h-steering: "该方向图只是阵列天线的一个波束。波束向方位角两侧最多扫描多少？请填数值{unit}，如 60；固定波束填 0。"
  missing-v-steering: "该方向图只是阵列天线的一个波束。波束在下倾角上下最多扫描多少？请填数值{unit}，如 15；固定波束填 0。"
  beam-gain: "该方向图是偏离法线的波束，增益因此降低。该天线的最大增益是多少？请填数值{unit}。"
  tilt-sign: “{column}”中多数角度读作上倾。这些天线实际是否为下倾（即应取相反符号）？请答“是”或“否”。
  impossible-gain: 此类天线不可能有这样的增益。实际增益是多少？请填数值{unit}。
  placeholder-gain: 室外定向天线的这一增益疑为占位值。实际增益是多少？请填数值{unit}。
  power-per-channel: “{message}”是否为单通道功率，需乘以通道数？请答“是”；若已是总功率，请答“否”。
  power-per-carrier: “{message}”是否为单载波功率，需乘以“{column}”中的载波数？请答“是”；若已是总功率，请答“否”。
  unread-column: “{column}”列未被读取。它是否影响{field}？请答“否”“替换”或“相加”。
  unknown-column: "“{column}”列未读取，但其数值可能是{holds}。是否如此？请答“是”{others}；若不是，请答“否”。"
  unknown-height: "“{column}”列未读取，但其数值可能是保护目标的离地高度。是否如此？请答“是”{others}；若不是，请答“否”。"
  impossible-slope: 按该地面海拔计算的坡度不合理。实际地面海拔是多少？请填数值{unit}。
  repeated-row: 这些行与前面的行完全相同。是否为重复申报？请答“是”；若为另外的载波，请答“否”。
  filed-twice: "{file} 和 {message} 中这些载波的参数不同。以 {file} 为准请答“更新”，以 {message} 为准请答“重复”，两者均计入请答“都有”。"
  shared-antenna: "{message} 中另一基站有位置、挂高、方位角和频率均相同的天线。二者是否为同一发射机？请答“是”或“否”。"
  shared-site: "{radius} m 以内有站址编码不同的塔杆。二者是否为同一站址？请答“是”或“否”。"
  unreadable-cell: "{message}{field}应为多少？请填写{unit}。"
  unclear-unit: “{column}”中数值的单位是什么？请从以下选项中选填：{units}。
  unusable-position: "{message}请依次填写{field}，用分号分隔。"
  broken-row: "{message}此项无法在此答复，请更正文件后重新提交。"
  degrees: 度
  missing-count: 功率是单个通道或载波的功率，{field}是多少？请填整数。
  several-powers: “{column}”的单元格中有多个功率。若它们共同馈入一副天线，请答“相加”；若各自对应一副天线，请答“各自”。
  power-per-band: 多个频段只填了一个功率。每个频段的功率是多少？请填数值{unit}。
  missing-digital-setting: "{field}无法读取，应为多少？请填数值{unit}；波束未偏转的，请填 0。"
  tilt-pair: 这两个下倾角可能是两种设置，也可能分别是机械和电下倾角。总下倾角是多少？请填数值{unit}，或 2~12 这样的范围。
  point-height: 根据楼层或保护目标描述，其高度不能确定。保护目标离地高度是多少？请填数值{unit}。
  drop-sign: “{column}”中多数为负值。负值是否表示保护目标低于天线？请答“是”或“否”。
  pattern-choice: 有多个方向图适用于该天线。应采用哪个文件？请填文件名。
  unclear-column: "{message}该列是否为{holds}？请答“是”{others}；若不应采用该列，请答“否”。"
  axes-order: "{message}X 是否为北坐标、Y 为东坐标？请答“是”；若 X 为东坐标，请答“否”。"
  deleted-sheet: 工作表“{message}”中的小区是否在用？请答“是”或“否”。
  same-station: 该基站与同一位置的“{message}”是否为同一基站？请答“是”或“否”。
  missing-building-height: "该建筑离地多高？请填数值{unit}。"
  antenna-inside: "按申报值，天线位于建筑 {message} 内部或紧贴该建筑。天线挂高（离地，而非离屋面）是多少？请填数值{unit}。若申报的挂高无误，请更正位置或建筑高度，或到该处实测。"
  missing-technology: "该载波属于哪种制式？请填 2G、3G、4G、5G，微波链路填 link。"
  maybe-link: "该载波是否为微波链路（有核查项不计入链路）？请答“微波”，或填其制式，如 5G。"
  gain-for-power: "天线增益是多少？豁免按输入功率判定，而申报中只有辐射功率。请填写数值{unit}。"
  no-quota: "这些基站使用哪家运营商的份额？评价标准列有 {message} 的份额。请更正文件中的运营商，或把该名称加入评价标准。"
  indoor-inside: "该室内分布系统的天线位于 {message} 内何处？目前按集中全部功率的单副天线计算。请逐副填报天线的功率和位置，或在该处实测。"
  overlapping-files: "{files} 列有部分相同的基站。以哪个文件为准？请答文件名 {choices}，另一个文件将整份不计入；两个文件都有效则答“都有”。"
  low-antenna: "按申报的挂高，天线主瓣在地面处预测超限。天线距地面（而非楼顶）多高？请填写高度{unit}。"

taken-as:
  missing-tilt: 已申报部分之外 {low}~{high}°
  missing-azimuth: 任意方向
  missing-h-beamwidth: "{low}~{high}°"
  missing-v-beamwidth: 按增益估算值的 {low}%~{high}%
  missing-height: 任意高度
  missing-length: "波束宽度和增益所需尺寸的 {low}%~{high}%"
  missing-h-steering: "{low}°~{high}°"
  missing-v-steering: "{low}°~{high}°"
  beam-gain: "{low}~{high} dBi"
  tilt-sign: 正负均可能
  impossible-gain: "{low}~{high} dBi"
  placeholder-gain: "{low}~{high} dBi"
  power-per-channel: 功率的 {low}~{high} 倍
  power-per-carrier: 功率的 {low}~{high} 倍
  unread-column: 从已读取的值到按该列修正后的值
  unknown-column: "采用或不采用该列"
  unknown-height: "从地面站立的人，到该列所示的高度"
  impossible-slope: 平地或申报值
  repeated-row: 计一次或两次
  filed-twice: 计一次或两次
  shared-antenna: 计一次或两次
  shared-site: 一个或两个站址
  unreadable-cell: 有保守取值时取保守值，否则不予评估
  unclear-unit: 有保守取值时取保守值，否则不予评估
  unusable-position: 无位置
  broken-row: 不予评估
  missing-count: "{low}~{high}"
  several-powers: 从其中一个到全部之和
  power-per-band: 各频段共用，或每个频段均为此值
  missing-digital-setting: 任意方向
  tilt-pair: 两者之间，直至两者之和
  point-height: "{low}~{high} m"
  drop-sign: 正负两种含义
  pattern-choice: 其中任一方向图
  unclear-column: 有保守取值时取保守值，否则不予评估
  axes-order: 无坐标
  deleted-sheet: 在用或不在用
  same-station: 一个或两个基站
  missing-building-height: "一层至天线高度"
  antenna-inside: "{low}~{high} m，在建筑内部或之外"
  missing-technology: "2G 至 5G 中的任一种"
  maybe-link: "是或不是微波链路"
  gain-for-power: "0 至 30 dBi"
  no-quota: "任一份额"
  indoor-inside: "位于建筑物内部，或在其外"
  overlapping-files: "任一文件，或两者均计入"
  low-antenna: "按申报值"

doubt:
  words: "无法理解与它有关的文字：“{words}”"
  feet: "表头未注明单位，而坐标系 {name} 不以米为单位"
  high-masts: "多数天线的挂高将超过 {figure} m，该列可能是海拔高度或以英尺为单位"
  low-masts: "多数板状天线的挂高将不足 {figure} m，该列可能是天线长度或高出屋面的高度"
  strong-powers: "按 {unit} 计，许多数值将超过 {figure} W，该列可能使用了其他单位，或为辐射功率"
  weak-powers: "按 {unit} 计，多数宏站的功率将不足 {figure} W，该列可能使用了其他单位，或只是功率的一部分"
  second-position: "“{column}”中的格网坐标指向别处"
  other-datum: "按“{column}”中的格网坐标，经纬度属于另一大地基准（{name}）"
  no-datum: "请更正其中之一。"
  datum: "按该格网自身的大地基准，两者一致。{advice.crs/datum}"
  band: "该列与仪器的各频段相邻，可能是又一个频段"
  radiated: "表头指的是辐射功率，表头对照却把它指定为发射功率"

holds:
  power: 全部通道、整个带宽的总功率
  eirp: 全部通道、整个带宽的等效全向辐射功率
  erp: 全部通道、整个带宽的有效辐射功率
  gain: 天线的最大增益
  height: 离地高度
  ground_elevation: 地面的海拔高度
  latitude: 纬度（以度计，北纬为正）
  longitude: 经度（以度计，东经为正）
  x: 东坐标
  y: 北坐标
  azimuth: 自真北顺时针的方位角
  downtilt: 总下倾角（向下为正）
  frequency: 下行频率
  vertical_distance: 低于天线的垂直距离
  distance: 与天线的水平距离
  power_density: 实测功率密度
  e_field: 实测电场强度
  indoor: 室分标记（“是”为室分）

otherwise:
  power: "（单位与读入的一致），或填其单位；若为单通道、单载波或辐射功率，请答“每通道”“每载波”“EIRP”或“ERP”"
  eirp: "，或填其单位"
  erp: "，或填其单位"
  point-height: "（单位为米），或填其单位；若为其他含义，请答“楼层”“层数”“楼高”“垂直距离”或“海拔”"
  height: （单位为米），或填其单位；若为海拔高度，请答“海拔”
  distance: （单位为米），或填其单位
  vertical_distance: （单位为米），或填其单位
  ground_elevation: （单位为米），或填其单位
  top_height: （单位为米），或填其单位
  latitude: "；若为连写的度分秒，请答“度分秒”"
  longitude: "；若为连写的度分秒，请答“度分秒”"

starter:
  note: "{file} 的表头对照。请逐行查看以 # 开头的行：若其表头的内容与行末说明一致，删去行首的 #；缺少表头的，从文末清单中选填。名称的结尾是数值的单位，如 power_w、power_dbm。"
  crs: 仅当坐标取自国内网络地图时使用；也可填 bd09 或 EPSG 代码
  understood: 以下内容已识别，无需填写：{names}。
  unit: "；请把 UNIT 换成以下之一：{units}"
  order: "；请核对它是第几部分"
  unused: 尚未使用的表头及其第一个值：
  more: 另有 {count} 个，可用 mainlobe inspect 查看
  join: 若这些表应关联起来；第一张表每个载波一行

unlisted:
  at: "（监测点位 {point}）"
  dated: "，监测日期 {date}"
  together: "与同时监测的其他频段合计，为{check}限值的 {ratio}"
  station-measured-over: "实测超限{point}：{reading}。"
  unreadable-reading: "有监测值无法使用{point}，详见问题表及监测数据的备注。"
  unmeasured-point: "缺少监测值{point}。"
  station-measured-unsettled: "有监测值{point}在满负载时或对单一来源而言可能超限。请在满负载下进行选频监测。"
  measured-within: "各监测值均达标。占标率最高者{point}：{reading}。"
  no-current-reading: "各监测值均未超标，但没有日期在近 {days} 天内的监测值。"
  no-reading: "该基站列于名单，但既无监测值，也无天线参数。"
  copied: "部分监测数据雷同。"
  highest: "监测最大值 {value}{point}{date}。"

rate:
  registration: "备案率"
  monitoring: "需检测基站检测率"
  publication: "信息公开率"
  compliance: "监测达标率"
  complaints: "信访办结率"

rate-line:
  registration: "备案率 {share}%：{among:,} 个基站中，{counted:,} 个有备案号。"
  monitoring: "需检测基站检测率 {share}%：{among:,} 个需检测的基站中，{counted:,} 个有有效监测值。"
  publication: "信息公开率 {share}%：{among:,} 个已监测的基站中，{counted:,} 个已公示。"
  compliance: "监测达标率 {share}%：{among:,} 个已监测的基站中，{counted:,} 个的监测值全部达标。"

decided_by:
  reading: "监测值"
  calculation: "预测值"

slip:
  mark: " 如确属本意，请在该行末尾加上： # meant: {code}"
  likely-unit: "是否应为 {figure} {unit}（即 {key}）？"
  likely-figure: "是否应为 {likely}？"
  check-the-figure: "请核对数值及其单位。"
  known-categories: "现有类别：{names}。"
  fraction/large: "这表示允许达到限值的 {value} 倍。是否应为 {value}% 或 1/{value}？"
  fraction/small: "这表示只允许达到限值的 {percent}%。是否应为 {likely}%？"
  shares: "各份额按功率合计为限值的 {percent}%。请逐项核对，并确认其按功率还是按场强计。"
  columns: "折算为功率密度后，与 {other} 相差 {factor} 倍，超出舍入范围。请核对单位：1 W/m² 等于 100 µW/cm² 或 0.1 mW/cm²。"
  power-of-f: "“{formula}”会先乘方、后相除。是否应为“{likely}”？"
  far-off/any: "折合 {limit} W/m²，高于通常的职业曝露限值。{hint}"
  far-off/above-neighbour: "按功率计，此值是相邻行的 {factor} 倍。{hint}"
  far-off/below-neighbour: "按功率计，此值仅为相邻行的 1/{factor}。{hint}"
  far-off/above-parent: "按功率计，此值最高达其所依据数值的 {factor} 倍。{hint}"
  far-off/below-parent: "按功率计，此值仅为其所依据数值的 1/{factor}。{hint}"
  step: "在 {edge} MHz 处限值由 {below} 跳变为 {above}，而上级评价标准在此并无跳变。请对照标准核对相邻两行。"
  ghz: "此范围为 {low} 至 {high} MHz，低于基站所用频段。若本意是 GHz，请写作 {likely_low} 和 {likely_high}。"
  ghz/khz: "此范围为 {low} 至 {high} MHz，高于全部无线电频段。若本意是 kHz，请写作 {likely_low} 和 {likely_high}。"
  ghz/edge: "较宽的限值自 {edge} MHz 起适用，因而覆盖所有基站。若本意是 GHz，请写作 {likely}。"
  unusual/metres: "此值为 {value} m，通常为 {low} 至 {high} m。{hint}"
  unusual/figure: "此值为 {value}，通常为 {low} 至 {high}。{hint}"
  far-date/effective_from: "{day} 在 {years} 年之后，此前该项不会生效。{hint}"
  far-date/effective_to: "{day} 在 {years} 年之后，此前该项将一直有效。{hint}"
  never-applies/both: "{names} 同时出现在 when 和 unless 中，该项对其永远不会适用。请只保留一处。"
  never-applies/covered: "此条件排除了该项针对的全部对象，该项永远不会适用。请对照检查 when 与 unless。"
  never-applies/table: "限值表的范围为 {low} 至 {high} MHz，该项永远不会适用。请以 MHz 填写范围。"
  never-applies/dates: "该核查项的有效期不在评价标准的有效期内，永远不会适用。请核对两处日期。"
  never-applies/outdoors: "这些类别均在室外，该项永远不会适用。请删去 indoors，或改用其他类别。"
  never-applies/class: "所有基站都符合上面的类别 {other}，不会有基站归入本类。请把该类别放在最后。"
  never-binds: "在本项适用的所有情形下，核查项 {other} 都更严，本项永远不起作用。{hint}"
  never-binds/fraction: "在本项适用的所有情形下，核查项 {other} 都更严，本项永远不起作用。请核对两项的比例和条件。"
  never-binds/plain: "核查项 {other} 已对同样的辐射源执行相同或更严的限值，本项永远不起作用。是否漏写了 fraction 或 limits？"
  action: "只要写了 action，该项即为建议性，写成“{action}”时超限仍判为达标。如需强制执行，请删去 action。"
  narrowed: "核查项 {name} 现在只在此条件下适用，其他地方没有限制叠加值的核查项；没有核查项适用的保护目标判为资料不全。若要对部分场所从严，请另起名称新增核查项。"
  scope: "范围为 {scope} 时，没有强制性核查项叠加全部基站，叠加值超标也可能判为达标。是否本应另起名称新增核查项？"
  default: "凡未填报 {name} 的数据行，功率都按 {value} 倍计算，低频段的无源天线也不例外。请加上 from_mhz，或删去 default。"
  reflection: "该系数作用于功率，而 {value} 是作用于场强的常用系数。是否应为 {likely}？"
  lifted: "豁免项 {exemption} 会一并免除此退让距离，低功率基站将不受其约束。如需保留，请添加 exemptions: {{{exemption}: {{lifts: [{others}]}}}}。"
  category: "“{name}”会被当作新类别，已有类别 {likely} 的保护目标不属于它。是否应为 {likely}？"
  category/unknown: "没有类别“{name}”。{hint}"
  category/unused: "没有核查项用到“{name}”，但它占用了某个在用类别的名称词，相应保护目标适用的核查项会因此改变。请把这些词放回该类别。"
  material: "已有材料 {likely} 的保护目标不会计入此损耗。“{name}”是否应为 {likely}？"
  remove: "上级评价标准在此处没有可删除的内容，remove 会被当作普通文字。请核对键名，或删去此行。"
  far-off/below-any: "折合 {limit} W/m²，远低于通常的限值。{hint}"

sentence:
  between: ""
  stop: "。"
  and: "{first}和{last}"
  or: "{first}或{last}"
  source: "依据：{source}"
  no-source: "未注明依据"
  limit-must: "在{where}，{who}产生的曝露水平不得超过{limit}。"
  limit-should: "在{where}，{who}产生的曝露水平不宜超过{limit}。"
  setback-must: "每个基站与{where}应{distance}。"
  setback-should: "每个基站与{where}宜{distance}。"
  ban-must: "{who}{case}一律禁止，与曝露水平无关。"
  ban-should: "{who}{case}予以标记，与曝露水平无关。"
  any-antenna: "天线"
  any-station: "基站"
  any-operator: "运营商在同一站址的设施"
  any-site: "站址"
  from-antenna: "每副天线单独"
  from-station: "每个基站单独"
  from-operator: "每家运营商在同一站址的天线"
  from-site: "同一站址的全部天线"
  from-network: "每家运营商全部站址的天线"
  from-all: "全部基站共同"
  within: "{distance} m 以内的{who}"
  every-point: "每个保护目标"
  every-place: "每处{places}"
  indoors: "室内的{where}"
  outdoors: "室外的{where}"
  except: "{where}（{places}除外）"
  unknown-place: "类别不明的保护目标适用全部核查项。"
  main-table: "主限值表所列限值"
  own-table: "本项限值表所列限值"
  fraction-power: "{limit}的 {fraction}（按功率密度计）"
  fraction-field: "{limit}的 {fraction}（按场强计）"
  share-power: "{limit}中该运营商的份额（按功率密度计）"
  share-field: "{limit}中该运营商的份额（按场强计）"
  shares: "各家份额为：{shares}。"
  others: "其他运营商"
  no-share: "其他运营商仅在低于最小份额时达标，高于最大份额时为预测超限。"
  summed-by: "多个频率叠加时，按表中的{quantity}求和。"
  without: "制式为 {names} 的载波不计入。"
  body-mean: "该限值针对站立人体的平均值。"
  more-than: "相距 {distance} m 以上（不含本数）"
  or-heights: "{distance}，且不小于其高度的 {times} 倍"
  when: "仅适用于{terms}。"
  unless: "不适用于{terms}。"
  dates: "有效期：{dates}。"
  advisory: "本项不改变结论，仅提示“{action}”。"
  exempt: "{who}的功率{under}下列数值时，基站予以豁免：{thresholds}。"
  class: "{who}的功率{under}：{thresholds}。"
  exempt-any: "不论功率大小，基站予以豁免。"
  class-any: "功率不限。"
  of-antenna: "每副天线"
  of-station: "全部天线合计"
  of-operator: "该运营商在同一站址的天线合计"
  of-site: "同一站址全部天线合计"
  under: "低于"
  at-most: "不超过"
  erp_w: "ERP {figure} W"
  eirp_w: "EIRP {figure} W"
  power_w: "输入功率 {figure} W"
  over: "（{low} 至 {high} MHz）"
  distance-r: "R 为天线到最近的已列保护目标或天线正下方人员的距离（m），f 以 MHz 计。"
  beyond: "已列保护目标及天线正下方的人员与天线的距离均不得小于 {distance} m。"
  lifts: "免除的核查项：{checks}。"
  lifts-none: "不免除任何核查项，仅将基站标为豁免。"
  rings: "按外缘为 {edges} m 的各环带，给出每个站址在平地上方 {height} m 处的最大曝露水平。"
  governs: "f 以 MHz 计。同一行给出多个量时，以{quantity}为准。"
  edges-stricter: "两行交界的频率取较严者。"
  edges-lower-band: "各行包含其上限频率。"
  edges-upper-band: "各行包含其下限频率。"
  it: "其"
  the-antenna: "天线"
  the-station: "基站"
  the-site: "站址"
  if: "在{terms}下"

quantity:
  power_density: "功率密度"
  e_field: "电场强度"
  h_field: "磁场强度"

method:
  model: "每副天线在所有方向均按最大增益计。"
  near_field_model: "天线附近的曝露按{value}计算。"
  reflection: "计入地面反射，功率密度乘以 {value}。"
  reflection_bands: "部分频段的反射系数更大：{value}。"
  total_cap_db: "偏离天线主轴的方向衰减最多计 {value} dB。"
  building_loss_db: "室内保护目标计入墙体损耗：{value}。"
  roof_loss_db: "对楼顶的天线，屋面损耗计 {value} dB。"
  duty_cycle: "可计入申报的占空比，最低为 {value}。"
  power_reduction: "可计入申报的功率折减系数，最低为 {value}。"
  site_factor: "场强和距离乘以站址环境系数，未填报时取 {value}。"
  calculation_is_final: "以计算结果为准，不再要求实测。"
  indoor: "室内分布系统不论功率大小均不计入。"
  indoor_loss_db: "室内分布系统计入 {value} dB 损耗。"

place:
  home: "住宅"
  school: "学校"
  nursery: "幼儿园"
  hospital: "医院"
  care-home: "养老院"
  workplace: "工作场所"
  playground: "操场"
  street: "道路"
  park: "公园"
  garden: "花园"
  balcony: "阳台"

material:
  concrete: "混凝土"
  metal: "金属"
  brick: "砖墙"
  wood: "木结构"
  glass: "玻璃"

label:
  latitude: "纬度"
  x: "东坐标"
  y: "北坐标"
  indoors: "室内外"
  earfcn: "EARFCN"
  nr_arfcn: "NR-ARFCN"
  roof_access: "屋顶可达"

unit-word:
  linear: "倍数"

conclusion:
  title: "核查结论"
  stations: "本次共核查 {count:,} 个基站：{outcomes}。"
  points: "共涉及 {count:,} 个环境保护目标：{outcomes}。"
  measured-points: "共有 {count:,} 个监测点位：{outcomes}。"
  and: "{first}，{last}"
  measured: "{count:,} 个实测超限"
  predicted: "{count:,} 个预测超限"
  sited: "{count:,} 个不符合退让距离或禁止性规定"
  INCOMPLETE: "{count:,} 个因资料不全暂无结论"
  MEASURE: "{count:,} 个需实测"
  EXEMPT: "{count:,} 个豁免"
  PASS: "{count:,} 个满足限值要求"
  trial: "本结果为建设方案的试算，不代表基站现状或申报参数下的情况。"
  gaps: "部分资料未能计入，实际曝露水平可能高于所列数值。"
  estimate: "预测值为针对所列保护目标的理论估算值，实际值可能更高，不作为是否违法的认定。"
  readings: "以上仅为所提供监测值与限值的比较，不作为是否违法的认定。"
  closed-roofs: "贵单位有 {count:,} 个基站附近的屋面按公众不能进入处理，但可能超过限值：{names}。请禁止公众进入，并告知屋面作业人员。"
  stations-alone: "其中 {count:,} 个达标基站的评价范围内没有列出的保护目标。"
  points-alone: "其中 {count:,} 个达标保护目标的范围内没有列出的基站。"
  supplied: "{count:,} 个基站的结果基于假定值：{what}。"

step:
  title: "下一步工作"
  see: "详见“{sheet}”表。"
  and-others: "{names} 等"
  gaps: "补齐、更正或纳入未计入的资料，然后重新核查。"
  measured: "对实测超限的 {count:,} 个基站降低曝露水平并复测：{names}。"
  predicted: "核实 {count:,} 个预测超限基站的参数，再调整天线或开展现场监测：{names}。"
  sited: "复核不符合退让距离或禁止性规定的 {count:,} 个基站的选址：{names}。"
  points: "查明 {count:,} 处超限位置的辐射来源：{names}。"
  answer: "取得 {count:,} 项待核实事项的答复，并据此重新核查。"
  correct: "有 {count:,} 项待核实事项无法通过答复解决，请更正申报文件。"
  measure: "对计算无法得出结论的 {count:,} 处开展现场监测：{names}。"
  unsettled: "补齐 {count:,} 个基站缺少的监测值或参数：{names}。"
  no-points: "补充基站周边的住宅、学校、医院等环境保护目标后重新核查；没有保护目标，基站无法判为达标。"
  declared: "核对与核算结果不符的 {count:,} 项申报内容。"
  monitor: "对邻近基站且缺少有效监测的 {count:,} 处安排监测。"
  inspect: "参照建议抽查的 {count:,} 个基站安排现场检查。"
  nothing: "就所列基站和保护目标而言，暂无需要处理的事项。"
  reply: "答复 {count:,} 项待核实事项。"
  measure-near: "对计算无法得出结论的 {count:,} 个基站开展现场监测：{names}。"
  ground: "核实 {count:,} 个主瓣在地面处预测超限的基站的挂高和下倾角，并在该处监测：{names}。"
  zones: "在限制区所及的 {count:,} 处屋面设置标志和围挡：{names}。"
  fence: "围挡 {count:,} 个站址的地面限制区，或在该处监测：{names}。"
  plan: "对方案不可行的 {count:,} 个基站降低功率或修改方案：{names}。"
  if-assumed: "结果以所列假设为前提，请核对这些假设是否属实。各基站和保护目标无需其他处理。"
  assumed: "提供 {count:,} 个基站的实际参数，以替代假定值：{names}。"
  assumed-points: "提供 {count:,} 个保护目标的实际数据，以替代假定值：{names}。"
  advised-monitor: "按评价标准的要求，对 {count:,} 个基站开展监测：{names}。"
  advised-document: "按评价标准的要求，对 {count:,} 个基站作出备案说明：{names}。"
  advised-study: "按评价标准的要求，对 {count:,} 个基站作进一步评估：{names}。"
  advised-monitor-at: "按评价标准的要求，对 {count:,} 个保护目标开展监测：{names}。"
  advised-document-at: "按评价标准的要求，对 {count:,} 个保护目标作出备案说明：{names}。"
  advised-study-at: "按评价标准的要求，对 {count:,} 个保护目标作进一步评估：{names}。"

document:
  alike: "另有 {count:,} 个理由相同，详见结果工作簿：{reason}"
  date: "{year}年{month}月{day}日"
  more: "另有 {count:,} 项，详见工作簿。"
  fill-in: "请在“答复”栏填写，并将本函的 Word 文档发回。"
  stations: "需关注的基站"
  points: "需关注的位置"
  changes: "可任选的调整"
  eirp: "等效全向辐射功率 EIRP = P × 10^((G − 损耗) / 10)。式中 P 为功率（W），G 为天线增益（dBi），损耗为馈线损耗（dB）。t 为下倾角，v 为垂直半功率角。"
  distances: "直线、水平和垂直防护距离分别为："
  more-sites: "已为最不利的 {most} 个站址生成评估报告，另有 {count:,} 个站址未生成。如有需要，请运行：mainlobe report --format docx --station 基站编号"
  what-to-do: "应采取的措施"
  advised: "不论结论如何均须办理的事项"
  assumed-stations: "{count:,} 个基站（{names}）：{what}。"
  assumed-points: "{count:,} 个保护目标（{names}）：{what}。"
  assumed-of-others: "计入叠加值的其他运营商基站，有部分参数为假定值。"

# Each of these sentences tells of an option, and is named after its flag. The app shows a control
# in its place, and a paper for an operator leaves it out.
advice:
  as-of: "日期用 --as-of 指定。"
  assume: "也可使用 --assume。"
  assume/gain_dbi: "也可加上 --assume 天线增益dBi=数值。"
  assume/power_w: "也可加上 --assume 标称功率W=数值。"
  crs/datum: "请加上 --crs \"{file}={name}\"。"
  crs/file: "然后加上 --crs \"{name}=坐标系\"。"
  crs/other: "也可用 --crs 指定正确的坐标系。"
  crs/plane: "也可用 --crs 文件=EPSG:代码 指定 x、y 的坐标系。"
  crs/position: "GPS 坐标加 --crs wgs84，高德、腾讯地图加 --crs gcj02，百度地图加 --crs bd09。"
  crs/stations: "请用 --crs 指定基站的坐标系。"
  crs/wgs84: "若是经纬度，请加上 --crs wgs84。"
  encoding: "也可用 --encoding 指定编码。"
  operator: "请加上 --operator 名称 重新添加。"
  operator/example: "例如 --operator 移动.xlsx=中国移动。"
  operator/files: "可用 --operator 文件=名称 指明运营商。"
  out: "请用 --out 另选文件夹。"
  out/or: "也可用 --out 另选文件夹。"
  out/status: "可用 --out 文件夹 导出。"
  patterns: "也可用 --patterns 指定其文件夹。"
  points: "若不是，请用 --points 指定。"
  profile: "也可用 --profile 映射。"
  profile/or-template: "模板可用 mainlobe template 生成，也可用 --profile 映射您的表头。"
  replaces: "若新文件是重新申报，请加上 --replaces \"{old}\" 重新添加。"
  rules: "请用 --rules 指定。"
  rules/only: "只有用 --rules 指定后才会采用。"
  skip-sheet/deleted: "如不应计入，请加上 --skip-sheet \"{name}\"。"
  skip-sheet/lacking: "若该工作表无需核查，请加上 --skip-sheet \"{name}\"。"
  skip-sheet/unknown: "若不是，请加上 --skip-sheet \"{name}\"。"
  terrain: "也可去掉 --terrain。"
  unit: "也可加上 --unit {field}=单位。"
  unit/custom: "如需明确，请加上 --unit {field}=dBi 或 --unit {field}=linear。"
  unit/percent_of_limit: "也可加 --unit percent_of_limit=单位（{units}）运行。"
  unit/terrain: "请加上 --unit terrain=ft 或 --unit terrain=m。"
  unit/x: "若是米，请加上 --unit x=m。"
  write-profile: "对同样的文件运行 mainlobe inspect 并加上 --write-profile 名称.yaml，可生成表头对照的初稿。"
  write-profile/unknown: "若其中确有表格，请用 --write-profile 建立映射。"

trial:
  station: "本站"
  points: "受影响的保护目标（计入全部基站）"
  no-point: "各保护目标的曝露水平均无变化。"
  neighbours: "其他基站按现状判定。此前调整过的基站若与本站共同影响某处，其结论也可能变化。"
  old_verdict: "当前结论"
  new_verdict: "调整后结论"
  old_ratio: "当前占标率"
  new_ratio: "调整后占标率"
  hardly: "最后 {count:,} 栋建筑的变化小于 0.5%，占标率按原值列出。"
  set: "{station}，{mhz} MHz，方位角 {azimuth}°：{values}"
  add: "{station}，新增天线：{values}"
  remove: "{station}，{mhz} MHz，方位角 {azimuth}°：拆除"
  own: "本站在决定结论的保护目标处的占标率"
  own-how: "每行的两个数值都是本站单独在该保护目标内的最大值，含旁瓣余量。"

role:
  files: "基站、保护目标或监测数据（按表头识别）"
  points: "环境保护目标"
  measurements: "监测数据"
  buildings: "建筑图层"
  terrain: "地形模型"
  patterns: "厂家方向图"
  answers: "待核实事项的答复"
  profile: "表头对照"
  rules: "评价标准"
  templates: "Word 信笺或模板"
  unused: "不使用"
  plan: "建设方案"

download:
  workbook: "结果工作簿"
  workbook-about: "全部结果的 Excel 工作簿，首页为一页汇总，可直接打印。"
  documents: "Word 文档"
  documents-about: "核查报告、致各运营商的函，以及最不利站址的评估报告。"
  operators: "各运营商的工作簿"
  operators-about: "每个工作簿只含该运营商的基站和待核实事项。"
  pages: "网页报告"
  pages-about: "单个文件，含平面图和基站单页，可离线查看。"
  maps: "地图图层"
  maps-about: "供 QGIS 使用的 GeoPackage，以及 KML 文件。"
  tables: "供程序使用的数据表"
  tables-about: "各结果表的 CSV 文件。"
  site: "单个站址的评估报告"
  site-about: "在基站页面中生成。"
  changes: "变化明细"
  changes-about: "与上次核查、上一期相比有变化的全部基站和保护目标。"
  plan: "建设方案"
  plan-about: "您保留的各项调整。该表格可作为方案加入任何项目。"
  public: "公示网页"
  public-about: "含地图、结论和监测值，不含待核实事项、文件名和天线参数。"

app:
  address: "Mainlobe 已启动，以下地址仅供您本人使用："
  how-to-stop: "使用期间请勿关闭本窗口。按 Ctrl+C 可退出。"
  refused: "拒绝访问。请打开 mainlobe app 显示的完整地址。"
  crashed: "处理意外中止，可能是文件损坏或超出本机内存。请用 Excel 重新保存或拆分后再试。"
  cancelled: "已取消，此前的结果保持不变。"
  internal: "这是 Mainlobe 自身的故障，与您的文件无关。请连同启动窗口中的文字一起反馈。"
  busy: "刚才的操作未执行，因为当时有其他任务正在进行。请重试。"
  too-large: "每次最多上传 {mb} MB、{count:,} 个文件。请分批添加，或改用命令行。"
  no-page: "页面不存在，或属于此前的核查。"
  gone: "Mainlobe 没有响应。请重新启动，并打开新显示的地址。"
  unreadable-drop: "文件未能上传。请在 Excel 中关闭这些文件，确认 Mainlobe 仍在运行，然后重试。"
  skip: "跳到正文"
  steps: "步骤"
  step-files: "选择文件"
  step-columns: "核对表头"
  step-rules: "评价标准"
  step-results: "核查结果"
  other-language: "English"
  other-lang: "en"
  files-title: "添加文件"
  drop: "将文件或文件夹拖到此处"
  drop-what: "基站台账、环境保护目标清单、监测报告或建筑图层：Excel、CSV、Word 及地图图层均可。"
  drop-limit: "每次最多 {mb} MB、{count:,} 个文件。文件只保存在本机。"
  choose-files: "选择文件"
  choose-folder: "选择文件夹"
  uploading: "正在复制文件……"
  example: "试用示例"
  example-file: "made-up-district-zh.xlsx"
  example-added: "这是一个虚构的城区，用于演示各种结论。添加您自己的文件时，会另建一个项目。"
  template: "下载空白台账模板"
  template-file: "台账模板.xlsx"
  file: "文件"
  role: "用途"
  role-of: "{name} 的用途"
  folder-of: "文件夹，含 {count:,} 个文件"
  apply: "采用"
  remove: "移除"
  afresh: "关闭项目"
  rules-reset: "该评价标准已不再使用，现改为 {name}。"
  next-columns: "下一步：核对表头"
  next-rules: "下一步：选择评价标准"
  no-files: "请先添加文件，或试用示例。"
  no-run: "尚无结果。请选择评价标准并开始核查。"
  columns-title: "核对各列的识别结果"
  columns-how: "如有识别错误，请从列表中选择该列的实际内容并保存。更正会存为表头对照，以后可再次使用。"
  and-more-tables: "另有 {count:,} 张表头相同的表"
  kind: "本表内容"
  kind-stations: "基站天线"
  kind-points: "保护目标或监测数据"
  kind-none: "无需核查"
  values: "前几个值"
  not-read: "未读取"
  correct-to: "更正为"
  correct-column: "更正 {letter} 列：{header}"
  leave: "（保持不变）"
  ignore: "不读取此列"
  save-profile: "保存为表头对照"
  skip-sheet: "跳过该工作表"
  nothing-corrected: "没有需要保存的更正。请选择表格内容，或某一列的实际内容。"
  in-use: "已采用的设置"
  used-profiles: "表头对照"
  used-skip_sheet: "跳过的工作表"
  used-change: "试算调整"
  take-back: "撤销"
  download: "下载"
  rules-title: "选择评价标准"
  own-rules: "如需使用自定义的评价标准，请在第一步添加其 YAML 文件。"
  with-remedies: "为所有需要的基站给出整改方案（耗时较长）"
  options: "更多选项"
  basis: "功率口径"
  basis-nominal: "申报的标称功率"
  basis-actual: "所填负载下的实际功率"
  as-of: "核查日"
  crs: "坐标系"
  crs-how: "WGS 84 或 CGCS2000 请留空；高德填 gcj02，百度填 bd09，也可填 EPSG:4547 等代码。只针对个别文件时，每个文件写一行，如：建筑.shp=gcj02。"
  units: "表头未注明的单位"
  units-how: "每项写一行，如：发射功率=dBm。"
  set-in-files: "请在第 1 步添加此类文件，或在该处选择文件的用途。"
  set-in-columns: "可在第 2 步更正列的含义，或跳过工作表。"
  set-in-rules: "可在第 3 步修改该设置。"
  encoding: "CSV 文件的编码"
  encoding-how: "仅在文字显示为乱码时填写，如 gb18030。"
  assume: "空白时假定的{name}"
  run: "开始核查"
  run-again: "重新核查"
  working: "正在处理……"
  cancel: "取消"
  stale: "文件或设置已更改，以下仍是更改前的结果。"
  views: "结果视图"
  map: "平面图"
  no-map: "基站和保护目标均没有位置，无法绘制地图。"
  map-how: "单击基站、保护目标或建筑即可打开；单击其他位置，可就该地点答复居民。"
  more-tables: "更多表格"
  downloads: "下载"
  repeat: "用命令行重复本次核查"
  repeat-how: "在文件夹 {folder} 中运行："
  copy: "复制"
  copied: "已复制"
  method: "评价标准、假定和核查资料"
  search: "搜索"
  any: "全部"
  filter: "筛选"
  every-column: "显示全部列"
  rows: "共 {count:,} 行"
  pages: "分页"
  previous: "上一页"
  next: "下一页"
  no-questions: "没有待核实事项。"
  questions-how: "请答复已经核实的事项。原文件不会被改动，各项答复随结果一并记录。"
  answer-to: "对 {name} 的答复"
  correct-file: "请更正文件后重新添加。"
  your-answers: "已填写的答复"
  answers-how: "清空即可撤销答复。"
  not-used: "未被采用，原因见“问题”表。"
  save-answers: "保存答复并重新核查"
  downloads-how: "如需使用本单位信笺，请在第一步添加该 .docx 文件，并将用途设为“Word 信笺或模板”。"
  word-templates: "下载 Word 模板（可修改措辞）"
  station-views: "基站视图"
  why: "结论和图件"
  calculation: "计算过程"
  remedies: "整改方案"
  trial: "调整试算"
  assessment: "下载站址评估报告（Word）"
  trial-how: "填写新的参数、勾选要拆除的天线或新增天线，查看结论的变化。原文件不会被改动。"
  antenna: "天线序号"
  setting-of: "第 {number} 行天线的{name}"
  fixed: "请先答复待核实事项"
  try: "试算"
  keep: "采用调整并重新核查"
  nothing-changed: "尚未调整任何参数。请在输入框中填写新的数值。"
  go-on: "返回"
  answered-below: "答复见下方。"
  step-projects: "项目"
  step-status: "进展"
  projects-title: "我的项目"
  project: "项目"
  runs: "核查次数"
  last-run: "最近一次核查"
  open: "打开"
  projects-where: "每个项目都是 {folder} 中的一个文件夹，可以复制、移动或删除。如需导入别处的项目，将其文件夹拖到添加文件的区域即可。"
  new-project: "新建项目"
  previous-period: "上一期"
  no-previous: "（无）"
  create: "新建"
  new-how: "一个项目保存一期（如一个年度）的文件、答复和核查结果，并沿用上一期的设置、保护目标、图层和答复。"
  project-copied: "拖入的是一个项目，已复制为 {name}，此后的改动只作用于该副本。"
  not-with-project: "以下文件与项目一同拖入，未被添加，请单独重新拖入：{names}。"
  example-name: "示例"
  received: "收到日期"
  replaces: "替换的文件"
  replaced-by: "已被 {name} 替换，不再参与核查。"
  operator-of: "{name} 的运营商"
  replaces-of: "{name} 替换的文件"
  files-how: "申报文件本身未注明运营商的，请在此填写。重新申报的文件，请选择它所替换的原文件；原文件仍会保留。"
  remove-confirm: "确定从项目中移除 {name}？文件仍会保留在项目的 removed 文件夹中。"
  set-in-row: "请在第 1 步该文件所在的行中填写运营商或被替换的文件。"
  as-of-how: "留空则为每次核查的当天。"
  changes: "变化"
  all-changes: "查看全部变化"
  no-changes: "没有变化。"
  since-last-run: "{name}（与上次核查比）"
  since-last-period: "{name}（与上一期比）"
  or-drop: "也可以直接拖入文件，系统会为其新建项目；或拖入已有项目的文件夹。"
  zones: "限制区和标志"
  with-zones: "同时计算各站址的限制区，以及各屋面应设的警示标志"
  remove-antenna: "拆除"
  add-antenna: "新增天线"
  add-how: "请填写频率、功率和增益。方位角留空则在每个扇区各新增一副；挂高、下倾角留空则取所在扇区的值。"
  download-plan: "将调整下载为建设方案"
  kept-after: "第 {run} 次核查后保留"
  run-first: "当前结果不是最新的。请先重新核查，再进行试算。"
  previewed-anew: "该页面显示之后结果已有变化，因此未保留调整。以下是同样的调整在当前结果上的效果。"
  page-outdated: "该页面属于此前的结果，因此未作任何更改。请从此处重新操作。"
  skip-file: "不读取该文件"
  skip-named: "跳过该文件的工作表 {name}"
  take-back-last: "撤销上一次保存"
  not-corrected: "该表无法按此方式读取，未保存。请在第 1 步核对该文件的用途。"
  renamed: "{old} 的名称在部分系统上不可用或已被占用，现保存为 {name}。如有表格引用该文件名，请相应修改。"
  left-example: "您的文件已放入新项目 {name}。示例仍保留在项目列表中。"
  rules-gone: "已不再使用该评价标准。请在第 3 步另行选择。"
  unreadable: "有 {count:,} 个文件无法读取。其余文件仍可核查，结果将标记为不完整。"
  no-value: "请先填写数值。"
  use: "采用"
  use-and-run: "采用并重新核查"
  every-file: "全部文件"
  unit-of: "单位：{name}"
  not-chosen: "（请选择）"
  no-rule-set: "请选择适用于这些基站的评价标准。"
  suggested-at: "文件中的位置在经度 {longitude:.1f}、纬度 {latitude:.1f} 附近，据此建议如下。实际适用哪项标准，请您确认。"
  suggested-by-language: "文件为中文，据此建议如下。实际适用哪项标准，请您确认。"
  foreign: "这些位置不在所用评价标准所属的国家境内。"
  rests-on: "本次结果的依据"
  change-these: "修改"
  to-settle: "可通过设置解决的问题"
  unsaved: "此前在此填写的内容尚未保存。"
  discard: "放弃"
  no-such-thing: "本次结果中没有名为 {name} 的基站或保护目标。"
  which-one: "您要查看哪一个？"
  found: "查找结果"
  found-nothing: "没有编号或名称含有这些文字的基站或保护目标。"
  enquiry: "答复居民"
  enquiry-title: "答复居民咨询"
  enquiry-how: "请填写已列出的建筑，或填写坐标。"
  enquiry-map: "也可在地图上单击该地点。"
  enquiry-building: "建筑或保护目标的编号或名称"
  enquiry-floor: "楼层（可不填，首层为 1）"
  enquiry-show: "显示答复"
  enquiry-download: "下载答复（Word）"
  enquiry-conclusion: "答复意见"
  enquiry-stations: "附近的基站"
  enquiry-readings: "监测情况"
  enquiry-next_steps: "下一步安排"
  crs-wgs84: "WGS 84（GPS、天地图）"
  crs-gcj02: "GCJ-02（高德、腾讯地图）"
  crs-bd09: "BD-09（百度地图）"
  not-a-floor: "“{value}”不是楼层。请填写整数，如 6。"
  not-a-coordinate: "“{value}”不是坐标。请填写十进制数，如 116.397。"
  no-building: "该位置没有已列出的建筑。"

trend:
  title: "历期变化趋势"
  period: "期次"
  chart: "各期未达标或待定的基站数"
  operators: "各运营商的超限基站数"
  failing: "{fail:,} / {count:,}"
  gaps: "{names} 缺少部分申报文件或数据行，数量下降不一定表示情况改善。"
  rules: "各期采用的评价标准不同：{names}。"

project:
  heading: "这是 Mainlobe 的项目文件，可以直接编辑。\n其中各项即“mainlobe check”的选项，路径均相对于本文件夹。"
  made: "项目已建于 {folder}。添加文件请运行：mainlobe project add \"{folder}\" 文件"
  listed-twice: "{name} 重复列出。请只保留一项。"
  replaces-unlisted: "{name} 不是已列出文件的路径。"
  replaces-itself: "该文件替换了自身，或与另一文件相互替换。请只在较新的文件下保留此项。"
  no-file: "找不到 {name}。请放回该文件，或将其从项目中移除。"
  rules-chosen: "项目的评价标准现为 {name}。"
  settings-kept: "{name} 沿用上一期 {old} 的设置：{options}。"
  of-operator: "申报单位为 {name}"
  replaces: "替换 {name}（原文件仍保留）"
  known: "项目中已有"
  no-operator: "{name} 未注明基站所属的运营商。{advice.operator}"
  both-count: "{old} 和 {name} 均会计入。{advice.replaces}"
  removed: "{name} 已从项目中移除，文件保留在“{folder}”文件夹中。"
  current-again: "替换 {name} 的文件已移除，{name} 重新计入。"
  previous-unchecked: "{folder} 尚未核查，没有可沿用的结果和答复。"
  answers-kept: "沿用上一期的答复 {count:,} 项；所涉单元格不变的，答复继续有效。"
  left-behind: "以下文件含申报或监测数据，连同其中的保护目标均不沿用：{names}。"
  replaced-by: "已被 {name} 替换"

used-as:
  files: "待核查的表格"
  points: "环境保护目标"
  measurements: "监测数据"
  buildings: "建筑图层"
  terrain: "地形模型"
  patterns: "厂家方向图"
  answers: "答复，共 {count:,} 项"
  profile: "表头对照"
  rules: "评价标准"
  templates: "Word 模板"
  unused: "已保存，不参与核查"
  plan: "建设方案"

state:
  new: "新增"
  open: "未销号"
  closed: "已销号"

status-note:
  title: "{name} 的进展"
  filings: "申报和待核实事项"
  no-run: "该项目尚未核查。"
  run: "依据核查结果 {name}（核查时间：{time}；评价标准：{rules}）。"
  changed: "此后文件或设置有变动，请重新核查。"
  unread: "该次核查未能读取 {names}，其中的基站未计入。"
  own-options: "该次核查使用了临时选项（{options}）；尚无完全按项目设置进行的核查。"
  one-off: "核查结果 {name} 使用了临时选项（{options}），不计入进展。"
  damaged: "核查结果 {name} 已损坏，不计入进展。请删除该文件夹。"
  unlisted: "项目文件夹中有 {count:,} 个直接放入的文件，将在下次核查时纳入：{names}。"
  unused: "有 {count:,} 个文件已保存但不参与核查，如 {names}。"
  previous-copy: "在 {folder} 找不到上一期的核查结果，现采用本期建立时保存的副本。"
  previous-lost: "在 {folder} 找不到上一期的核查结果，无法与之比较，也无法发现未申报的运营商。"
  not-filed: "{name} 尚未申报。"
  nobody: "（不属于运营商）"
  unnamed: "未注明运营商的申报文件以文件名列出。"
  states: "“新增”指上次核查时尚未超限；基站达标、豁免或撤除后方可销号。"
  new: "新增的超限基站：{count:,}"
  open: "未销号的超限基站：{count:,}"
  closed: "已销号的超限基站：{count:,}"
  absent-open: "本次未核查"
  absent-closed: "已撤除"
  rest: "另有 {count:,} 个，见超限基站表。{advice.out/status}"
  gaps: "该次核查的叠加值不完整，已销号的基站仍可能再次超限。"
  plan: "该次运行含建设方案。已建基站在此按现状计，拟建基站按方案计。"
  trial: "核查结果 {name} 是调整参数的试算，不计入进展。"

zone-note:
  unassessable-public: "该站址有数据行无法核算，限制区范围不明。请查看问题清单。"
  unassessable-workers: "该站址有数据行无法核算，或职业限值未涵盖其频率，职业限制区范围不明。"
  neighbour: "附近有数据行无法核算，实际限制区可能更大。"
  no-height: "天线挂高不明，限制区可能位于任意高度，也可能触及地面。"
  no-roof-height: "建筑高度不明。补充高度后方可绘制屋面图。"
  no-outline: "该建筑没有轮廓，面积不明。"
  open-height: "有天线的高度未知，已按与各处同高计算。补充高度后，限制区可能缩小。"

population:
  public: "公众"
  workers: "职业人员"

zones:
  title: "限制区"
  ground: "天线周围地面"
  roof: "{name} 的屋面"
  within: "{where}：预测值未超过公众限值，最高为限值的 {ratio}。"
  over: "{where}：有 {area} m² 可能超过公众限值，最高为限值的 {ratio}。"
  over-somewhere: "{where}：可能超过公众限值，最高为限值的 {ratio}。"
  unknown: "{where}：无法给出预测值。"
  workers-within: "未超过职业限值。"
  workers-over: "其中 {area} m² 可能超过职业限值，最高为限值的 {ratio}。"
  workers-over-somewhere: "也可能超过职业限值，最高为限值的 {ratio}。"
  others: "另有 {count:,} 处屋面或地面位于限制区内。"
  aloft: "在空中，限制区最远至天线前方 {front} m，未触及地面。"
  reach: "在空中，限制区最远至天线前方 {front} m。"
  none: "天线功率很低，不形成限制区。"
  do-unknown: "在补齐资料并完成评估之前，请勿让人员进入{where}。"
  do-sign: "{where}应设“{word}”标志。{requires}"
  do-warn: "在{where}的各入口设置警示。"
  do-barrier: "如公众可进入该处，请沿图中橙色线设置围挡，总长 {length} m。"
  do-close: "{where}应整体禁止公众进入。"
  do-mark: "沿图中紫色线标出职业限制区，总长 {length} m。"
  do-cut-workers: "在该处职业限制区内作业前，须同时完成以下调整：{cuts}。"
  do-cut-public: "在该处限制区内作业前，须同时完成以下调整：{cuts}。"
  do-no-cut: "在该屋面作业（不登梯、不登杆）时，无需降低天线功率。"
  do-others: "将限制区告知表中其余 {count:,} 处屋面或地面的管理方。"
  do-nothing: "在所评估的位置无需设置标志或围挡。"
  more-cuts: "；其余见表"
  antenna: "{number} 号天线"
  other-antenna: "{station} 方位 {azimuth} 的天线"
  cut: "{antenna}降低 {cut} dB"
  switch-off: "关闭{antenna}"
  surfaces: "人员可到达处的限制区"
  boxes: "各天线的限制区范围"
  boxes-how: "各范围自天线中心沿其方位角量取。限制区位于全部范围的并集之内，已叠加各运营商、各频段及周边基站。"
  before-work: "作业前应采取的措施"
  counts: "已给出 {count:,} 副天线的限制区范围。有限制区的屋面 {roofs:,} 处，地面有限制区的站址 {grounds:,} 个。"
  blank: "{count:,} 副天线因所在站址有数据行无法核算，未给出范围。"
  no-workers: "评价标准未给出职业限值，因此仅给出公众限制区。"
  boxes-of-both: "各天线的限制区范围（公众 / 职业人员）"

site:
  planned: "{numbers} 号天线为拟建，按已建成计入。"
  lowered: "{numbers} 号天线按时间平均，以满功率的 {shares} 计入；运营商须保证不超过该水平，结论方才成立。"
  to: "～"
  carriers: "载波和系数"
  counted: "计入的 EIRP 为 EIRP 乘以各项系数，依次为：{names}。"
  patterns: "采用的厂家方向图：{names}。"
  problem: "{number} 号天线无法核算。{problem}"
  assumptions: "假设条件和允许的折减"
  of-antennas: "{numbers} 号天线：{what}。"
  of-points: "周边部分保护目标：{what}。"
  range-tilt: "不明的下倾角按 {low}°～{high}° 考虑。"
  range-width: "不明的水平波瓣宽度按 {low}°～{high}° 考虑，多扇区基站的上限更小。"
  places: "受本站址影响最大的保护目标是 {point}，占标率为 {ratio}。"
  share: "来自 {station}"
  shares-how: "占标率 100% 即达到限值。各基站的数值为其单独在该处的最大值，因此不一定等于合计。"
  no-places: "该站址的评价范围内没有列出的保护目标。"
  no-antennas: "未提供该站址的天线参数，因此未作预测计算。"
  do-see: "处理 {count:,} 个未达标或尚不能判定的基站：{names}。原因见评估结果。"
  do-again: "调整天线或功率之前，应重新评估。"
  signs: "警示标志的分级依据：{source}。"
  zone-method: "限制区是指全部天线叠加后可能超过限值的区域。屋面和地面按其上方 {low}～{high} m 范围评价，限制区边界处的计算步长为 25 cm。不明的参数均按最不利取值，且不考虑遮挡。"
  uncertainty: "不确定度"
  is-upper: "本报告的数值为偏保守的估算值，不是最佳估计值，也不是监测值。"
  against-solver: "在天线附近，本方法与电磁场求解器对 84 副虚构天线的结果作过比对：在超过限值的位置，本方法的中位值比求解器高 4～5 dB；34,156 个此类位置中漏判 6 个，超出幅度均不大于 5%。比对不含抛物面天线和水平扫描波束，也未与屋面实测值比对。"
  as-points: "本评价标准不按口径天线计算。在天线附近，其公式在波束上下方可能偏低，在波束内可能偏高。"
  against-readings: "在较远处，本方法与 54,728 个公开的地面监测值作过比对：监测值的中位数比预测值低 24 dB，0.9% 的监测值高于预测值。"
  points: "受本站址影响最大的保护目标"
  public-limits: "公众限值：{source}。"
  workers-limits: "职业限值：{source}。"
  unconfirmed: "上述数值尚未与标准原文核对。"
  unconfirmed-signs: "该分级尚未与原文核对。"
  factor-duty_cycle: "占空比"
  factor-power_reduction: "功率折减系数"
  factor-other_factor: "评价标准规定的反射、站址或室内损耗系数"
  limits: "本站址各频率的限值（{unit}）"
  for-workers: "{name}（职业）"
  for-public: "{name}（公众）"
  starred: "* 拟建天线，或含拟建载波。"
  roof-closed: "上述结论以公众不能进入屋面为前提。"

plan:
  causes: "方案使保护目标 {point} 处的预测值由{check}限值的 {was} 升至 {ratio}，本站需要调整。"
  causes-on-ground: "方案使本站址的主瓣在地面处达到{check}限值的 {ratio}，本站需要调整。"
  ends-exemption: "本站的功率使同址的另一基站不再符合豁免条件，该站因此不达标。"
  was-over: "本站现状即不达标，功率上限只保证其他结论不变差。{reason}"
  gives-way: "本站达标，但需为影响同一位置的其他方案基站留出余量。"
  add: "方案新增 {band}（方位角 {azimuths}）：{what}。"
  replace: "方案换装 {band}（方位角 {azimuths}）：{what}。"
  set: "方案调整 {band}（方位角 {azimuths}）：{what}。"
  remove: "方案拆除 {band}（方位角 {azimuths}）：{what}。"
  value: "{name} {value}"
  altered: "{name}由申报的 {old} 改为 {new}"
  blank: "空白"
  the-same: "取值与申报值相同"
  more: "其余 {count:,} 个基站的变更见“建设方案”表。"
  outcome: "方案涉及 {count:,} 个基站：{outcomes}。"
  count-fits: "{count:,} 个可行"
  count-lower-power: "{count:,} 个降低功率后可行"
  count-another-change: "{count:,} 个需另行调整"
  count-waits: "{count:,} 个待补充资料"
  caps-hold: "功率不超过上限时，各项结论均不差于现状；所有基站同时取上限也是如此。所列瓦数对应该站方案中最强的一行，方案中的其余各行按相同 dB 增减。"
  fits-title: "方案是否可行"
  mark: "方案"
  new-station: "尚未建设。方案实施后：{after}。"
  before-after: "现状：{before}。方案实施后：{after}。"
  not-its-excess: "该超限由方案引起，本站结论按现状给出。"
  at-most: "功率上限为 {watts} W。"
  too-large: "方案规模过大，无法统一求出功率上限。请分区域核查。"
  others-give-way: "本站方案可行，但须其他方案基站不超过各自的功率上限才能达标。"
  count-if-others: "可行的基站中，有 {count:,} 个须其他基站不超过各自的功率上限才能达标。"
  caps-cure-nothing: "现状未达标的基站，按功率上限仍不达标，请先整改。"
  other-places: "两个占标率各取自决定该结论的位置，可能不在同一处。"

plan-label:
  power: "功率"
  eirp: "EIRP"
  gain: "增益"
  height: "挂高"
  downtilt: "下倾角"
  azimuth: "方位角"
  latitude: "位置"

fit:
  fits: "可行"
  lower-power: "降低功率后可行"
  another-change: "需另行调整"
  waits: "待补充资料"

plan-help:
  change: "填写新增、调整、替换或拆除，各行按顺序执行。没有方案时本表留空。"
  station_id: "填写一个基站编号，或用逗号分隔的多个编号，* 表示全部。新建基站还需填写位置。"
  operator: "只变更该运营商的基站。"
  frequency: "新增时填写新设备的频率或频段；其余情况只变更该频段的天线行。"
  height: "留空时，新增的天线取所在扇区的挂高。"
  azimuth: "留空时在每个扇区各新增一副天线。与其他新取值同时填写时，表示只变更该扇区。"
  downtilt: "总下倾角。留空时，新增的天线取所在扇区的下倾角。"
  antenna_id: "只变更该编号的天线。"
  old_frequency: "需要更改频率时，在此填写现有频率。"
  old_azimuth: "需要调整扇区方向时，在此填写现有方位角。"
  latitude: "仅新建基站或位置不同的天线需要填写。"
  longitude: "仅新建基站或位置不同的天线需要填写。"

enquiry:
  file: "答复"
  degrees: "经度 {longitude:.5f}、纬度 {latitude:.5f} 处"
  metres: "x = {x_m:.0f} m、y = {y_m:.0f} m 处"
  building-at: "{position}的建筑"
  on-floor: "{place}（第 {floor} 层）"
  PASS: "经理论计算，该处的预测值低于限值。"
  alone: "现有资料中，没有基站近到会对该处产生明显影响。"
  gaps: "按现有可用的资料计算，该处的预测值低于限值。但部分资料缺失，实际值可能更高。"
  FAIL: "经理论计算，该处的预测值超过限值。是否确实超过，须以现场监测为准。"
  MEASURE: "仅凭理论计算，无法确定该处是否低于限值，需要现场监测。"
  INCOMPLETE: "与该处有关的部分资料缺失或存疑，暂时无法判断是否低于限值。"
  too-close: "按现有资料，有基站与该处的距离小于规定的距离。这是对距离的要求，并不表示电磁辐射水平超过限值。"
  cleared: "理论计算值曾高于限值，但随后已在该处现场监测，监测值低于限值。"
  unsettled: "该处或其附近的一次监测未能得出明确结论，暂时无法判断是否低于限值。"
  measured-over: "该处或其附近的监测值超过限值，详见下表。"
  measured-only: "现有资料不足以对该处作理论计算。该处及附近的监测值见下表，各监测值仅代表当时当地的情况。"
  unknown: "现有资料不足以对该处作理论计算，也没有该处的监测值。"
  share: "{whose}：预测值占{check}限值的比例{share}。"
  between: "为 {least} 至 {most}"
  up-to: "不超过 {most}"
  just: "为 {most}"
  of-all: "全部基站合计"
  of-network: "贡献最大的运营商"
  of-site: "贡献最大的站址"
  of-operator: "同一站址上贡献最大的运营商"
  of-station: "贡献最大的单个基站"
  of-antenna: "贡献最大的单副天线"
  whole-building: "以上数值针对该建筑各楼层中受影响最大的位置。"
  on-ground: "以上数值针对地面上的人体高度，较高楼层的数值可能更高。"
  level-ground: "计算时假定该处地面与各基站的地面等高。"
  may-be-low: "部分资料未能计入，实际值可能更高。"
  estimate-nominal: "预测值依据运营商申报的资料、按各基站满功率计算，不是监测值，也不作为是否违法的认定，实际值可能偏低或偏高。"
  estimate-actual: "预测值依据运营商申报的资料、按各基站申报的负荷计算，不是监测值，也不作为是否违法的认定，实际值可能偏低或偏高。"
  station: "基站"
  operator: "运营商"
  where: "方位和距离"
  highest: "其周边监测最大值"
  sides: "北 东北 东 东南 南 西南 西 西北"
  towards: "{side}侧 {metres} m"
  no-station: "现有资料中，{metres} m 范围内没有基站。"
  more-stations: "{metres} m 范围内另有 {count:,} 个基站。"
  no-readings: "现有资料中，没有可确定位于该处或其 {metres} m 范围内的监测值。"
  more-readings: "以上为最高的几个监测值，另有 {count:,} 个未列出。"
  duty: "按规定，该处还应：{action}。"
  next-PASS: "按预测结果，无需采取进一步措施。如您仍希望现场监测，请与我们联系。"
  next-alone: "如您发现附近有未列出的基站，或希望现场监测，请与我们联系。"
  next-gaps: "我们将补齐资料后重新计算，如结论有变化将及时告知您。"
  next-FAIL: "我们将要求运营商核实参数，并与您约定现场监测。如监测值超过限值，将要求运营商整改。"
  next-MEASURE: "我们将与您约定现场监测，并告知监测结果。"
  next-INCOMPLETE: "我们将补齐有关资料后再次答复您；如仍无法判断，将安排现场监测。"
  next-too-close: "我们将现场核实距离，与运营商复核该基站的选址，并再次答复您。"
  next-cleared: "按监测结果，无需采取进一步措施。如您希望再次监测，请与我们联系。"
  next-unsettled: "我们将再次监测，并告知监测结果。"
  next-measured-over: "我们将要求运营商整改，整改后再次监测，并告知监测结果。"
  next-measured-only: "如您希望在家中现场监测，请与我们联系。"
  next-unknown: "我们将与您约定现场监测，并告知监测结果。"
  here: "即该处"
  not-cleared: "现有的监测值未必反映该处的最高水平，尚不足以作出结论。"

public:
  over: "{percent}% 以上"
  under-one: "1% 以下"
  own-rules: "所采用的评价标准"
  of-limit: "{check}限值的 {share}"
  measured-at: "监测点位"
  apart: "与该处的距离"
  date: "监测日期"
  level: "监测值"
  share: "占标率"
  title: "通信基站电磁辐射核查结果公示"
  checked: "{date}，依据 {rules} 对下列通信基站及其周边的保护目标进行了核查。"
  predictions: "预测值依据运营商申报的资料计算，仅针对所列保护目标，不是监测值，也不作为是否违法的认定，实际值可能偏低或偏高。"
  readings: "监测值仅代表监测当时、当地的情况。"
  gaps: "部分资料未能计入，所列对象可能不全，实际值可能高于预测值。"
  in-brief: "总体情况"
  result: "结果"
  stations: "基站"
  places: "保护目标和监测点位"
  meaning: "含义"
  station: "基站"
  name: "名称"
  operator: "运营商"
  place: "编号"
  measurements: "监测值"
  more: "另有 {count:,} 行未列出，其结果均不差于上表末行。"
  supplied: "资料中缺少的部分参数采用了假定值。"

public-state:
  FAIL-reading: "监测值超过限值"
  FAIL-calculation: "预测超限，尚待监测核实"
  siting: "选址待复核"
  INCOMPLETE: "资料不全，暂无结论"
  MEASURE: "待现场监测"
  EXEMPT: "豁免管理"
  PASS-reading: "监测值低于限值"
  PASS-calculation: "预测值低于限值"
  alone: "范围内无已列对象"

public-meaning:
  FAIL-reading: "有监测值超过所适用的某项限值。"
  FAIL-calculation: "理论计算值高于某项限值，是否属实须以现场监测为准。"
  siting: "按现有资料，不满足有关基站选址的要求，并不表示电磁辐射水平超过限值。"
  INCOMPLETE: "资料缺失或存疑，未作结论。"
  MEASURE: "理论计算和已有的监测值均不足以作出结论。"
  EXEMPT: "按规定无需单独评价，但仍计入各处的叠加值。"
  PASS-reading: "监测值均低于限值。"
  PASS-calculation: "理论计算值低于各项限值。"
  alone: "该基站附近没有已列出的保护目标，或该保护目标附近没有已列出的基站。"

setting:
  assume: "假定值"
  unit: "单位设置"
  crs: "坐标系设置"
  skip-sheet: "跳过的工作表"
  operator: "运营商设置"
  patterns: "方向图文件夹"
  basis: "功率设置"
  as-of: "标准的生效日期"
  encoding: "编码设置"
  profile: "表头对照"

notice:
  kept: "{file} 已被修改，或不是 Mainlobe 生成的，已另存为 {copy}。"
  more-kept: "另有 {count:,} 个文件同样保留，文件名中带有 kept。"
  unsealed: "{folder} 中没有可读取的 summary.json，无法确认运行记录未被改动。"

console:
  conclusion: "核查结论（评价标准：{rules}）"
  first-of: "（共 {count:,} 条，列出 {shown} 条）"
  supplied: "可能掩盖超限的假设"
  problems: "输入资料的问题"
  beside: "同一文件夹中还有：{names}"
  results: "结果文件（加 --verbose 可在此显示更多内容）"
