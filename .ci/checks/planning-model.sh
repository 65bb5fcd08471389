# The planning-model page's own commands, and then outside power flows of what they wrote.
python "$ROOT/.ci/checks/docs_page.py" "$ROOT/docs/planning-model.md"
sed 's|case\.raw|case_network.m|' study.yaml >matpower.yaml
cp -r results matpower
"$TELEGRAPHER" export matpower.yaml --out matpower >/dev/null 2>&1
python "$ROOT/.ci/checks/planning_model.py"
