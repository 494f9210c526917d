<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.opthash</groupId>
    <artifactId>opthash-parent</artifactId>
    <version>1.3.0</version>
  </parent>
  <artifactId>solver-highs</artifactId>
  <description>The highs backend: HiGHS through its C API.</description>

  <dependencies>
    <dependency>
      <groupId>dev.opthash</groupId>
      <artifactId>solver-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- It lists the buckets for the formulation columns. Without it, that gives no bound. -->
    <dependency>
      <groupId>dev.opthash</groupId>
      <artifactId>solver-bounds</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.opthash</groupId>
      <artifactId>solver-natives</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
  </dependencies>
</project>
