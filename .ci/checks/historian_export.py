"""Rewrites a simulated line's frames as a historian might export them.

One CSV file a day holds both ends in one row, with a title, local times, kilovolts, semicolons
and decimal commas. One current transformer is wired backwards.
"""

import sys
from pathlib import Path

import duckdb

frames, folder = Path(sys.argv[1]), Path(sys.argv[2])
sql = duckdb.connect()
sql.read_parquet(str(frames / "**" / "*.parquet")).to_view("frames")
ends = sorted(name for (name,) in sql.sql("select distinct terminal from frames").fetchall())

columns = ["strftime(timezone('Europe/Berlin', time), '%d.%m.%Y %H:%M:%S') as \"Timestamp\""]
for station, table in (("NORTH", "n"), ("SOUTH", "s")):
    for channel in ("va", "vb", "vc", "ia", "ib", "ic"):
        scale = 1000 if channel.startswith("v") else 1
        turn = 180 if (station, channel) == ("SOUTH", "ib") else 0
        for part, value in (
            ("Magnitude", f"{table}.{channel}_mag::double / {scale}"),
            ("Angle", f"({table}.{channel}_ang::double + {turn} + 360) % 360"),
        ):
            heading = f"{station}:{channel.upper()} {part}"
            columns.append(f"replace(printf('%.4f', {value}), '.', ',') as \"{heading}\"")

table_of_rows = sql.execute(
    f"select {', '.join(columns)} from frames n join frames s using (time)"
    " where n.terminal = ? and s.terminal = ? order by time",
    ends,
)
header = ";".join(column[0] for column in table_of_rows.description)
days: dict[str, list[str]] = {}
for row in table_of_rows.fetchall():
    day, month, year = row[0][:10].split(".")
    days.setdefault(f"{year}-{month}-{day}", []).append(";".join(row))

folder.mkdir()
for date, rows in days.items():
    text = "\r\n".join([f"Historian export {date}", "", header, *rows, ""])
    (folder / f"{date}.csv").write_bytes(text.encode("utf-8-sig"))
