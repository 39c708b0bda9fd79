<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.isodrl</groupId>
    <artifactId>isodrl-parent</artifactId>
    <version>0.4.0</version>
  </parent>

  <artifactId>isodrl-solver-native</artifactId>
  <description>The engine: the backends java and native.</description>

  <properties>
    <test.jvm.options/>
    <javac.concat>inline</javac.concat>
    <!-- Platforms whose kernels must be built. With none, it tries for this machine's. -->
    <native.targets/>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.isodrl</groupId>
      <artifactId>isodrl-solver-api</artifactId>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>exec-maven-plugin</artifactId>
          <executions>
            <execution>
              <id>compile-kernels</id>
              <phase>process-classes</phase>
              <goals>
                <goal>exec</goal>
              </goals>
              <configuration>
                <executable>sh</executable>
                <arguments>
                  <argument>${project.basedir}/src/main/c/build.sh</argument>
                  <argument>${project.build.outputDirectory}/io/isodrl/engine/kernel</argument>
                </arguments>
                <environmentVariables>
                  <JAVA_HOME>${java.home}</JAVA_HOME>
                  <KERNEL_ARCH>${os.arch}</KERNEL_ARCH>
                  <KERNEL_FLAGS>-O3 ${native.flags}</KERNEL_FLAGS>
                  <KERNEL_TARGETS>${native.targets}</KERNEL_TARGETS>
                </environmentVariables>
              </configuration>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <profile>
      <id>tests</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>io.isodrl</groupId>
          <artifactId>isodrl-solver-api</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>com.fasterxml.jackson.core</groupId>
          <artifactId>jackson-databind</artifactId>
          <version>${jackson.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>kernels</id>
      <activation>
        <os>
          <family>unix</family>
        </os>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>release</id>
      <properties>
        <native.targets>linux-x86_64 linux-aarch64 macos-x86_64 macos-aarch64 windows-x86_64</native.targets>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
