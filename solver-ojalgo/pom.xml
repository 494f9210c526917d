<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.opthash</groupId>
    <artifactId>opthash-parent</artifactId>
    <version>1.3.0</version>
  </parent>
  <artifactId>solver-ojalgo</artifactId>
  <description>The ojalgo backend: a MILP solver in pure Java.</description>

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
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
      <version>57.1.0</version>
    </dependency>
  </dependencies>
</project>
