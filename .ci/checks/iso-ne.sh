# The measured ISO New England files, read as they are: the equivalent pi's X must be within 5% of
# what an outside least-squares fit gives.
for line_and_ohm in 4-6:28.05 1-11:38.91; do
  line=${line_and_ohm%:*}
  "$TELEGRAPHER" estimate "$ROOT/.ci/checks/iso-ne/line_$line.yaml" --out "$line"
  "$TELEGRAPHER" show "$line" lines --format json |
    python "$ROOT/.ci/checks/iso_ne.py" "${line_and_ohm#*:}"
done
