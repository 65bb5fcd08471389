"""Scores `thermal` on a simulated fleet: with all the weather, then with air temperature alone."""

import os
import subprocess
import sys
import time
from pathlib import Path

import duckdb

# All that a user need know.
PLAIN_STUDY = """
weather: {path: air.csv}
lines:
  - {id: shi, sending: a, receiving: b, nominal-kv: 230, frequency-hz: 60, length-km: 14.5,
     conductor: {r20-ohm-per-km: 0.0605, alpha-per-k: 0.00403}}
  - {id: cabral, sending: c, receiving: d, nominal-kv: 400, frequency-hz: 50, length-km: 97.3,
     conductor: {r20-ohm-per-km: 0.0232, alpha-per-k: 0.00403}}
"""

AIR = """
copy (select window_start + interval 15 minute as time, line, air_c from 'out/thermal/*.parquet')
to 'air.csv'
"""

SCORES = """
with truth as (
  select line, time_bucket(interval 30 minute, window_start) as window_start,
    avg(conductor_c) as true_c
  from 'truth/true_constants/*.parquet' group by all)
select line, count(conductor_c) / count(*), sqrt(avg((conductor_c - true_c) ** 2)),
  avg((abs(conductor_c - true_c) < 1.96 * conductor_c_sd)::int), median(conductor_c_sd)
from truth left join 'out/thermal/*.parquet' using (line, window_start)
group by line order by line desc
"""


def passes(study: str, label: str) -> bool:
    start = time.monotonic()
    command = [os.environ["TELEGRAPHER"], "thermal", study, "--out", "out"]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stderr
    print(f"{label} ({time.monotonic() - start:.0f} s)")
    scores = duckdb.execute(SCORES).fetchall()
    for line, given, rms_k, covered, sd_k in scores:
        print(
            f"  {line}: {given:.1%} of windows, {rms_k:.2f} K RMS, median sd {sd_k:.2f} K,"
            f" {covered:.1%} within their 95% interval"
        )
    return all(given >= 0.9 and rms <= 3 and covered >= 0.9 for _, given, rms, covered, _ in scores)


def main() -> None:
    fleet = sys.argv[1]
    os.chdir(fleet)
    duckdb.execute("set TimeZone = 'UTC'")
    with_all = passes("study.yaml", f"{fleet}, all weather")
    duckdb.execute(AIR)
    Path("plain.yaml").write_text(PLAIN_STUDY)
    with_air = passes("plain.yaml", f"{fleet}, air alone")
    assert with_all and with_air


if __name__ == "__main__":
    main()
