<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.loomap</groupId>
    <artifactId>loomap-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>loomap-statistical-tests</artifactId>
  <description>The engine's long simulations. No module waits for them, so a parallel build runs them beside the rest</description>

  <properties>
    <jar.skipIfEmpty>true</jar.skipIfEmpty>
    <maven.install.skip>true</maven.install.skip>
    <test.parallel>true</test.parallel>
    <test.methods>concurrent</test.methods>
    <!-- The scripts beside this file include them. -->
    <excludedGroups>calibration</excludedGroups>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.loomap</groupId>
      <artifactId>loomap-engine</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.loomap</groupId>
      <artifactId>loomap-engine</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>${test.jvm}</argLine>
        </configuration>
        <executions>
          <!-- Not among the quick tests. -->
          <execution>
            <id>default-test</id>
            <phase>integration-test</phase>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
