# Temperature against the truth, on simulated lines that measured weather heats.
# DAYS=365 gives the figures of docs/thermal.md.
for weather in 723170TYA.CSV nsrdb-2023.csv; do
  "$TELEGRAPHER" simulate --out "$weather" --weather "$SHARED/data/weather/$weather" \
    --lines 2 --from 2023-01-02 --days "${DAYS:-3}" --seed "${SEED:-1}" >/dev/null
  "$TELEGRAPHER" estimate "$weather/study.yaml" --out "$weather/out" --window 30m >/dev/null
  python "$ROOT/.ci/checks/seasons.py" "$weather"
done
