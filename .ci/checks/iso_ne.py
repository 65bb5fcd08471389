"""Holds one row of `lines`, given as JSON on standard input, to a reference reactance."""

import json
import sys

reference_ohm = float(sys.argv[1])
(line,) = json.load(sys.stdin)
found_ohm = line["pi_x1_ohm"]
if found_ohm is None or abs(found_ohm / reference_ohm - 1) > 0.05:
    sys.exit(f"line {line['line']}: X is {found_ohm} ohm, not within 5% of {reference_ohm}")
print(f"line {line['line']}: X is {found_ohm:.2f} ohm, against {reference_ohm}")
