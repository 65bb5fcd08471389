# Weather services' files. The results of one estimate serve all, since the frames are the same.
cp -r "$SHARED/cases/weather/." .
chmod -R u+w .
"$TELEGRAPHER" estimate wx-dwd/study.yaml --out results --window 30m >/dev/null

expect() {
  local case=$1 column=$2 value=$3 tolerance=$4
  "$TELEGRAPHER" thermal "$case/study.yaml" --out results >/dev/null
  python - "$case" "$column" "$value" "$tolerance" <<'PYTHON'
import sys

import duckdb

case, column, value, tolerance = sys.argv[1:]
query = f"select arg_min({column}, window_start) from 'results/thermal/*.parquet'"
[(found,)] = duckdb.execute(query).fetchall()
print(f"{case}: {column} {found:.2f}, for {value}")
assert abs(found - float(value)) <= float(tolerance)
PYTHON
}

for case in wx-dwd wx-era5 wx-isd wx-open-meteo; do expect "$case" air_c 15.1 0.05; done
expect wx-wind-kmh ampacity_a 1298 2
