# The IEEE 738 heat balance against the linerate package, in 100 random conditions.
python "$ROOT/.ci/checks/ampacity.py"
