"$TELEGRAPHER" simulate --out fleet --lines 1 --days 2 >/dev/null
python "$ROOT/.ci/checks/s3.py"
