<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.cloverfield</groupId>
    <artifactId>cloverfield</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>cloverfield-maven</artifactId>

  <name>Cloverfield maven</name>
  <description>Maven's resolver, for java require.</description>

  <dependencies>
    <dependency>
      <groupId>org.cloverfield</groupId>
      <artifactId>cloverfield-stdlib</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- These go inside this jar under other names, so that they never stand in for a program's own versions. -->
      <groupId>eu.maveniverse.maven.mima</groupId>
      <artifactId>context</artifactId>
      <version>${mima.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>eu.maveniverse.maven.mima.runtime</groupId>
      <artifactId>standalone-static</artifactId>
      <version>${mima.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>${slf4j.version}</version>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <artifactSet>
                <excludes>
                  <exclude>org.cloverfield:cloverfield-runtime</exclude>
                  <exclude>org.cloverfield:cloverfield-stdlib</exclude>
                  <exclude>org.jspecify:*</exclude>
                  <!-- Only Sisu's scanning uses it, which the static runtime does without. -->
                  <exclude>org.ow2.asm:*</exclude>
                </excludes>
              </artifactSet>
              <relocations>
                <relocation>
                  <pattern>eu.maveniverse</pattern>
                  <shadedPattern>org.cloverfield.shaded.maven.eu.maveniverse</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache</pattern>
                  <shadedPattern>org.cloverfield.shaded.maven.org.apache</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.eclipse</pattern>
                  <shadedPattern>org.cloverfield.shaded.maven.org.eclipse</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.codehaus</pattern>
                  <shadedPattern>org.cloverfield.shaded.maven.org.codehaus</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.sonatype</pattern>
                  <shadedPattern>org.cloverfield.shaded.maven.org.sonatype</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.slf4j</pattern>
                  <shadedPattern>org.cloverfield.shaded.maven.org.slf4j</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>javax.inject</pattern>
                  <shadedPattern>org.cloverfield.shaded.maven.javax.inject</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.google</pattern>
                  <shadedPattern>org.cloverfield.shaded.maven.com.google</shadedPattern>
                </relocation>
              </relocations>
              <transformers>
                <transformer
                    implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- The last build's jar is shaded already. -->
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
