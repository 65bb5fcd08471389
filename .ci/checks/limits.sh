# Past the limits in docs/inputs.md, the refusal is clear and needs little memory.
python "$ROOT/.ci/checks/limits.py"
