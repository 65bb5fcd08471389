# The measured ISO New England files, read as they are. The equivalent pi's X must be within 5% of
# what plain least squares gives. R's interval must be wide, and hold what least squares gives once
# the two voltage transformers may differ.
while read -r line x_ohm r_ohm; do
  "$TELEGRAPHER" estimate "$ROOT/.ci/checks/iso-ne/line_$line.yaml" --out "$line" </dev/null
  "$TELEGRAPHER" show "$line" lines --format json </dev/null |
    python "$ROOT/.ci/checks/iso_ne.py" "$x_ohm" "$r_ohm"
done <<END
4-6 28.05 2.05
1-11 38.91 4.70
END
