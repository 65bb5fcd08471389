# The same layout as line_4-6.yaml, with everything that its headings imply spelled out.
pmu:
  path: ../../../../shared/data/iso-ne/line_1-11.csv
  header-rows: 4
  columns: {time: Time}
  start: 2020-01-01T00:00:00Z
  time-unit: s
  voltage-unit: kV
terminals:
  SUB1:
    columns:
      v1_mag: "Sub:1:Ln:1-11 VM"
      v1_ang: "Sub:1:Ln:1-11 VA"
      i1_mag: "Sub:1:Ln:1-11 IM"
      i1_ang: "Sub:1:Ln:1-11 IA"
  SUB11:
    columns:
      v1_mag: "Sub:11:Ln:1-11 VM"
      v1_ang: "Sub:11:Ln:1-11 VA"
      i1_mag: "Sub:11:Ln:1-11 IM"
      i1_ang: "Sub:11:Ln:1-11 IA"
lines:
  - id: 1-11
    sending: SUB1
    receiving: SUB11
    nominal-kv: 345
    frequency-hz: 60
