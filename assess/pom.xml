<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.isodrl</groupId>
    <artifactId>isodrl-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>isodrl-assess</artifactId>
  <description>Bounds a model's loss on unlabelled rows, from two tables.</description>

  <properties>
    <test.jvm.options/>
    <!-- The steps' records hold arrays, which they share and never compare. None is exported. -->
    <errorprone.options>-Xep:ArrayRecordComponent:OFF</errorprone.options>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.isodrl</groupId>
      <artifactId>isodrl-conformal</artifactId>
    </dependency>
    <dependency>
      <groupId>io.isodrl</groupId>
      <artifactId>isodrl-table</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
      <version>1.2</version>
    </dependency>
    <dependency>
      <groupId>io.isodrl</groupId>
      <artifactId>isodrl-solver-native</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
