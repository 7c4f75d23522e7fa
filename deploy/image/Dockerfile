# After "mvn package" at the root: docker build -f deploy/image/Dockerfile -t mibridge:0.1.0 .
ARG BASE=eclipse-temurin:17-jre
FROM ${BASE}
COPY --chown=65532:65532 deploy/image/root/var/lib/mibridge /var/lib/mibridge
COPY deploy/image/jvm.options /app/resources/
COPY gateway/target/mibridge.jar /app/
USER 65532:65532
WORKDIR /var/lib/mibridge
VOLUME ["/var/lib/mibridge", "/tmp"]
EXPOSE 9339 9340 1162/udp
ENTRYPOINT ["java", "@/app/resources/jvm.options", "-jar", "/app/mibridge.jar"]
CMD ["serve", "--config", "/etc/mibridge/config/mibridge.yaml"]
