# A made-up project of format 11.
format: 11
rules: rules.yaml
as_of: '2026-12-31'
zones: true
files: [stations.csv, points.csv]
