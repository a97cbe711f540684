<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sonde.plugins</groupId>
    <artifactId>sonde-plugin-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>reliability</artifactId>
  <description>Probabilities of failure</description>

  <properties>
    <plugin.dependencies>analysis</plugin.dependencies>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.sonde.plugins</groupId>
      <artifactId>analysis</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
