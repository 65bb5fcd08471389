"""Holds one row of `lines`, given as JSON on standard input, to outside least-squares fits."""

import json
import sys

reactance_ohm, resistance_ohm = map(float, sys.argv[1:])
(line,) = json.load(sys.stdin)
name, found_ohm = line["line"], line["pi_x1_ohm"]
if found_ohm is None or abs(found_ohm / reactance_ohm - 1) > 0.05:
    sys.exit(f"line {name}: X is {found_ohm} ohm, not within 5% of {reactance_ohm}")
r_ohm, r_sd = line["pi_r1_ohm"], line["pi_r1_ohm_sd"]
if r_ohm is None or r_sd < 0.1 * r_ohm or abs(r_ohm - resistance_ohm) > 1.96 * r_sd:
    sys.exit(f"line {name}: R is {r_ohm} +- {r_sd} ohm; expected {resistance_ohm}, barely known")
print(f"line {name}: X is {found_ohm:.2f} ohm, R is {r_ohm:.2f} +- {r_sd:.2f} ohm")
