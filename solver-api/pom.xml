<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.opthash</groupId>
    <artifactId>opthash-parent</artifactId>
    <version>1.3.0</version>
  </parent>
  <artifactId>solver-api</artifactId>
  <description>The problem, its objective, the solver SPI, discovery and chains.</description>
</project>
