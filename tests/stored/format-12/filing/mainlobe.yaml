# A made-up project of format 12.
format: 12
as_of: '2027-01-01'
files: [stations.csv, points.csv]
plan: [plan.csv]
