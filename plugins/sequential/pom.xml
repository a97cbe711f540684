<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sonde.plugins</groupId>
    <artifactId>sonde-plugin-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>sequential</artifactId>
  <description>The step that chooses runs one after another, and its searches</description>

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
    <dependency>
      <groupId>org.sonde.plugins</groupId>
      <artifactId>kriging</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.sonde.plugins</groupId>
      <artifactId>variance</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
