"""Opens a results folder for the notebooks."""

import os
from pathlib import Path

import duckdb


def connect(**needed: str) -> duckdb.DuckDBPyConnection:
    """A view for each table of $TELEGRAPHER_RESULTS; name each needed one with its command."""
    folder = Path(os.environ.get("TELEGRAPHER_RESULTS", "../telegrapher-demo"))
    tables = {file.parent.name for file in folder.glob("[a-z]*/*.parquet")}
    for table, command in needed.items():
        if table not in tables:
            raise FileNotFoundError(f'{folder} has no "{table}". Run "telegrapher {command}".')
    db = duckdb.connect()
    db.execute("set TimeZone = 'UTC'")
    for table in tables:
        db.read_parquet(str(folder / table / "*.parquet")).create_view(table)
    return db
