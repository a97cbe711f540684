<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>steepplugin</groupId>
  <artifactId>steep</artifactId>
  <version>0.1.0</version>
  <description>The acquisition steep</description>

  <properties>
    <!-- The installed Sonde to build and test against. -->
    <sonde.home>/elsewhere</sonde.home>
    <sonde.version>0.1.0</sonde.version>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <!-- Sonde provides all of these at run time. Shade any other library into the jar. -->
  <dependencies>
    <dependency>
      <groupId>org.sonde</groupId>
      <artifactId>sonde-api</artifactId>
      <version>${sonde.version}</version>
      <scope>system</scope>
      <systemPath>${sonde.home}/lib/sonde-api-${sonde.version}.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>org.sonde</groupId>
      <artifactId>sonde-testkit</artifactId>
      <version>${sonde.version}</version>
      <scope>system</scope>
      <systemPath>${sonde.home}/kit/sonde-testkit-${sonde.version}.jar</systemPath>
    </dependency>
    <dependency>
      <groupId>org.pf4j</groupId>
      <artifactId>pf4j</artifactId>
      <version>3.16.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>jakarta.inject</groupId>
      <artifactId>jakarta.inject-api</artifactId>
      <version>2.0.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.2</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>${project.artifactId}</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
        <configuration>
          <!-- It lists the classes marked as extensions in META-INF/extensions.idx. -->
          <annotationProcessors>org.pf4j.processor.ExtensionAnnotationProcessor</annotationProcessors>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <argLine>--add-exports java.base/jdk.internal.module=ALL-UNNAMED --enable-native-access=ALL-UNNAMED</argLine>
          <!-- This jar's manifest brings in the engine, for the tests alone. -->
          <additionalClasspathElements>
            <element>${sonde.home}/lib/sonde-cli-${sonde.version}.jar</element>
          </additionalClasspathElements>
          <classpathDependencyExcludes>org.slf4j:slf4j-api</classpathDependencyExcludes>
          <systemPropertyVariables>
            <sonde.home>${sonde.home}</sonde.home>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
        <configuration>
          <archive>
            <manifestEntries>
              <Plugin-Id>${project.artifactId}</Plugin-Id>
              <Plugin-Version>${project.version}</Plugin-Version>
              <Plugin-Description>${project.description}</Plugin-Description>
              <Plugin-Requires>>=${sonde.version}</Plugin-Requires>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
