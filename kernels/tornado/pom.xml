<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.hyperbern</groupId>
    <artifactId>hyperbern-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>hyperbern-tornado</artifactId>
  <name>Hyperbern TornadoVM kernels</name>

  <properties>
    <test.jvm>@${env.TORNADOVM_HOME}/tornado-argfile</test.jvm>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.hyperbern</groupId>
      <artifactId>hyperbern-cpu</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- The user's SDK supplies this and the runtime. -->
      <groupId>io.github.beehive-lab</groupId>
      <artifactId>tornado-api</artifactId>
      <version>5.2.0-jdk25</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>dev.hyperbern</groupId>
      <artifactId>hyperbern-cpu</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
