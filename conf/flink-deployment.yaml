# One run of "estimate" under the Flink Kubernetes Operator, from the image of conf/Dockerfile.
# Set the image, the two paths and the parallelism. See docs/cluster.md.
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: telegrapher
spec:
  image: telegrapher:0.1.0
  flinkVersion: v2_3
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "4"
    taskmanager.memory.managed.size: "0"
    env.java.opts.all: --add-opens=java.base/java.util=ALL-UNNAMED --add-modules=jdk.incubator.vector
    # The operator follows only the first of a run's jobs, and removes the cluster this long after it.
    kubernetes.operator.jm-deployment.shutdown-ttl: 7 d
    # For Prometheus, on port 9249 of every pod:
    # metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
  jobManager:
    # It also plans the run, so it grows with the number of files.
    resource: {cpu: 2, memory: 4g}
  taskManager:
    resource: {cpu: 4, memory: 6g}
  job:
    jarURI: local:///opt/flink/usrlib/telegrapher-flink.jar
    entryClass: io.telegrapher.cli.Telegrapher
    args: [estimate, "s3://lake/study.yaml", --out, "s3://lake/results"]
    parallelism: 64
    # A run that starts again carries on from the results folder, and needs no savepoint.
    upgradeMode: stateless
