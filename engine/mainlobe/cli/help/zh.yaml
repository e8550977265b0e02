# The command line's help and usage errors in Simplified Chinese.
labels:
  usage: 用法：
  any-options: "[选项]"
  any-command: 命令
  examples: 示例：
  arguments: 参数：
  everyday: 常用选项：
  more-inputs: 其他输入资料：
  reading: 表格读取不正确时：
  planning: 方案、调整与限制区：
  papers: 对外文书：
  rare: 较少使用的选项：
  options: 选项：
  commands: 命令：
  default: "（默认：{value}）"
  error: "错误：{message}\n请运行 {command} --help 查看用法。"

# The words that stand for an option's value.
values: {ADDRESS: 地址, COLUMN: 列名, DIR: 文件夹, FILE: 文件, HEADER: 表头, ID: 编号, KIND: 格式, LAYER: 图层, MHZ: 频率, NAME: 名称, NEW_RUN: 本次结果, OLD_RUN: 前次结果, RUN: 结果文件夹, STATION: 基站, SYSTEM: 坐标系, UNIT: 单位, VALUE: 数值, VERDICT: 结论}

# Each usage error of the library, as a regular expression, with its translation.
errors:
  'No such option: (\S+) ?': '没有 \1 这个选项。'
  '\(Possible options: (.*)\)': '是否应为 \1？'
  'No such command (.*?)\.( |$)': '没有 \1 这个命令。'
  'Did you mean (.*)\?': '是否应为 \1？'
  'Missing command\.': 缺少命令。
  'Missing argument .*': 缺少必需的参数，如文件名或编号。
  'Missing option (.*)\.': '缺少选项 \1。'
  'Option (.*) requires an argument\.': '选项 \1 后面缺少数值或名称。'
  'Option (.*) does not take a value\.': '选项 \1 后面不能带数值。'
  'Got unexpected extra argument\(s\) \((.*)\)': '多余的参数：\1。含空格的名称请加上引号。'
  'Invalid value for (.*?): .*valid integer.*': '\1 应为整数。'
  'Invalid value for (.*?): .*valid number.*': '\1 应为数值。'
  'Invalid value for (.*?): .*': '\1 的值无法使用，请核对。'

