# yaml-language-server: $schema=schema.json
# A child names only what differs. Mappings merge key by key, so the check keeps its scope.
id: cn-gb8702-large-project
extends: cn-gb8702
title:
  en: China, a large nationally approved project (1/2)
  zh: 《电磁环境控制限值》（GB 8702-2014），国家审批的大型项目取 1/2
source: HJ/T 10.3-1996
verification: unconfirmed       # the half is recalled from HJ/T 10.3-1996; check it before use

checks:
  single-project: {fraction: 1/2, clause: HJ/T 10.3-1996 4.2}

examples:
  - title: Half of 0.4 W/m2
    source: GB 8702-2014 Table 1
    stations:
      - {frequency_mhz: 2600, eirp_w: 1000, expect: {limit_w_m2: 0.200}}
