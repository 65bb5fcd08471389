"$TELEGRAPHER" simulate --out fleet --lines 6 --days 0.25 --frames-per-second 0.2 --heating none >/dev/null
python "$ROOT/.ci/checks/crashes.py"
