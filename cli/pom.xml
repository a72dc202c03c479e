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

  <properties>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <distribution.name>unravel-${project.version}</distribution.name>
    <distribution.format>zip</distribution.format>
    <distribution.wrapped>true</distribution.wrapped>
  </properties>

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
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.8.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/dist/assembly.xml</descriptor>
              </descriptors>
              <formats>
                <format>${distribution.format}</format>
              </formats>
              <finalName>${distribution.name}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- For ./unravel: the distribution as the folder target/launcher. -->
    <profile>
      <id>launcher</id>
      <properties>
        <distribution.name>launcher</distribution.name>
        <distribution.format>dir</distribution.format>
        <distribution.wrapped>false</distribution.wrapped>
      </properties>
    </profile>
  </profiles>
</project>
