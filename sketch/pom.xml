<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.opthash</groupId>
    <artifactId>opthash-parent</artifactId>
    <version>1.3.0</version>
  </parent>
  <artifactId>sketch</artifactId>
  <description>The runtime that a service embeds: update, estimate, merge, save and load.</description>

  <properties>
    <kryo.version>5.6.2</kryo.version>
    <test.jit.level>4</test.jit.level>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.opthash</groupId>
      <artifactId>solver-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.dynatrace.hash4j</groupId>
      <artifactId>hash4j</artifactId>
      <version>0.31.0</version>
    </dependency>
    <!-- Only a Kryo that the user brings ever loads the one class that needs this. -->
    <dependency>
      <groupId>com.esotericsoftware</groupId>
      <artifactId>kryo</artifactId>
      <version>${kryo.version}</version>
      <scope>provided</scope>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- KryoTest loads each of these apart: Flink 1's Kryo, Spark's, and Flink 2's. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-test-resources</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <skip>${skipTests}</skip>
              <outputDirectory>${project.build.directory}/kryo</outputDirectory>
              <artifactItems>
                <artifactItem>
                  <groupId>com.esotericsoftware.kryo</groupId>
                  <artifactId>kryo</artifactId>
                  <version>2.24.0</version>
                  <destFileName>kryo-2.jar</destFileName>
                </artifactItem>
                <artifactItem>
                  <groupId>com.esotericsoftware</groupId>
                  <artifactId>kryo-shaded</artifactId>
                  <version>4.0.3</version>
                  <destFileName>kryo-4.jar</destFileName>
                </artifactItem>
                <artifactItem>
                  <groupId>com.esotericsoftware</groupId>
                  <artifactId>kryo</artifactId>
                  <version>${kryo.version}</version>
                  <destFileName>kryo-5.jar</destFileName>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
