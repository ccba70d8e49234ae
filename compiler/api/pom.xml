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

  <artifactId>cloverfield-compiler</artifactId>

  <name>Cloverfield API</name>
  <description>What a Java program needs to run scripts: the embedding API and JSR 223, with the engine and every bundled package.</description>

  <dependencies>
    <dependency>
      <groupId>org.cloverfield</groupId>
      <artifactId>cloverfield-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.cloverfield</groupId>
      <artifactId>cloverfield-sqlite</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.cloverfield</groupId>
      <artifactId>cloverfield-tdbc</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.cloverfield</groupId>
      <artifactId>cloverfield-tdom</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.cloverfield</groupId>
      <artifactId>cloverfield-csv</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.cloverfield</groupId>
      <artifactId>cloverfield-web</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.cloverfield</groupId>
      <artifactId>cloverfield-thread</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.cloverfield</groupId>
      <artifactId>cloverfield-tls</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.cloverfield</groupId>
      <artifactId>cloverfield-runtime</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- Before it is packaged, the tdom module does not hold this. -->
      <groupId>com.fasterxml.woodstox</groupId>
      <artifactId>woodstox-core</artifactId>
      <version>${woodstox.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.11.3</version>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>jar</goal>
            </goals>
            <configuration>
              <!-- Every other package is internal. -->
              <sourceFileIncludes>
                <sourceFileInclude>org/cloverfield/compiler/api/*.java</sourceFileInclude>
              </sourceFileIncludes>
              <doclint>all,-missing</doclint>
              <detectOfflineLinks>false</detectOfflineLinks>
              <notimestamp>true</notimestamp>
              <quiet>true</quiet>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Installs into a repository under target, and builds examples/embedding against that. -->
      <id>consumer</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-invoker-plugin</artifactId>
            <version>3.9.1</version>
            <executions>
              <execution>
                <phase>verify</phase>
                <goals>
                  <goal>install</goal>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <localRepositoryPath>${project.build.directory}/consumer/repository</localRepositoryPath>
                  <projectsDirectory>${project.basedir}/../../examples/embedding</projectsDirectory>
                  <pomIncludes>
                    <pomInclude>pom.xml</pomInclude>
                  </pomIncludes>
                  <cloneProjectsTo>${project.build.directory}/consumer/project</cloneProjectsTo>
                  <cloneClean>true</cloneClean>
                  <settingsFile>src/test/consumer/settings.xml</settingsFile>
                  <mergeUserSettings>true</mergeUserSettings>
                  <invokerPropertiesFile>${project.basedir}/src/test/consumer/invoker.properties</invokerPropertiesFile>
                  <streamLogsOnFailures>true</streamLogsOnFailures>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
