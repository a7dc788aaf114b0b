<?xml version="1.0" encoding="UTF-8"?>
<!-- Compiles both modules of the last release into one jar, for the API check in jobs/pom.xml. -->
<project default="compile" xmlns:if="ant:if" xmlns:unless="ant:unless">
  <dirname property="work" file="${released.jar}"/>
  <available property="compiled" file="${released.jar}"/>

  <target name="export" unless="compiled">
    <delete dir="${work}"/>
    <mkdir dir="${work}/classes"/>
    <exec executable="git" dir="${basedir}/.." failifexecutionfails="false" resultproperty="git.status"
          errorproperty="git.error">
      <arg line="archive --format=zip --output"/>
      <arg file="${work}/sources.zip"/>
      <arg line="${released.commit} common/src/main/java jobs/src/main/java"/>
    </exec>
    <condition property="exported">
      <equals arg1="${git.status}" arg2="0"/>
    </condition>
    <property name="missing" value="git cannot give the released commit ${released.commit}"/>
    <fail unless:set="exported" if="released.required" message="The API check cannot run: ${missing}"/>
    <echo unless:set="exported" level="warning" message="The API check is SKIPPED: ${missing}"/>
  </target>

  <target name="compile" depends="export" if="exported">
    <unzip src="${work}/sources.zip" dest="${work}"/>
    <javac srcdir="${work}/common/src/main/java:${work}/jobs/src/main/java" destdir="${work}/classes"
           classpath="${libraries}" release="17" encoding="UTF-8" nowarn="true" includeantruntime="false" fork="true"
           createMissingPackageInfoClass="false">
      <compilerarg line="-proc:none -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC"/>
    </javac>
    <jar destfile="${released.jar}" basedir="${work}/classes"/>
    <delete dir="${work}" excludes="*.jar" includeemptydirs="true"/>
  </target>
</project>
