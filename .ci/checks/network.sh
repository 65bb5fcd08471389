# Stations' faults and a double circuit in an independently simulated network; then the double
# circuit again, in a study that declares no station.
python "$ROOT/.ci/checks/network.py" write
"$TELEGRAPHER" estimate study.yaml --out out >/dev/null
"$TELEGRAPHER" export study.yaml --out out >/dev/null 2>&1
"$TELEGRAPHER" estimate bare.yaml --out bare >/dev/null
python "$ROOT/.ci/checks/network.py" judge
