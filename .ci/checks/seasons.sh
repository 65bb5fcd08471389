# Temperature against the truth, on simulated lines that measured weather heats.
for weather in 723170TYA.CSV nsrdb-2023.csv; do
  "$TELEGRAPHER" simulate --out "$weather" --weather "$SHARED/data/weather/$weather" \
    --lines 2 --from 2023-01-02 --days 3 --frames-per-second 0.2 >/dev/null
  "$TELEGRAPHER" estimate "$weather/study.yaml" --out "$weather/out" --window 30m >/dev/null
  python "$ROOT/.ci/checks/seasons.py" "$weather"
done
