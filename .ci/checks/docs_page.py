"""Runs the commands of a docs page, and requires the words that the page shows of their output."""

import re
import subprocess
import sys
from pathlib import Path


def blocks(page: Path) -> list[tuple[str, str]]:
    """The language and text of each block of commands or YAML."""
    return re.findall(r"^```(console|yaml)\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


def run_all(block: str) -> None:
    for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
        run(command, shown)


def run(command: str, shown: str) -> None:
    script = 'telegrapher() { "$TELEGRAPHER" "$@"; }\n' + command
    done = subprocess.run(["bash", "-c", script], capture_output=True, text=True, check=False)
    printed = " ".join((done.stdout + done.stderr).split())
    # Figures may move with the simulator and the estimator; the words must not.
    words = [
        " ".join(line.split()) for line in shown.splitlines() if not re.search(r"\d|\.\.\.", line)
    ]
    absent = [line for line in words if line not in printed]
    if done.returncode != (2 if "Lines to correct" in shown else 0) or absent:
        sys.exit(
            f"{command}: exit {done.returncode}, without {absent}:\n{done.stdout}{done.stderr}"
        )
    print(command)


if __name__ == "__main__":
    for _, commands in blocks(Path(sys.argv[1])):
        run_all(commands)
