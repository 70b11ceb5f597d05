<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0"
          xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>${project.basedir}/../scripts/megaspark</source>
      <outputDirectory>scripts</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${project.build.directory}/megaspark.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>conf/**</include>
        <include>docs/**</include>
        <include>examples/**</include>
        <include>scripts/lib/**</include>
      </includes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <!-- Embedded Spark: everything that the build compiles against and megaspark.jar does not hold. -->
    <dependencySet>
      <outputDirectory>lib/spark</outputDirectory>
      <scope>compile</scope>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <exclude>org.megaspark:*</exclude>
        <exclude>tools.aqua:*</exclude>
        <exclude>info.picocli:*</exclude>
        <exclude>org.apache.parquet:*</exclude>
        <!-- Large, and only for Spark's history server and shuffle service. -->
        <exclude>org.rocksdb:*</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
