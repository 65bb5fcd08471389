# Executes the notebooks on the demo's results.
TELEGRAPHER_RESULTS=$DEMO python "$ROOT/.ci/checks/notebooks.py" "$ROOT/notebooks"
