<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sonde.plugins</groupId>
    <artifactId>sonde-plugin-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>multilevel</artifactId>
  <description>Surrogates and allocators for several levels</description>

  <properties>
    <fallback.phase>test</fallback.phase>
    <plugin.dependencies>kriging</plugin.dependencies>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.sonde.plugins</groupId>
      <artifactId>kriging</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <!-- For one constant, which the compiler copies: this plugin does not load that one. -->
      <groupId>org.sonde.plugins</groupId>
      <artifactId>designs</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
