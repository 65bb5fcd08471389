"""Writes a simulated fleet's frames as Delta and Iceberg tables, with those formats' own tools.

Each table first holds wrong frames too, which are then deleted. Its folder keeps their files.
"""

from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.compute as pc
import yaml
from deltalake import DeltaTable, write_deltalake
from pyiceberg.catalog.sql import SqlCatalog

WRONG_STAT = 1


def right_and_wrong(fleet: Path) -> tuple[pa.Table, pa.Table]:
    """The wrong frames repeat the first hour with other voltages."""
    frames = duckdb.connect()
    frames.sql("set timezone = 'UTC'")
    frames.read_parquet(str(fleet / "pmu/**/*.parquet")).create_view("stored")
    frames.sql("create view frames as select * replace (stat::int as stat) from stored")
    wrong = frames.sql(
        f"select * replace (va_mag * 1.1::float as va_mag, {WRONG_STAT} as stat) from frames"
        " where time < (select min(time) + interval 1 hour from frames)"
    )
    return frames.sql("from frames").to_arrow_table(), wrong.to_arrow_table()


def study_of(fleet: Path, table: Path) -> Path:
    study = yaml.safe_load((fleet / "study.yaml").read_text())
    study["pmu"]["path"] = str(table.relative_to(fleet))
    file = fleet / f"{table.name}.yaml"
    file.write_text(yaml.safe_dump(study))
    return file


def as_delta(fleet: Path) -> Path:
    """The current files are known only from a checkpoint and the commits after it."""
    right, wrong = right_and_wrong(fleet)
    folder = fleet / "delta"
    is_early = pc.less(pc.hour(right["time"]), 1)
    write_deltalake(folder, right.filter(is_early), partition_by=["terminal"])
    write_deltalake(folder, wrong, mode="append")
    DeltaTable(folder).create_checkpoint()
    for commit in sorted(folder.glob("_delta_log/*.json"))[:-1]:
        commit.unlink()
    write_deltalake(folder, right.filter(pc.invert(is_early)), mode="append")
    DeltaTable(folder).delete(f"stat = {WRONG_STAT}")
    return study_of(fleet, folder)


def as_iceberg(fleet: Path) -> Path:
    """The table is moved after it is written, and its catalog is not asked."""
    right, wrong = right_and_wrong(fleet)
    written = fleet.resolve() / "warehouse"
    catalog = SqlCatalog("fleet", uri="sqlite:///:memory:", warehouse=written.as_uri())
    catalog.create_namespace("grid")
    table = catalog.create_table("grid.pmu", right.schema)
    with table.update_spec() as partitions:
        partitions.add_identity("terminal")
    table.append(pa.concat_tables([right, wrong]))
    table.delete(f"stat = {WRONG_STAT}")
    return study_of(fleet, (written / "grid/pmu").rename(fleet / "iceberg"))
