<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sonde.plugins</groupId>
    <artifactId>sonde-plugin-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../plugins/pom.xml</relativePath>
  </parent>
  <artifactId>queue</artifactId>
  <description>Runs on any batch system, through its commands</description>
</project>
