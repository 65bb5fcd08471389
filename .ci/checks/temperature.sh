# Temperature on the second simulator's lines, under every duty, with sun and without.
python "$ROOT/.ci/checks/field.py" write --with-weather --lines "${CASES:-36}" --seed "${SEED:-1}"
"$TELEGRAPHER" estimate study.yaml --out out --window 30m >/dev/null
python "$ROOT/.ci/checks/field.py" temperature
