<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.isodrl</groupId>
    <artifactId>isodrl-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>isodrl-report</artifactId>
  <description>An assessment or a stress test in words, and as one HTML page.</description>

  <dependencies>
    <dependency>
      <groupId>io.isodrl</groupId>
      <artifactId>isodrl-assess</artifactId>
    </dependency>
    <dependency>
      <groupId>io.isodrl</groupId>
      <artifactId>isodrl-stress</artifactId>
    </dependency>
    <dependency>
      <groupId>com.samskivert</groupId>
      <artifactId>jmustache</artifactId>
      <version>1.16</version>
    </dependency>
    <dependency>
      <groupId>io.isodrl</groupId>
      <artifactId>isodrl-solver-native</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
