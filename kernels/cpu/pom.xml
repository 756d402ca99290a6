<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.hyperbern</groupId>
    <artifactId>hyperbern-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>hyperbern-cpu</artifactId>
  <name>Hyperbern CPU kernels</name>

  <properties>
    <javadoc.skip>false</javadoc.skip>
    <javadoc.module>dev.hyperbern.kernel</javadoc.module>
    <generated.kernels>${project.build.directory}/generated-sources/kernels</generated.kernels>
    <!-- Mutation tests that are narrowed to the library's classes still build this module first. -->
    <failWhenNoMutations>false</failWhenNoMutations>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>generate-kernels</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.command}</executable>
              <arguments>
                <argument>src/build/GenerateKernels.java</argument>
                <argument>${generated.kernels}</argument>
              </arguments>
              <sourceRoot>${generated.kernels}</sourceRoot>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- The device modules run the same contract tests. -->
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Reruns the vector tests at each width and without FMA, and the fallback without the module. -->
      <id>all-widths</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>128-bits</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <test>Vector*Test,SkippingTest</test>
                  <argLine>${test.jvm} -Dhyperbern.vectorBits=128 -Dexpected.vector=128-bit</argLine>
                </configuration>
              </execution>
              <execution>
                <id>256-bits</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <test>Vector*Test,SkippingTest</test>
                  <argLine>${test.jvm} -Dhyperbern.vectorBits=256 -Dexpected.vector=256-bit</argLine>
                </configuration>
              </execution>
              <execution>
                <id>512-bits</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <test>Vector*Test,SkippingTest</test>
                  <argLine>${test.jvm} -Dhyperbern.vectorBits=512 -Dexpected.vector=512-bit</argLine>
                </configuration>
              </execution>
              <execution>
                <id>no-fma</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <test>Vector*Test,SkippingTest</test>
                  <argLine>${test.jvm} -XX:-UseFMA -Dexpected.vector=unfused</argLine>
                </configuration>
              </execution>
              <execution>
                <id>no-module</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <test>MissingModuleCheck</test>
                  <argLine>-ea</argLine>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
