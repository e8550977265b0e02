# The shipped Word templates, a paragraph on each line. `#` starts the title, `##` a heading, `##+` one
# on a new page, and `>` a line that stands at the right. docs/reference/outputs.md lists the tags.
en:
  summary: |
    # RF exposure check of base stations
    Prepared by: ______________________________    Reference: ______________
    {{ made }}
    ## 1 Conclusion
    {{ conclusion }}
    ## 2 What to do next
    {{ next_steps }}
    ## 3 Results
    {{ verdicts }}
    {{ failures }}
    {{ map }}
    {{ trend }}
    ## 4 Open questions
    {{ questions }}
    ## 5 Basis of the check
    {{ basis }}
    > Signature: ______________________
    > Date: ______________________
  letter: |
    From: ______________________________    Reference: ______________
    # Results of the RF exposure check of your base stations
    To {{ operator }},
    Your base stations were checked on {{ date }} against {{ rules }}. Totals count the stations of every operator, but only yours are listed here.
    ## 1 Results
    {{ conclusion }}
    ## 2 Stations that need attention
    {{ failures }}
    ## 3 Possible remedies
    {{ remedies }}
    ## 4 Questions
    {{ questions }}
    ## 5 What we ask of you
    {{ next_steps }}
    Please reply by ______________. Contact: ______________________________
    > Signature: ______________________
    > Date: ______________________
    ## Annex: basis of the check
    {{ basis }}
  site: |
    # RF exposure assessment of site {{ site }}
    Prepared by: ______________________________    Date: {{ date }}
    ## 1 Conclusion
    {{ conclusion }}
    {{ map }}
    ## 2 What to do
    {{ actions }}
    ##+ 3 The zones
    {{ zones }}
    ## 4 The antennas
    {{ inputs }}
    ## 5 Results at the places nearby
    {{ results }}
    {{ remedies }}
    {{ questions }}
    ## 6 Limits
    {{ basis }}
    ## 7 Method
    {{ method }}
    {{ made }}
    > Checked by: ______________________
    > Date: ______________________
    ##+ Annex: calculations
    {{ formulas }}
    {{ calculation }}
  enquiry: |
    # Your enquiry about base stations
    To: ______________________________    Reference: ______________
    You asked about radio waves from base stations at {{ place }}. We have compared our records, as checked on {{ date }}, with the limits of {{ rules }}.
    ## Our answer
    {{ conclusion }}
    ## The stations nearby
    {{ stations }}
    ## Measurements
    {{ readings }}
    ## What happens next
    {{ next_steps }}
    > Contact: ________________    Signature: ________________    Date: __________
zh:
  summary: |
    # 通信基站电磁辐射核查报告
    编制单位：________________________    编号：______________
    {{ made }}
    ## 一、核查结论
    {{ conclusion }}
    ## 二、下一步工作
    {{ next_steps }}
    ## 三、核查结果
    {{ verdicts }}
    {{ failures }}
    {{ map }}
    {{ trend }}
    ## 四、待核实事项
    {{ questions }}
    ## 五、核查依据和方法
    {{ basis }}
    > 单位（盖章）：________________
    > ______年____月____日
  letter: |
    > 文号：________________
    # 关于通信基站电磁辐射核查情况的函
    {{ operator }}：
    　　{{ date }}，我单位依据 {{ rules }} 对你单位的通信基站进行了电磁辐射核查。叠加值计入了各运营商的基站，本函仅列出你单位的基站。现将有关情况函告如下。
    ## 一、核查结果
    {{ conclusion }}
    ## 二、需关注的基站
    {{ failures }}
    ## 三、可选的调整方案
    {{ remedies }}
    ## 四、待核实事项
    {{ questions }}
    ## 五、请你单位办理的事项
    {{ next_steps }}
    　　请于______年____月____日前书面回复。
    　　联系人：____________    联系电话：________________
    > 单位（盖章）：________________
    > ______年____月____日
    ## 附：核查依据
    {{ basis }}
  site: |
    # {{ site }}站址电磁辐射评估报告
    编制单位：________________________    日期：{{ date }}
    ## 一、评估结论
    {{ conclusion }}
    {{ map }}
    ## 二、应采取的措施
    {{ actions }}
    ##+ 三、限制区
    {{ zones }}
    ## 四、天线参数
    {{ inputs }}
    ## 五、周边保护目标的评估结果
    {{ results }}
    {{ remedies }}
    {{ questions }}
    ## 六、评价标准
    {{ basis }}
    ## 七、评估方法
    {{ method }}
    {{ made }}
    > 编制：__________    审核：__________
    > ______年____月____日
    ##+ 附录：计算过程
    {{ formulas }}
    {{ calculation }}
  enquiry: |
    # 关于通信基站电磁辐射问题的答复
    ________________：
    　　您反映的{{ place }}的通信基站电磁辐射问题，我单位已依据 {{ rules }}，对照{{ date }}核查的资料进行了核对。现答复如下。
    ## 一、答复意见
    {{ conclusion }}
    ## 二、附近的基站
    {{ stations }}
    ## 三、监测情况
    {{ readings }}
    ## 四、下一步安排
    {{ next_steps }}
    > 联系电话：____________    单位（盖章）：____________    ____年___月___日
