# A fleet-wide parameter study. Copy it, point it at your archive and list your lines; then:
#   telegrapher check fleet.yaml
#   telegrapher estimate fleet.yaml --out results
#   telegrapher faults fleet.yaml --out results
#   telegrapher report fleet.yaml --out results
# docs/study-file.md explains every key, and `telegrapher init` drafts a study from an archive.
pmu: {path: pmu}
faults: {path: relay-records}   # adds zero sequence; remove it if you have none

lines:
  - id: north-south
    sending: NORTH
    receiving: SOUTH
    nominal-kv: 400
    frequency-hz: 50
    length-km: 97.3
    accuracy-class: 0.3
    # The report ranks lines by how far they are from this. It never pulls the estimate.
    catalog: {r1-ohm: 2.3, x1-ohm: 26.2, b1-us: 402}

  - id: south-coast
    sending: SOUTH-2
    receiving: COAST
    nominal-kv: 400
    frequency-hz: 50
    length-km: 310
    shunt-reactors: {receiving-mvar: 100}
    series-capacitor: {x-ohm: 30, at-km: 155}
