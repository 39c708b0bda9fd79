<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>darwin-aarch64</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <includes>
        <include>com.google.ortools:ortools-darwin-aarch64</include>
      </includes>
    </dependencySet>
  </dependencySets>
  <componentDescriptors>
    <componentDescriptor>src/archive/common.xml</componentDescriptor>
  </componentDescriptors>
</assembly>
