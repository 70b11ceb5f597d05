<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.megaspark</groupId>
    <artifactId>megaspark-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>megaspark-solver</artifactId>
  <description>The search for regions, and the child processes that run it. The only module that sees Z3.</description>

  <dependencies>
    <dependency>
      <groupId>org.megaspark</groupId>
      <artifactId>megaspark-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.megaspark</groupId>
      <artifactId>megaspark-core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>tools.aqua</groupId>
      <artifactId>z3-turnkey</artifactId>
      <version>${z3.version}</version>
    </dependency>
    <dependency>
      <groupId>tools.aqua</groupId>
      <artifactId>turnkey-support</artifactId>
      <version>1.0.0</version>
    </dependency>
  </dependencies>
</project>
