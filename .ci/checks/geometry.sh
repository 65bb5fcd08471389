# A tower's constants must agree with OpenDSS.
python "$ROOT/.ci/checks/geometry.py"
