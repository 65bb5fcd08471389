# Relay records made by ngspice, of a line whose R and L are known and do not depend on frequency.
for rate in 10000hz 1000hz; do
  cat >study.yaml <<STUDY
faults: {path: "$SHARED/data/simulated-faults/$rate"}
lines:
  - {id: costa, sending: NORTH, receiving: SOUTH, nominal-kv: 440, frequency-hz: 60,
     length-km: 500, accuracy-class: 0}
STUDY
  "$TELEGRAPHER" frequency study.yaml --out "$rate"
done
python "$ROOT/.ci/checks/frequency.py"
