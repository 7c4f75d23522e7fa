<?xml version="1.0" encoding="UTF-8"?>
<!-- After "mvn package" at the root: mvn -f deploy/image compile jib:buildTar, or jib:build to push. -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.mibridge</groupId>
  <artifactId>mibridge-image</artifactId>
  <version>0.1.0</version>
  <description>The OCI image, built with no Docker daemon.</description>

  <properties>
    <image.base>eclipse-temurin:17-jre</image.base>
    <image.name>mibridge:${project.version}</image.name>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <build>
    <resources>
      <resource>
        <directory>.</directory>
        <includes>
          <include>jvm.options</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <groupId>com.google.cloud.tools</groupId>
        <artifactId>jib-maven-plugin</artifactId>
        <version>3.5.2</version>
        <configuration>
          <from>
            <image>${image.base}</image>
          </from>
          <to>
            <image>${image.name}</image>
          </to>
          <container>
            <format>OCI</format>
            <user>65532:65532</user>
            <workingDirectory>/var/lib/mibridge</workingDirectory>
            <entrypoint>java,@/app/resources/jvm.options,-jar,/app/mibridge.jar</entrypoint>
            <args>serve,--config,/etc/mibridge/config/mibridge.yaml</args>
            <ports>9339,9340,1162/udp</ports>
            <volumes>/var/lib/mibridge,/tmp</volumes>
          </container>
          <extraDirectories>
            <paths>
              <path>
                <from>${project.basedir}/root</from>
              </path>
              <path>
                <from>${project.basedir}/../../gateway/target</from>
                <into>/app</into>
                <includes>mibridge.jar</includes>
              </path>
            </paths>
            <permissions>
              <!-- Jib cannot set an owner, and a new Docker volume takes this folder's mode. -->
              <permission>
                <file>/var/lib/mibridge</file>
                <mode>777</mode>
              </permission>
            </permissions>
          </extraDirectories>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
