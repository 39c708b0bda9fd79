<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, so that importing it manages nothing but these versions. -->
  <groupId>io.isodrl</groupId>
  <artifactId>isodrl-bom</artifactId>
  <version>0.2.0</version>
  <packaging>pom</packaging>
  <description>One version for all of isodrl's libraries.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.isodrl</groupId>
        <artifactId>isodrl-solver-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.isodrl</groupId>
        <artifactId>isodrl-solver-native</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.isodrl</groupId>
        <artifactId>isodrl-solver-ortools</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.isodrl</groupId>
        <artifactId>isodrl-conformal</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.isodrl</groupId>
        <artifactId>isodrl-assess</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.isodrl</groupId>
        <artifactId>isodrl-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <version>3.2.0</version>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
    </plugins>
  </build>
</project>
