# Every command on the first-study page, on the export that the page describes.
"$TELEGRAPHER" simulate --out simulated --lines 1 --days 1 --frames-per-second 0.1 --events none
python "$ROOT/.ci/checks/historian_export.py" simulated/pmu export
python "$ROOT/.ci/checks/first_study.py" "$ROOT/docs/first-study.md"
