<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.oatmill</groupId>
    <artifactId>oatmill</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>oatmill-jobs</artifactId>
  <name>Oatmill jobs</name>
  <description>The command line and the Spark jobs: ingest, analyze, report.</description>

  <dependencies>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.oatmill</groupId>
      <artifactId>oatmill-common</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>gg.jte</groupId>
      <artifactId>jte-runtime</artifactId>
      <version>${jte.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>1.14.1</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-collections4</artifactId>
      <version>4.5.0</version>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>uplot</artifactId>
      <version>1.6.30</version>
    </dependency>
    <dependency>
      <!-- A cluster provides it, so it stays out of the cluster jar. For embedded runs it is in lib. -->
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>${spark.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <properties>
    <test.jvm.options>--add-opens=java.base/sun.nio.ch=ALL-UNNAMED --add-opens=java.base/java.nio=ALL-UNNAMED --add-opens=java.base/java.lang.invoke=ALL-UNNAMED</test.jvm.options>
  </properties>

  <build>
    <finalName>oatmill</finalName>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>src/main/resources-filtered</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>gg.jte</groupId>
        <artifactId>jte-maven-plugin</artifactId>
        <version>${jte.version}</version>
        <configuration>
          <sourceDirectory>${project.basedir}/src/main/jte</sourceDirectory>
          <contentType>Html</contentType>
          <!-- Beside the view classes, which can then stay package-private. -->
          <packageName>org.oatmill.jobs.report</packageName>
          <trimControlStructures>true</trimControlStructures>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>generate</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <mainClass>org.oatmill.jobs.cli.Main</mainClass>
            </manifest>
            <manifestEntries>
              <Class-Path>${libraries.all}</Class-Path>
              <Oatmill-Libraries>${libraries.own}</Oatmill-Libraries>
              <!-- The part of Spark's JavaModuleOptions that an embedded Spark needs. -->
              <Add-Opens>java.base/java.lang java.base/java.lang.invoke java.base/java.lang.reflect java.base/java.io java.base/java.net java.base/java.nio java.base/java.util java.base/java.util.concurrent java.base/java.util.concurrent.atomic java.base/jdk.internal.ref java.base/sun.nio.ch java.base/sun.nio.cs java.base/sun.security.action java.base/sun.util.calendar</Add-Opens>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.9.0</version>
        <configuration>
          <outputDirectory>${project.build.directory}/lib</outputDirectory>
          <silent>true</silent>
        </configuration>
        <executions>
          <execution>
            <id>copy-own</id>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
            </configuration>
          </execution>
          <execution>
            <id>copy-spark</id>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>provided</includeScope>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <!-- For the manifest. The jar plugin's own list would leave Spark out. -->
            <id>list-libraries</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <exportAntProperties>true</exportAntProperties>
              <target>
                <mapper id="in-lib" type="regexp" from="([^/\\]+\.jar)$" to="lib/\1"/>
                <pathconvert property="libraries.own" pathsep=" " dirsep="/" refid="maven.runtime.classpath">
                  <mapper refid="in-lib"/>
                </pathconvert>
                <pathconvert property="libraries.all" pathsep=" " dirsep="/">
                  <path refid="maven.runtime.classpath"/>
                  <path refid="maven.compile.classpath"/>
                  <mapper refid="in-lib"/>
                </pathconvert>
              </target>
            </configuration>
          </execution>
          <execution>
            <!-- The launcher builds again only if a source is newer than this file. -->
            <id>mark-built</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <copy file="../common/target/building" tofile="${project.build.directory}/built"
                      preservelastmodified="true" overwrite="true" failonerror="false"/>
              </target>
            </configuration>
          </execution>
          <execution>
            <!-- Relocation changes the hash in the version, so the cluster jar is told the plain jar's. -->
            <id>ask-version</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <exportAntProperties>true</exportAntProperties>
              <target>
                <java jar="${project.build.directory}/oatmill.jar" fork="true" failonerror="true" logError="true">
                  <arg value="--version"/>
                  <redirector outputproperty="software.version">
                    <outputfilterchain>
                      <replacestring from="oatmill " to=""/>
                    </outputfilterchain>
                  </redirector>
                </java>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- The cluster jar. Libraries are relocated, since a cluster's own versions would take precedence. -->
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.1</version>
        <executions>
          <execution>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/oatmill-cluster.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <excludes>
                  <exclude>org.slf4j:*</exclude>
                  <exclude>org.apache.logging.log4j:*</exclude>
                </excludes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/versions/**</exclude>
                    <exclude>module-info.class</exclude>
                  </excludes>
                </filter>
              </filters>
              <relocations>
                <relocation>
                  <pattern>com.ethlo.</pattern>
                  <shadedPattern>org.oatmill.shaded.com.ethlo.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.fasterxml.jackson.</pattern>
                  <shadedPattern>org.oatmill.shaded.com.fasterxml.jackson.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.networknt.</pattern>
                  <shadedPattern>org.oatmill.shaded.com.networknt.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache.commons.</pattern>
                  <shadedPattern>org.oatmill.shaded.org.apache.commons.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.tukaani.</pattern>
                  <shadedPattern>org.oatmill.shaded.org.tukaani.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache.poi.</pattern>
                  <shadedPattern>org.oatmill.shaded.org.apache.poi.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.zaxxer.sparsebits.</pattern>
                  <shadedPattern>org.oatmill.shaded.com.zaxxer.sparsebits.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.yaml.</pattern>
                  <shadedPattern>org.oatmill.shaded.org.yaml.</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>picocli.</pattern>
                  <shadedPattern>org.oatmill.shaded.picocli.</shadedPattern>
                </relocation>
              </relocations>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ApacheNoticeResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                  <resource>META-INF/LICENSE.txt</resource>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>org.oatmill.jobs.cli.Main</mainClass>
                  <manifestEntries>
                    <Implementation-Version>${software.version}</Implementation-Version>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.7.1</version>
        <executions>
          <execution>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/assembly/distribution.xml</descriptor>
              </descriptors>
              <finalName>oatmill-${project.version}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx2g ${test.jvm.options}</argLine>
          <environmentVariables>
            <LC_ALL>C.UTF-8</LC_ALL>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
          </environmentVariables>
          <systemPropertyVariables>
            <oatmill.root>${project.basedir}/..</oatmill.root>
            <oatmill.distribution>${project.build.directory}/oatmill-${project.version}.tar</oatmill.distribution>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Compares the public API of both modules with the last release, which is compiled from the git history. -->
    <profile>
      <id>released-api</id>
      <activation>
        <property>
          <name>!oatmill.launcher</name>
        </property>
      </activation>
      <properties>
        <released.jar>${project.build.directory}/released/${released.commit}.jar</released.jar>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>compile-release</id>
                <phase>post-integration-test</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <exportAntProperties>true</exportAntProperties>
                  <target>
                    <property name="libraries" refid="maven.compile.classpath"/>
                    <ant antfile="${project.basedir}/../config/compile-release.xml"/>
                    <condition property="japicmp.skip" value="false" else="true">
                      <available file="${released.jar}"/>
                    </condition>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <version>0.27.0</version>
            <configuration>
              <oldVersion>
                <file>
                  <path>${released.jar}</path>
                </file>
              </oldVersion>
              <newVersions>
                <newVersion implementation="japicmp.maven.ConfigurationFile">
                  <path>${project.basedir}/../common/target/oatmill-common-${project.version}.jar</path>
                </newVersion>
                <newVersion implementation="japicmp.maven.ConfigurationFile">
                  <path>${project.build.directory}/oatmill.jar</path>
                </newVersion>
              </newVersions>
              <skipHtmlReport>true</skipHtmlReport>
              <skipMarkdownReport>true</skipMarkdownReport>
              <skipXmlReport>true</skipXmlReport>
              <parameter>
                <onlyModified>true</onlyModified>
                <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
                <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
                <excludes>
                  <exclude>@org.oatmill.text.Internal</exclude>
                  <!-- Members of an interface count as public, but no program could name these interfaces. -->
                  <exclude>org.oatmill.antenna.Participant$*</exclude>
                  <exclude>org.oatmill.jobs.report.Block$*</exclude>
                </excludes>
              </parameter>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>cmp</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- On, except in the launcher's build, which need not download any of this. -->
    <profile>
      <id>tests</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>org.oatmill</groupId>
          <artifactId>oatmill-common</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>com.tngtech.archunit</groupId>
          <artifactId>archunit</artifactId>
          <version>1.4.1</version>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>org.duckdb</groupId>
          <artifactId>duckdb_jdbc</artifactId>
          <version>1.4.4.0</version>
          <scope>test</scope>
        </dependency>
        <dependency>
          <!-- At the version of Spark's Hadoop client. -->
          <groupId>org.apache.hadoop</groupId>
          <artifactId>hadoop-client-minicluster</artifactId>
          <version>3.4.2</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
