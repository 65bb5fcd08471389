# Lines that NumPy simulates go through estimate and export into other programs, whose power flows
# must then give the simulated far-end voltage.
python "$ROOT/.ci/checks/power_flow_lines.py"
"$TELEGRAPHER" estimate study.yaml --out results
"$TELEGRAPHER" export --out results
python "$ROOT/.ci/checks/power_flow.py" results/export
