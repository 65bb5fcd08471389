# Conductor temperature and sag over the seasons. The keys are explained in docs/thermal.md.
#   telegrapher estimate jobs/seasonal.yaml --out results --window 30m
#   telegrapher thermal jobs/seasonal.yaml --out results
#   telegrapher show results thermal_months
# To try it without an archive, `telegrapher simulate --out data --lines 2 --days 90` makes the
# frames and the weather that it names, if `data` is beside `jobs`.
pmu: {path: ../data/pmu}
weather: {path: ../data/weather} # see docs/weather.md; air temperature is enough
lines:
  # The least that gives a temperature.
  - id: shi
    sending: shi-north
    receiving: shi-south
    nominal-kv: 230
    frequency-hz: 60
    length-km: 14.5
    conductor: {r20-ohm-per-km: 0.0605, alpha-per-k: 0.00403}

  # With the wire come the predicted temperature and the ampacity; with a span, the sag.
  - id: cabral
    sending: cabral-north
    receiving: cabral-south
    nominal-kv: 400
    frequency-hz: 50
    length-km: 97.3
    conductor: {r20-ohm-per-km: 0.0232, wire: drake, bundle: 3}
    thermal:
      latitude-deg: 45
      longitude-deg: 0
      elevation-m: 200
      bearing-deg: 0
      max-conductor-c: 75
      static-rating-a: 2000
      span: {length-m: 350, sag-m: 9, at-c: 15, height-m: 19, min-clearance-m: 8}
