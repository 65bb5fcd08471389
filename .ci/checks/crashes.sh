"$TELEGRAPHER" simulate --out fleet --lines 10 --days 1 >/dev/null
python "$ROOT/.ci/checks/crashes.py"
