# This is a Mainlobe project. Its keys are the options of "mainlobe check", and its paths
# start from this folder. You may edit it.
format: 10
previous: ../2025
rules: inputs/city.yaml
as_of: '2026-12-31'
formats: csv
files:
  - path: inputs/city.yaml
    role: rules
    received: 2027-01-02
  - path: inputs/homes.csv
    role: files
    received: 2027-01-02
  - path: inputs/alpha.csv
    role: files
    operator: Alpha (made up)
    received: 2026-01-15
    units:
      power: dBm
  - path: inputs/alpha-march.csv
    role: files
    operator: Alpha (made up)
    received: 2026-03-02
    replaces: inputs/alpha.csv
    units:
      power: dBm
  - path: inputs/reply.csv
    role: answers
    received: 2026-03-09
