<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.opthash</groupId>
    <artifactId>opthash-parent</artifactId>
    <version>1.3.0</version>
  </parent>
  <artifactId>solver-dp</artifactId>
  <description>The dp backend: SMAWK dynamic programming with a certified lower bound.</description>

  <properties>
    <test.jit.level>4</test.jit.level>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.opthash</groupId>
      <artifactId>solver-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
