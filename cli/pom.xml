<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>unravel</groupId>
    <artifactId>unravel</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>unravel-cli</artifactId>
  <description>Commands, terminal output and reports</description>

  <dependencies>
    <dependency>
      <groupId>unravel</groupId>
      <artifactId>unravel-core</artifactId>
    </dependency>
    <dependency>
      <groupId>unravel</groupId>
      <artifactId>unravel-positivity</artifactId>
    </dependency>
    <dependency>
      <groupId>unravel</groupId>
      <artifactId>unravel-strategies</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
    </dependency>
  </dependencies>
</project>
