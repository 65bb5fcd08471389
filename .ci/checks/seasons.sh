# Temperature against the truth, on simulated lines that measured weather heats.
# DAYS=363 RATE=0.1 gives the year of docs/thermal.md.
for weather in 723170TYA.CSV nsrdb-2023.csv; do
  "$TELEGRAPHER" simulate --out "$weather" --weather "$SHARED/data/weather/$weather" \
    --lines 2 --from 2023-01-02 --days "${DAYS:-3}" --frames-per-second "${RATE:-0.2}" >/dev/null
  "$TELEGRAPHER" estimate "$weather/study.yaml" --out "$weather/out" --window 30m >/dev/null
  python "$ROOT/.ci/checks/seasons.py" "$weather"
done
