# Names that mean one operator. Case, accents, spaces and punctuation never matter, so only
# different words need listing. A profile's `values` can add others for one file.
- [中国移动, 移动, China Mobile, CMCC, 中国移动通信集团有限公司]
- [中国联通, 联通, China Unicom, CUCC, 中国联合网络通信有限公司]
- [中国电信, 电信, China Telecom, CTCC, 中国电信股份有限公司]
- [中国广电, 广电, China Broadnet, CBN]
