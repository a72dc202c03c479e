<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>unravel</groupId>
    <artifactId>unravel</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>unravel-api</artifactId>
  <description>Kets, operators, models, the rate-operator algebra and the service interfaces</description>

  <dependencies>
    <dependency>
      <groupId>unravel</groupId>
      <artifactId>unravel-numerics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
  </dependencies>
</project>
