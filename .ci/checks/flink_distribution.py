"""Flink's own distribution, started by its own scripts, on loopback."""

import json
import os
import subprocess
import urllib.error
import urllib.request
import zipfile
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

import yaml
from local_servers import LOOPBACK, PATIENCE_S, free_port, running

ROOT = Path(os.environ["ROOT"])
HOME = Path("pyflink").resolve()
REST_PORT = free_port()
QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"


def unpack() -> None:
    folders = tuple(f"pyflink/{name}/" for name in ("bin", "conf", "lib", "log", "plugins"))
    for wheel in Path().glob("apache_flink*.whl"):
        with zipfile.ZipFile(wheel) as archive:
            archive.extractall(members=[n for n in archive.namelist() if n.startswith(folders)])
    for script in (HOME / "bin").iterdir():
        script.chmod(0o755)
    os.environ["FLINK_CONF_DIR"] = str(HOME / "conf")


def configure(settings: dict[str, object]) -> None:
    """The shipped settings and these, on free ports and with every file in this folder."""
    scratch = Path("tmp").resolve()
    scratch.mkdir(exist_ok=True)
    java = f"{QUICK_START} -Djava.io.tmpdir={scratch}"
    local = {
        "rest.port": REST_PORT,
        "jobmanager.rpc.port": free_port(),
        "env.pid.dir": str(scratch),
        **{f"env.java.opts.{role}": java for role in ("jobmanager", "taskmanager", "client")},
    }
    shipped = yaml.safe_load((ROOT / "conf/config.yaml").read_text())
    (HOME / "conf/config.yaml").write_text(yaml.safe_dump(shipped | settings | local, width=999))


def script(name: str, *command: str) -> AbstractContextManager[subprocess.Popen[bytes]]:
    """Each script ends by becoming its Java process, so killing it kills that."""
    return running(name, [str(HOME / "bin" / command[0]), *command[1:]])


def rest(path: str, body: object = None) -> Any:
    """GETs, or POSTs a body. A refusal comes back as Flink words it, under "errors"."""
    data = None if body is None else json.dumps(body).encode()
    return send(path, data, "application/json")


def upload(jar: Path) -> str:
    boundary = "end-of-the-jar"
    start = f'--{boundary}\r\nContent-Disposition: form-data; name="jarfile"; filename="{jar.name}"'
    form = f"{start}\r\n\r\n".encode() + jar.read_bytes() + f"\r\n--{boundary}--\r\n".encode()
    stored = send("/jars/upload", form, f"multipart/form-data; boundary={boundary}")
    return Path(stored["filename"]).name


def send(path: str, data: bytes | None, content_type: str) -> Any:
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    url = f"http://{LOOPBACK}:{REST_PORT}{path}"
    request = urllib.request.Request(url, data, {"Content-Type": content_type})
    try:
        with direct.open(request, timeout=PATIENCE_S) as reply:
            return json.load(reply)
    except urllib.error.HTTPError as refusal:
        return json.load(refusal)
