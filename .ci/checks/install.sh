# The main job from the unpacked distribution, in an awkward place, and from a fresh clone.
mkdir "a földer"
tar -xzf "$ROOT"/target/telegrapher-*.tar.gz -C "a földer" --strip-components 1
"$TELEGRAPHER" simulate --out "a földer/fleet" --lines 1 --days 0.5 >/dev/null

# The newest Java on this machine, a Turkish locale, an odd time zone, and no Maven on the path.
newest=$(find /usr/lib/jvm -maxdepth 1 -name '*-2[0-9]-*' 2>/dev/null | sort | tail -n 1)
java_home=${newest:-$(dirname "$(dirname "$(readlink -f "$(command -v java)")")")}
mkdir tools
for tool in bash dirname find mkdir mktemp mv readlink rm touch; do ln -s "$(command -v "$tool")" tools/; done
unpacked() {
  env -i PATH="$PWD/tools" JAVA_HOME="$java_home" HOME="$PWD" TZ=Asia/Kathmandu \
    JAVA_OPTS="-Duser.language=tr -Duser.country=TR" "a földer/bin/telegrapher" "$@"
}
unpacked estimate "a földer/fleet/study.yaml" --out "résults 1" 2>said.txt
if grep -v -e '^Preparing' -e 'incubator' -e '\] *[0-9]*%' -e '^Line ' -e '^The table findings' said.txt; then
  echo "The lines above are noise on standard error." >&2
  exit 1
fi
source <(unpacked completion)
complete -p telegrapher

git clone --quiet "file://$ROOT" clone
(cd clone && bin/telegrapher estimate "../a földer/fleet/study.yaml" --out ../from-clone)
python "$ROOT/.ci/checks/same_tables.py" "résults 1" from-clone
