# The default method on lines from a simulator that shares no code with the product.
python "$ROOT/.ci/checks/calibrated.py" write
"$TELEGRAPHER" estimate study.yaml --out out >/dev/null
python "$ROOT/.ci/checks/calibrated.py" judge
