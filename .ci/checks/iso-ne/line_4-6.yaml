# Measured by ISO New England. The headings name the terminals, signals and units. Times are
# seconds from a start that the file does not state, so any will do.
pmu:
  path: ../../../../shared/data/iso-ne/line_4-6.csv
  start: 2020-01-01T00:00:00Z
lines:
  - id: 4-6
    sending: "Sub:4:Ln:4-6"
    receiving: "Sub:6:Ln:4-6"
    nominal-kv: 345
    frequency-hz: 60
