<?xml version="1.0" encoding="UTF-8"?>
<!-- Solr logs while it stops, so Log4j must not stop first. -->
<Configuration shutdownHook="disable">
  <Appenders>
    <File name="file" fileName="${sys:solr.log.dir}/solr.log" createOnDemand="true">
      <PatternLayout pattern="%d %-5p %c{1.} %m%n"/>
    </File>
  </Appenders>
  <Loggers>
    <Root level="warn"><AppenderRef ref="file"/></Root>
  </Loggers>
</Configuration>
