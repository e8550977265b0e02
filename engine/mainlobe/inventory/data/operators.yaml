# Names that mean one operator. Case, accents, spaces and punctuation never matter. A profile's
# `values` can add others for one file.

# These words may end a company's name, and are left out.
legal_forms: [ltd, limited, inc, incorporated, llc, plc, corp, corporation, co, company, gmbh, ag, sa, s a, spa, s p a, sas, bv, b v, nv, n v, ab, oy, pty, ltda, 股份有限公司, 有限责任公司, 有限公司]

# An operator's provincial and city companies are that operator. Their names have a place before or
# after one of its `brands`, as in 广东移动 or 中国移动通信集团广东有限公司深圳分公司.
operators:
  中国移动: {brands: [移动], others: [China Mobile, CMCC]}
  中国联通: {brands: [联通, 联合网络通信], others: [China Unicom, China United Network Communications, CUCC]}
  中国电信: {brands: [电信], others: [China Telecom, China Telecommunications, CTCC]}
  中国广电: {brands: [广电, 广播电视网络], others: [China Broadnet, China Broadcasting Network, CBN]}
# With one of these words, the name is that of another company.
elsewhere: [中华, 中華, 台湾, 远传, 亚太, 香港, 澳门, 新加坡, 日本, 韩国, 法国, 德国, 英国, 意大利, 西班牙, 铁塔, 大唐, Hong Kong, Macau]
# These companies own towers, and send nothing. A form may name one as its operator.
hosts: [铁塔, tower]
