<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sonde.plugins</groupId>
    <artifactId>sonde-plugin-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../plugins/pom.xml</relativePath>
  </parent>
  <artifactId>slurm</artifactId>
  <description>Runs on a Slurm cluster</description>

  <properties>
    <promised.package>org.sonde.slurm.Scheduler</promised.package>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <executions>
          <execution>
            <configuration>
              <parameter>
                <includes combine.children="append">
                  <include>org.sonde.slurm.QueueExecutor</include>
                </includes>
              </parameter>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
