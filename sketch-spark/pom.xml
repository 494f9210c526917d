<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.opthash</groupId>
    <artifactId>opthash-parent</artifactId>
    <version>1.3.0</version>
  </parent>
  <artifactId>sketch-spark</artifactId>
  <description>The sketch on Apache Spark: learn, count and estimate, and pack tables.</description>

  <properties>
    <javadoc.on.class.path>true</javadoc.on.class.path>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>${spark.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.opthash</groupId>
      <artifactId>sketch-learn</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.opthash</groupId>
      <artifactId>solver-dp</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.opthash</groupId>
      <artifactId>solver-bcd</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Spark's jars are not valid modules, so this one can have a name but no descriptor. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>dev.opthash.spark</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>@{argLine} ${test.jvm.options} "@${project.basedir}/src/test/jvm-options"</argLine>
          <environmentVariables>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
          </environmentVariables>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>jars-to-submit</id>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeGroupIds>dev.opthash,com.dynatrace.hash4j</includeGroupIds>
              <outputDirectory>${project.build.directory}/submit</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
