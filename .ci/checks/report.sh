# Drives two reports in headless Chromium: the demo's, and that of 500 made-up lines over a year.
python "$ROOT/.ci/checks/large_results.py" large --window-minutes 360
"$TELEGRAPHER" report large/study.yaml --out large
python "$ROOT/.ci/checks/report.py" "$DEMO/report.html" large/report.html