# Each English text of the help, with its translation.
texts:
  "Check inventories of radio base stations against RF exposure rules.": 按电磁辐射评价标准，批量核查通信基站台账。
  "Print the whole summary, and not only one screen.": 显示完整的汇总，而不只是一屏。
  "Show the version.": 显示版本号。
  "Show this message and exit.": 显示本帮助。
  "The language, for any command.": 语言，适用于各个命令：en 为英文，zh 为中文。
  "Open Mainlobe in your browser, with no need for further commands.": 在浏览器中打开 Mainlobe，此后无需再输入命令。
  "The port on this machine. Default: a free one.": 本机端口。默认自动选择空闲端口。
  "Only print the address.": 只显示地址，不打开浏览器。
  "Where the app keeps its files.": 存放上传文件和结果的文件夹。
  "The language. Default: the system's.": 语言。默认与系统一致。
  "Check stations and sensitive points against a rule set.": 按评价标准核查基站和环境保护目标。
  "Files or folders with tables of stations, points or readings, or a project.": 含基站台账、环境保护目标或监测数据的文件或文件夹，或一个项目。
  "The operator of a file that does not name one. Repeatable.": 为未注明运营商的文件指明运营商。可多次使用。
  "Keep a period's filings, replies and runs together.": 用项目集中管理一期的申报文件、答复和历次核查结果。
  "The project's folder.": 项目文件夹。
  "The project of the period before.": 上一期的项目文件夹。
  "Start a project, which keeps these options for all its runs.": 新建项目。此处给出的选项适用于该项目的各次核查。
  "Copy filings, replies or other files into a project. The options hold for these alone.": 把申报文件、答复等复制到项目中。所给选项只适用于这些文件。
  "The earlier filing that this replaces. Repeatable.": 被本文件整份替换的原申报文件。可多次使用。
  "The day of receipt. Default: today.": 收到日期。默认为今天。
  'Take files out of a project. They are kept in its folder "removed".': 从项目中移除文件。文件仍保留在项目的 removed 文件夹中。
  "The files' names.": 文件名。
  "Say for each operator whether it has filed, and count its questions and failures.": 列出各运营商的申报情况、待核实事项和超限基站的整改情况。
  "A shipped rule set, or a YAML file.": 内置评价标准的编号，或 YAML 文件。
  "A file of sensitive points. Repeatable.": 环境保护目标文件。可多次使用。
  "A file of readings. Repeatable.": 监测数据文件。可多次使用。
  "A map of buildings. Repeatable.": 建筑图层。可多次使用。
  "A GeoTIFF of ground elevations.": 地面高程的 GeoTIFF 文件。
  "Declared power, or power at the stated load.": 功率口径：nominal 为申报的标称功率，actual 为所填负载下的实际功率。
  "The day whose rules apply. Default: today.": 采用哪一天有效的规定。默认为今天。
  "A map of another column layout. Repeatable.": 表头对照，用于无法识别的表格。可多次使用。
  "A value for blank cells, as in power_w=40. Repeatable.": 为空白单元格指定数值，如 标称功率W=40。可多次使用。
  "The unit that a header leaves open, as in power=dBm. Repeatable.": 指定表头未注明的单位，如 发射功率=dBm。可多次使用。
  "The coordinate system: wgs84, gcj02, bd09 or EPSG:CODE. Repeatable.": 坐标系：wgs84、gcj02（高德）、bd09（百度）或 EPSG:代码。可多次使用。
  "The encoding of text files, if the guess is wrong.": 文本文件的编码，仅在自动识别有误时使用。
  "A folder of vendors' pattern files.": 存放厂家方向图文件的文件夹。
  "A sheet to leave out. * stands for any text. Repeatable.": 要跳过的工作表，* 代表任意文字。可多次使用。
  "A column of yours to show in the results. Repeatable.": 要在结果中保留的原表中的列。可多次使用。
  "The questions, with answers filled in. Repeatable.": 已填写答复的待核实事项表。可多次使用。
  "Try another downtilt_deg, azimuth_deg, power_w or eirp_w on a station's Nth antenna row. Repeatable.": 试算：调整某基站第 N 行天线的下倾角（downtilt_deg）、方位角（azimuth_deg）、功率（power_w）或 EIRP（eirp_w）。可多次使用。
  "A table of antennas to add, set, replace or remove. Repeatable.": 建设方案：列出要新增、调整、替换或拆除的天线的表格。可多次使用。
  "Find the changes that would make stations pass.": 给出可使基站满足限值的整改方案。
  "Give every site's exclusion zones, and each roof's sign.": 给出各站址的限制区范围，以及各屋面应设置的警示标志。
  "Give ground exposure and building heights, with points too.": 即使已有保护目标，也给出地面最大值和建筑限高。
  "For the random sample to inspect. Default: the year.": 随机抽查所用的随机数种子。默认为年份。
  "Also write a workbook for each operator.": 另为每家运营商生成一个工作簿。
  "Do the calculation on this Dask cluster.": 在该 Dask 集群上计算。
  "The folder for the results.": 存放结果的文件夹。
  "The files to write: xlsx, csv, parquet; for check also docx, gpkg, geojson, kml.": 要生成的文件：xlsx、csv、parquet；check 还可用 docx（Word 报告和函件）、gpkg、geojson、kml。
  "Your own Word templates, or a letterhead, for --format docx.": 本单位的 Word 模板文件夹或信笺，与 --format docx 同用。
  "Also copy each xlsx input, with problems marked.": 另为每个 xlsx 输入生成标注了问题的副本。
  "The language of messages and workbooks.": 提示和结果文件的语言：en 为英文，zh 为中文。
  "Exit with status 1 if one of these occurs.": 出现所列结论时，以状态码 1 退出。
  "Print the calculation behind a verdict, so that it can be redone on paper.": 列出某项结论的计算过程，便于手工复核。
  "A station, a point, or STATION/POINT.": 基站或保护目标的编号，或 基站/监测点位。
  "The folder of an earlier check's results.": 此前核查结果所在的文件夹。
  "Whose station, if several have this id.": 多个基站编号相同时，指明运营商。
  "The language. Default: the run's.": 语言。默认与该次核查一致。
  "Write web pages or Word documents from a stored run.": 根据保存的核查结果生成网页报告或 Word 文档。
  "A station to make a sheet for. Repeatable.": 要生成单页或评估报告的基站。可多次使用。
  "Make a sheet for every station.": 为每个基站生成单页或评估报告。
  "A folder, or one file. Default: RUN/report.": 文件夹，或单个网页文件。默认为结果文件夹下的 report。
  "Web pages, or Word documents.": html 为网页，docx 为 Word 文档。
  "List the stations, points and verdicts that changed between two runs, and why.": 列出两次核查之间有变化的基站、保护目标和结论，并说明原因。
  "The folder of the earlier results.": 前次结果所在的文件夹。
  "The folder of the later results.": 本次结果所在的文件夹。
  "Default: NEW_RUN.": 存放对比结果的文件夹。默认为本次结果所在的文件夹。
  "Check a run's hashes and recompute it. The exit status is 1 if something differs.": 校验结果的哈希值并重新计算。不一致时以状态码 1 退出。
  "The folder of a check's results.": 核查结果所在的文件夹。
  "Check a field meter against reference fields.": 用标准场强核查监测仪器。
  "A table of reference_v_m and measured_v_m.": 含“标准场强(V/m)”和“示值(V/m)”两列的表格。
  "The greatest error that passes.": 最大允许误差。
  "Also write the tables here.": 同时把结果表写入该文件夹。
  "Show how each sheet and column of a file is understood.": 显示文件中各工作表、各列的识别结果。
  "Files or folders with tables of stations and points.": 含基站台账和环境保护目标的文件或文件夹。
  "Write a starter profile to complete.": 生成表头对照的初稿，供补充完善。
  "Write a blank input workbook, with units, notes and cell validation.": 生成空白台账模板，含单位、填表说明和数据校验。
  "Where to write it.": 要生成的文件。
  "Write the Word templates into this folder instead.": 改为在该文件夹中生成 Word 模板。
  "Show what another rule set would do to an inventory.": 比较同一台账在两个评价标准下的结论。
  "Give it twice: A, then B.": 须给出两次：先 A 后 B。
  "The day for both, or one for each.": 核查日：两者共用一个，或各给一个。
  "List, show, start, test and compare rule sets.": 列出、查看、新建、测试和比较评价标准。
  "List the shipped rule sets.": 列出内置的评价标准。
  "State a rule set in sentences, with its limits at the usual bands.": 用文字说明评价标准，并列出常用频段的限值。
  "With --plot: a page (.html) or a picture (.svg) to write.": 与 --plot 同用：要生成的网页（.html）或图片（.svg）。
  "Show the limits here. Repeatable.": 显示该频率的限值。可多次使用。
  "Draw the limits against frequency.": 绘出限值随频率的变化。
  "Write a commented rule set that extends another.": 以某个评价标准为基础，生成带注释的新标准文件。
  "The rule set to start from.": 作为基础的评价标准。
  "Run a rule set's examples. The exit status is 1 if one fails.": 运行评价标准中的测试用例。未通过时以状态码 1 退出。
  "Shipped rule sets, or YAML files.": 内置评价标准的编号，或 YAML 文件。
  "Test every shipped rule set.": 测试全部内置评价标准。
  "Show how two rule sets differ.": 显示两个评价标准的差别。
  "Print the format as JSON Schema, for editors.": 以 JSON Schema 输出文件格式，供编辑器使用。
  "Write one page that can be published. Default: RUN/public.": 生成一个可对外公示的网页。默认位于结果文件夹的 public 中。
  "Write a one-page reply to a resident who asks about a place, from a stored run.": 根据已存的核查结果，就某一地点生成给居民的一页答复。
  "A listed building or point: its id or name.": 已列出的建筑或保护目标的编号或名称。
  "The latitude of a place, in degrees.": 该地点的纬度（度）。
  "Its longitude.": 该地点的经度（度）。
  "Or its x, to the east, in metres.": 或该地点的 x 坐标（东向，米）。
  "Its y, to the north.": 该地点的 y 坐标（北向，米）。
  "Their system: wgs84, gcj02, bd09 or EPSG:CODE.": 所给坐标的坐标系：wgs84、gcj02、bd09 或 EPSG:代码。
  "The floor. The ground floor is 1.": 楼层，首层为 1。
  "The reply. Default: a new file in this folder.": 答复文件。默认在当前文件夹中新建。
