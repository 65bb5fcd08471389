"""Runs the main job with its archive and its results on a local S3 server."""

import os
import subprocess
from pathlib import Path

import boto3
from botocore.config import Config
from local_servers import LOOPBACK, await_true, free_port, running
from same_tables import require_same

TELEGRAPHER = os.environ["TELEGRAPHER"]
PORT = free_port()
ENDPOINT = f"http://{LOOPBACK}:{PORT}"
DUMMY_KEY = "dummy"
BUCKET = "lake"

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

subprocess.run([TELEGRAPHER, "estimate", "fleet/study.yaml", "--out", "on-disk"], check=True)
with running("s3", ["moto_server", "--host", LOOPBACK, "--port", str(PORT)]):
    await_true("the S3 server", lambda: "Running on" in Path("s3.log").read_text())
    store.create_bucket(Bucket=BUCKET)
    for file in filter(Path.is_file, Path("fleet").rglob("*")):
        store.upload_file(str(file), BUCKET, str(file))
    # The second run replaces the first one's tables, and reads its moments.
    on_s3 = [
        TELEGRAPHER,
        "estimate",
        f"s3://{BUCKET}/fleet/study.yaml",
        "--out",
        f"s3://{BUCKET}/out",
    ]
    subprocess.run([*on_s3, "--window", "10m", "--method", "single"], check=True)
    subprocess.run(on_s3, check=True)
    for entry in store.list_objects_v2(Bucket=BUCKET, Prefix="out/")["Contents"]:
        if not entry["Key"].endswith("/"):
            Path(entry["Key"]).parent.mkdir(parents=True, exist_ok=True)
            store.download_file(BUCKET, entry["Key"], entry["Key"])
require_same(Path("out"), Path("on-disk"))
