# Maven does not serve Flink's distribution, but these two wheels hold its scripts and its jars.
version=$(sed -n 's|.*<flink.version>\(.*\)</flink.version>|\1|p' "$ROOT/pom.xml")
pip download --quiet --disable-pip-version-check --no-deps --only-binary :all: --python-version 3.11 \
  "apache-flink==$version" "apache-flink-libraries==$version" &
download=$!

# The large fleet keeps twelve slots busy for long enough to disturb them.
"$TELEGRAPHER" simulate --out large --lines 36 --days 0.1 --frames-per-second 0.2 --heating none >/dev/null
"$TELEGRAPHER" simulate --out small --lines 2 --days 0.25 --frames-per-second 0.1 --heating none >/dev/null
for fleet in large small; do
  "$TELEGRAPHER" estimate "$fleet/study.yaml" --out "$fleet-undisturbed" >/dev/null 2>&1
done
wait "$download"
python "$ROOT/.ci/checks/cluster.py"
