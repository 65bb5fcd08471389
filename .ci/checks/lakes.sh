"$TELEGRAPHER" simulate --out fleet --lines 1 --days 0.25 --frames-per-second 0.2 >/dev/null
python "$ROOT/.ci/checks/lakes.py"
