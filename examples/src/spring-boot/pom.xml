<?xml version="1.0" encoding="UTF-8"?>
<!-- The application of examples/spring-boot-drill, which builds it in a folder of its own. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>3.5.16</version>
    <relativePath/>
  </parent>
  <groupId>dev.opthash</groupId>
  <artifactId>spring-boot-drill</artifactId>
  <version>1</version>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.opthash</groupId>
        <artifactId>bom</artifactId>
        <version>${opthash.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.opthash</groupId>
      <artifactId>sketch-learn</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.opthash</groupId>
      <artifactId>solver-dp</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.opthash</groupId>
      <artifactId>solver-bcd</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.opthash</groupId>
      <artifactId>solver-highs</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.opthash</groupId>
      <artifactId>solver-ortools</artifactId>
    </dependency>
  </dependencies>

  <build>
    <finalName>drill</finalName>
    <sourceDirectory>java</sourceDirectory>
    <plugins>
      <plugin>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
