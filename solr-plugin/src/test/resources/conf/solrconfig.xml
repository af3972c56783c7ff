<?xml version="1.0" encoding="UTF-8"?>
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>
  <directoryFactory name="DirectoryFactory" class="solr.NRTCachingDirectoryFactory"/>

  <updateHandler class="solr.DirectUpdateHandler2">
    <updateLog/>
  </updateHandler>

  <query>
    <filterCache size="512" autowarmCount="8" async="${async:true}"/>
    <queryResultCache size="512" autowarmCount="8"/>
    <documentCache size="512"/>
  </query>

  <queryParser name="metric" class="org.lucenemetric.solr.MetricQParserPlugin"/>
  <valueSourceParser name="metricdist" class="org.lucenemetric.solr.MetricDistanceParser"/>
  <valueSourceParser name="metricvalue" class="org.lucenemetric.solr.MetricValueParser"/>
  <searchComponent name="metricTopK" class="org.lucenemetric.solr.MetricTopKComponent"/>
  <expressible name="metricPairs" class="org.lucenemetric.solr.MetricPairsStream"/>

  <updateProcessor name="remove-blank" class="solr.RemoveBlankFieldUpdateProcessorFactory"/>
  <updateProcessor name="trim" class="solr.TrimFieldUpdateProcessorFactory"/>
  <updateProcessor name="parse-float" class="solr.ParseFloatFieldUpdateProcessorFactory"/>
  <updateProcessor name="tolerant" class="solr.TolerantUpdateProcessorFactory"/>
  <updateProcessor name="clone" class="solr.CloneFieldUpdateProcessorFactory">
    <str name="source">vector</str>
    <str name="dest">components</str>
  </updateProcessor>
  <updateRequestProcessorChain name="tidy" processor="remove-blank,trim,parse-float">
    <processor class="solr.LogUpdateProcessorFactory"/>
    <processor class="solr.DistributedUpdateProcessorFactory"/>
    <processor class="solr.RunUpdateProcessorFactory"/>
  </updateRequestProcessorChain>

  <updateRequestProcessorChain name="tolerant" processor="remove-blank,tolerant">
    <processor class="solr.DistributedUpdateProcessorFactory"/>
    <processor class="solr.RunUpdateProcessorFactory"/>
  </updateRequestProcessorChain>

  <updateProcessor name="labels" class="solr.CloneFieldUpdateProcessorFactory">
    <str name="source">labels</str>
    <str name="dest">tokens</str>
  </updateProcessor>
  <updateRequestProcessorChain name="early" processor="labels">
    <processor class="solr.RunUpdateProcessorFactory"/>
  </updateRequestProcessorChain>
  <updateRequestProcessorChain name="late" post-processor="parse-float,labels">
    <processor class="solr.RunUpdateProcessorFactory"/>
  </updateRequestProcessorChain>

  <requestHandler name="/select" class="solr.SearchHandler">
    <arr name="last-components"><str>metricTopK</str></arr>
  </requestHandler>
  <requestHandler name="/first" class="solr.SearchHandler">
    <arr name="first-components"><str>metricTopK</str></arr>
  </requestHandler>
  <requestHandler name="/plain" class="solr.SearchHandler"/>
</config>
