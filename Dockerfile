# The image of one service: docker build --build-arg SERVICE=loocv-worker --tag loomap-loocv-worker:0.3.0 .
# That of the command, for scheduled jobs: docker build --target command --tag loomap:0.3.0 .

# Jars suit any platform, and this stage does not depend on SERVICE, so all images share one run of Maven.
FROM --platform=$BUILDPLATFORM maven:3.9.12-eclipse-temurin-25 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2,sharing=locked \
    mvn -B -ntp -Dquick -Dmaven.test.skip -pl sampler-service,estimator-service,loocv-worker,results-service,cli -am package

FROM eclipse-temurin:25.0.2_10-jre-noble AS runtime
RUN groupadd --gid 10001 loomap && useradd --uid 10001 --gid loomap --no-create-home loomap
WORKDIR /app

# Compose only. A new volume takes its owner from the folder that it covers.
FROM runtime AS secrets
RUN install --directory --owner loomap \
    /secrets/database /secrets/grafana /secrets/kafka /secrets/metrics /secrets/service /secrets/users
COPY --chmod=755 deploy/image/make-secrets /usr/local/bin/
USER 10001:10001
CMD ["make-secrets", "/secrets"]

FROM runtime AS command
COPY --from=build /source/LICENSE ./
COPY --from=build --chmod=755 /source/distribution/src/main/bin/loomap bin/
COPY --from=build /source/cli/target/lib/ app/lib/
COPY --from=build /source/cli/target/loomap-cli.jar app/
ENV PATH=/app/bin:$PATH
USER 10001:10001
CMD ["loomap", "--help"]

FROM runtime AS service
ARG SERVICE=results-service
COPY --chmod=755 deploy/image/is-ready /usr/local/bin/
COPY --from=build /source/LICENSE ./
# The libraries change least, so they have a layer of their own.
COPY --from=build /source/${SERVICE}/target/quarkus-app/lib/ lib/
COPY --from=build /source/${SERVICE}/target/quarkus-app/app/ app/
COPY --from=build /source/${SERVICE}/target/quarkus-app/quarkus/ quarkus/
COPY --from=build /source/${SERVICE}/target/quarkus-app/quarkus-run.jar ./
ENV QUARKUS_HTTP_HOST=0.0.0.0
ENV QUARKUS_HTTP_PORT=8080
ENV QUARKUS_LOG_CONSOLE_JSON_ENABLED=true
USER 10001:10001
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=180s CMD ["is-ready"]
# Short pauses keep the broker's sessions alive, and in regions this large a tile is an ordinary object.
CMD ["java", "--enable-native-access=ALL-UNNAMED", "-XX:MaxRAMPercentage=65", \
     "-XX:+UseG1GC", "-XX:G1HeapRegionSize=4m", "-jar", "/app/quarkus-run.jar"]
