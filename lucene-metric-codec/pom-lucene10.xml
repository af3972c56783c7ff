<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.lucenemetric</groupId>
    <artifactId>lucene-metric-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <!-- Build this from the root with -Plucene10, which sets the Lucene, the sources and the output folder. -->
  <artifactId>lucene-metric-codec-lucene10</artifactId>
  <description>Metrics, sprawls, and the Lucene 10 codec that stores them</description>

  <properties>
    <maven.install.skip>false</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.lucene</groupId>
      <artifactId>lucene-core</artifactId>
      <version>${lucene.version}</version>
    </dependency>
  </dependencies>
</project>
