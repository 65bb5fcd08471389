"$TELEGRAPHER" simulate --out fleet --lines 8 --days 0.25 --frames-per-second 0.5 --heating none >/dev/null
python "$ROOT/.ci/checks/crashes.py"
