# Measured files, as they were published, are understood with no mapping.
expect() { grep -qF -- "$1" "$2" || { echo "no \"$1\" in:" && cat "$2" && exit 1; }; }

"$TELEGRAPHER" inspect "$SHARED/data/micro-pmu/FG_raw_data.csv" >micro.txt
expect '2018-06-22T00:37:55.541667Z' micro.txt
expect '120 a second' micro.txt
expect 'ic_ang from "C3-Ang [Deg]"' micro.txt

"$TELEGRAPHER" inspect "$SHARED/data/iso-ne/dropouts_Sub1_Ln1.csv" >dropouts.txt
expect '5400, of which 63 lack a value' dropouts.txt
expect 'at 345 kV' dropouts.txt

# The draft pairs the ends of both lines, and runs once its start is filled in.
"$TELEGRAPHER" init "$SHARED/data/iso-ne" | sed 's/^  start: /&2020-01-01/' >study.yaml
"$TELEGRAPHER" check study.yaml
"$TELEGRAPHER" estimate study.yaml --out results
while read -r line x_ohm r_ohm; do
  "$TELEGRAPHER" show results lines --line "$line" --format json </dev/null |
    python "$ROOT/.ci/checks/iso_ne.py" "$x_ohm" "$r_ohm"
done <<END
sub-4-ln-4-6-sub-6-ln-4-6 28.05 2.05
sub-11-ln-1-11-sub-1-ln-1-11 38.91 4.70
END
