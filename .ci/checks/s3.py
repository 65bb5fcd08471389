"""Runs the main job with its archive and its results on a local S3 server.

Then holds a run over large files to its budget of bytes and requests.
"""

import logging
import os
import subprocess
import sys
import threading
from pathlib import Path

import boto3
from botocore.config import Config
from flask import Response, request
from local_servers import LOOPBACK, free_port
from moto.moto_server.werkzeug_app import create_backend_app
from same_tables import require_same
from werkzeug.serving import make_server

TELEGRAPHER = os.environ["TELEGRAPHER"]
PORT = free_port()
ENDPOINT = f"http://{LOOPBACK}:{PORT}"
DUMMY_KEY = "dummy"
BUCKET = "lake"
MOST_BYTES_ASKED_PER_BYTE_NEEDED = 1.2
LEAST_MEAN_REQUEST_BYTES = 4e6

Path("conf").mkdir()
Path("conf/config.yaml").write_text(
    f"s3.endpoint: {ENDPOINT}\ns3.endpoint.region: us-east-1\ns3.path.style.access: true\n"
    f"s3.access-key: {DUMMY_KEY}\ns3.secret-key: {DUMMY_KEY}\n"
    "s3.aws.credentials.provider: org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider\n"
)
os.environ.update(FLINK_CONF_DIR=str(Path("conf").resolve()), AWS_EC2_METADATA_DISABLED="true")
store = boto3.client(
    "s3",
    endpoint_url=ENDPOINT,
    region_name="us-east-1",
    aws_access_key_id=DUMMY_KEY,
    aws_secret_access_key=DUMMY_KEY,
    config=Config(proxies={}),
)

server = create_backend_app("s3")
asked_bytes: list[int] = []


@server.after_request
def count(reply: Response) -> Response:
    """All that a request asks for counts, though the client may hang up before the end."""
    if request.method == "GET" and request.path.startswith(f"/{BUCKET}/large/pmu/"):
        asked_bytes.append(len(reply.get_data()))
    return reply


def files_in(folder: str) -> list[Path]:
    return [path for path in Path(folder).rglob("*") if path.is_file()]


def estimate_on_s3(fleet: str, out: str, *options: str) -> None:
    study = f"s3://{BUCKET}/{fleet}/study.yaml"
    subprocess.run([TELEGRAPHER, "estimate", study, "--out", out, *options], check=True)


def replace_tables() -> None:
    """The second run replaces the first one's tables, and reads its moments."""
    subprocess.run([TELEGRAPHER, "estimate", "fleet/study.yaml", "--out", "on-disk"], check=True)
    estimate_on_s3("fleet", f"s3://{BUCKET}/out", "--window", "10m", "--method", "single")
    estimate_on_s3("fleet", f"s3://{BUCKET}/out")
    for entry in store.list_objects_v2(Bucket=BUCKET, Prefix="out/")["Contents"]:
        if not entry["Key"].endswith("/"):
            Path(entry["Key"]).parent.mkdir(parents=True, exist_ok=True)
            store.download_file(BUCKET, entry["Key"], entry["Key"])
    require_same(Path("out"), Path("on-disk"))


def read_large_files() -> None:
    estimate_on_s3("large", "large-out", "--method", "single")
    needed = sum(file.stat().st_size for file in files_in("large/pmu"))
    ratio = sum(asked_bytes) / needed
    mean = sum(asked_bytes) / len(asked_bytes)
    print(
        f"{needed / 1e6:.0f} MB of frames took {len(asked_bytes)} requests"
        f" of {mean / 1e6:.1f} MB on average, for {ratio:.2f} times their bytes"
    )
    if not 1 <= ratio <= MOST_BYTES_ASKED_PER_BYTE_NEEDED or mean < LEAST_MEAN_REQUEST_BYTES:
        sys.exit("that is outside the budget")


logging.getLogger("werkzeug").setLevel(logging.ERROR)
serving = make_server(LOOPBACK, PORT, server, threaded=True)
threading.Thread(target=serving.serve_forever, daemon=True).start()
store.create_bucket(Bucket=BUCKET)
for upload in files_in("fleet") + files_in("large"):
    store.put_object(Bucket=BUCKET, Key=str(upload), Body=upload.read_bytes())
read_large_files()
replace_tables()
