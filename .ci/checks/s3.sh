"$TELEGRAPHER" simulate --out fleet --lines 1 --days 1.5 --frames-per-second 0.05 >/dev/null
"$TELEGRAPHER" simulate --out large --lines 1 --days 0.5 --frames-per-second 30 >/dev/null
python "$ROOT/.ci/checks/s3.py"
