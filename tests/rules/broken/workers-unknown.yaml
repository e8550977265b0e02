# expect: line 4 | workers | icnirp-2020-occupational
id: broken
extends: icnirp-2020
workers: icnirp-2020-ocupational
