<?xml version="1.0" encoding="UTF-8"?>
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>

  <updateHandler class="solr.DirectUpdateHandler2">
    <updateLog/>
    <autoCommit>
      <maxTime>60000</maxTime>
      <openSearcher>false</openSearcher>
    </autoCommit>
  </updateHandler>

  <query>
    <filterCache size="512" autowarmCount="16"/>
    <queryResultCache size="512" autowarmCount="16"/>
    <documentCache size="512"/>
  </query>

  <requestDispatcher>
    <httpCaching never304="true"/>
  </requestDispatcher>

  <queryParser name="metric" class="org.lucenemetric.solr.MetricQParserPlugin"/>
  <valueSourceParser name="metricdist" class="org.lucenemetric.solr.MetricDistanceParser"/>
  <valueSourceParser name="metricvalue" class="org.lucenemetric.solr.MetricValueParser"/>
  <searchComponent name="metricTopK" class="org.lucenemetric.solr.MetricTopKComponent"/>
  <expressible name="metricPairs" class="org.lucenemetric.solr.MetricPairsStream"/>

  <queryParser name="typos" class="org.lucenemetric.solr.TyposQParserPlugin"/>
  <searchComponent name="spellcheck" class="solr.SpellCheckComponent">
    <lst name="spellchecker">
      <str name="classname">org.lucenemetric.solr.TyposSpellChecker</str>
      <str name="field">name</str>
    </lst>
  </searchComponent>

  <requestHandler name="/select" class="solr.SearchHandler">
    <lst name="defaults">
      <str name="df">name</str>
    </lst>
    <arr name="last-components">
      <str>metricTopK</str>
      <str>spellcheck</str>
    </arr>
  </requestHandler>
</config>
