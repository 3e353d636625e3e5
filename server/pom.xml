<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.loomap</groupId>
    <artifactId>loomap-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>loomap-server</artifactId>
  <description>All four services in one JVM, which `loomap serve` runs</description>

  <dependencies>
    <dependency>
      <groupId>org.loomap</groupId>
      <artifactId>loomap-sampler-service</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.loomap</groupId>
      <artifactId>loomap-estimator-service</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.loomap</groupId>
      <artifactId>loomap-loocv-worker</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.loomap</groupId>
      <artifactId>loomap-results-service</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.loomap</groupId>
      <artifactId>loomap-embedded</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>../examples</directory>
        <targetPath>examples</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
        <version>${quarkus.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>build</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
