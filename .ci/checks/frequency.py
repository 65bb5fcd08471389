"""Holds what `frequency` reports of Costa's line to the constants that ngspice was given."""

import duckdb

LIMIT_PERCENT = 5

# The means of the self and of the mutual entries, in ohm/km and mH/km.
SELF_AND_MUTUAL = {
    "r_ohm_per_km": (0.05822, (2 * 0.04710 + 0.04706) / 3),
    "l_mh_per_km": (1.687, (2 * 0.865 + 0.726) / 3),
}
MUTUALS = {"ground": 2, "aerial": -1}
REQUIRED = {
    ("10000hz", "ground", "r_ohm_per_km"),
    ("10000hz", "ground", "l_mh_per_km"),
    ("10000hz", "aerial", "l_mh_per_km"),
    ("1000hz", "ground", "l_mh_per_km"),
}


def check(rate: str, mode: str, column: str) -> None:
    own, mutual = SELF_AND_MUTUAL[column]
    rows = duckdb.execute(
        f"select hz, {column} from read_parquet(?) where mode = ? and {column} is not null",
        [f"{rate}/frequency_response/*.parquet", mode],
    ).fetchall()
    assert rows or (rate, mode, column) not in REQUIRED, f"{rate}: no {mode} {column}"
    if rows:
        worst = max(100 * abs(value / (own + MUTUALS[mode] * mutual) - 1) for _, value in rows)
        print(
            f"{rate} {mode} {column}: {worst:.2f}% from {min(rows)[0]:.0f} to {max(rows)[0]:.0f} Hz"
        )
        assert worst < LIMIT_PERCENT


def main() -> None:
    for rate in ("10000hz", "1000hz"):
        for mode in MUTUALS:
            for column in SELF_AND_MUTUAL:
                check(rate, mode, column)


if __name__ == "__main__":
    main()
