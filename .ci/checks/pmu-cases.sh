# Made-up exports, one for each historian and each way to misread one, against their notes.
cp -r "$SHARED/cases/pmu/." .
chmod -R u+w .
"$TELEGRAPHER" --version >/dev/null # builds the product if it is out of date
product=$ROOT/target
jars=${PRODUCT_CLASSPATH:-$product/telegrapher.jar:$product/lib/*:$product/lib/flink/*}
javac -proc:none -nowarn -cp "$jars" -d .runner "$ROOT/.ci/checks/Commands.java"
export FLINK_CONF_DIR=$ROOT/conf FLINK_PLUGINS_DIR=$product/plugins
python "$ROOT/.ci/checks/pmu_cases.py" java -cp ".runner:$jars" -XX:+UseSerialGC \
  -XX:TieredStopAtLevel=1 --add-opens=java.base/java.util=ALL-UNNAMED \
  -Duser.language=en -Duser.country=US "-Dtelegrapher.product=$product" \
  -Dorg.slf4j.simpleLogger.logFile=log io.telegrapher.cli.Commands
