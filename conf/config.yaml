# Flink settings. The launcher reads the client's and the file systems' from here, or from
# FLINK_CONF_DIR if that is set; a cluster can be started on a copy. See docs/cluster.md.

jobmanager.rpc.address: localhost
rest.address: localhost

# Flink has no authentication: widen these only on a network that you trust.
jobmanager.bind-host: localhost
taskmanager.bind-host: localhost
taskmanager.host: localhost
rest.bind-address: localhost

# One slot for each core, and about 1 GB of heap for each slot. The jobs use no managed memory.
jobmanager.memory.process.size: 2g
taskmanager.memory.process.size: 3g
taskmanager.memory.managed.size: 0
taskmanager.numberOfTaskSlots: 2
parallelism.default: 2

# Without the module, screening falls back to plain loops.
env.java.opts.all: >-
  --add-opens=java.base/java.util=ALL-UNNAMED --add-modules=jdk.incubator.vector

# Heartbeats carry the progress counters.
heartbeat.interval: 2s

# For an S3 store other than Amazon's:
# s3.endpoint: http://localhost:9000
# s3.path.style.access: true
