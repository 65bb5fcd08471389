# Public records from real relays and other readers' test suites, against a separate reader's
# values: as inspect describes them from one zip, and as DuckDB reads them after import.
records=$SHARED/data/comtrade
python -m zipfile --create all.zip "$records"/*-*/
"$TELEGRAPHER" inspect all.zip --format json >described.json
cat >study.yaml <<YAML
faults: {path: "$records"}
lines: [{id: any, sending: A, receiving: B, nominal-kv: 400, frequency-hz: 50}]
YAML
"$TELEGRAPHER" import study.yaml --out lake
python "$ROOT/.ci/checks/comtrade_records.py" "$records/expected.json" described.json lake/faults
