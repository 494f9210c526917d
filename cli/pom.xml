<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.opthash</groupId>
    <artifactId>opthash-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>cli</artifactId>
  <description>The opthash command.</description>

  <properties>
    <module.name>dev.opthash.cli</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
  </dependencies>
</project>
