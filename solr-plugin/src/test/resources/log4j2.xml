<?xml version="1.0" encoding="UTF-8"?>
<!-- The tests provoke many errors. To see Solr's log, pass -Dtests.log=info. -->
<Configuration>
  <Appenders>
    <Console name="console" target="SYSTEM_ERR">
      <PatternLayout pattern="%-5p %c{1.} %m%n"/>
    </Console>
  </Appenders>
  <Loggers>
    <Root level="${sys:tests.log:-off}"><AppenderRef ref="console"/></Root>
  </Loggers>
</Configuration>
