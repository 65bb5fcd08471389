"""Each notebook must be stored without outputs, run without a warning, and draw its plots."""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient


def main() -> None:
    folder = Path(sys.argv[1])
    for name in ("fleet", "seasons", "backtest"):
        notebook = nbformat.read(folder / f"{name}.ipynb", as_version=4)  # type: ignore[no-untyped-call]
        assert not any(cell.get("outputs") for cell in notebook.cells), f"{name} holds outputs"
        NotebookClient(notebook, resources={"metadata": {"path": folder}}).execute()
        outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
        warnings = [output.text for output in outputs if output.get("name") == "stderr"]
        plots = sum("image/png" in output.get("data", {}) for output in outputs)
        print(f"{name}: {plots} plots")
        assert plots == 2 and not warnings, warnings


if __name__ == "__main__":
    main()
