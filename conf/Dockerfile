# Flink with Telegrapher's jar and the S3 plugin. See docs/cluster.md.
# After "mvn package", in the checkout: docker build -f conf/Dockerfile -t telegrapher:0.1.0 .
FROM flink:2.3.0-java17

RUN mkdir /opt/flink/plugins/s3 && cp /opt/flink/opt/flink-s3-fs-hadoop-*.jar /opt/flink/plugins/s3/
COPY target/telegrapher-flink.jar /opt/flink/usrlib/
