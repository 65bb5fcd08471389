# Three ground faults beyond the 500 km line of Costa et al., simulated with ngspice: every entry of
# R, L and C must be within 0.5% of the paper's, at 1 kHz as at 10 kHz.
for rate in 1000hz 10000hz; do
  cat >study.yaml <<YAML
faults: {path: "$SHARED/data/simulated-faults/$rate"}
lines:
  - {id: costa, sending: NORTH, receiving: SOUTH, nominal-kv: 440, frequency-hz: 60, length-km: 500}
YAML
  "$TELEGRAPHER" faults study.yaml --out "$rate"
  "$TELEGRAPHER" show "$rate" fault_matrices --format json | python "$ROOT/.ci/checks/costa_line.py"
done
