# Maven does not serve Flink's distribution, but these two wheels hold its scripts and its jars.
version=$(sed -n 's|.*<flink.version>\(.*\)</flink.version>|\1|p' "$ROOT/pom.xml")
pip download --quiet --disable-pip-version-check --no-deps --only-binary :all: --python-version 3.11 \
  "apache-flink==$version" "apache-flink-libraries==$version" &
download=$!
"$TELEGRAPHER" simulate --out fleet --lines 36 --days 0.1 --frames-per-second 0.5 --heating none >/dev/null
"$TELEGRAPHER" estimate fleet/study.yaml --out undisturbed >/dev/null 2>&1
wait "$download"
python "$ROOT/.ci/checks/cluster.py"
