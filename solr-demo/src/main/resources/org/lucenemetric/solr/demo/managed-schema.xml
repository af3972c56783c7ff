<?xml version="1.0" encoding="UTF-8"?>
<schema name="cities" version="1.7">
  <uniqueKey>id</uniqueKey>

  <field name="id" type="string" required="true"/>
  <field name="_version_" type="plong" indexed="false" stored="false"/>
  <field name="name" type="text_general"/>
  <field name="name_edit" type="edits"/>
  <field name="country" type="string"/>
  <field name="population" type="plong"/>
  <field name="location" type="place"/>
  <dynamicField name="*_s" type="string"/>
  <dynamicField name="*_i" type="pint"/>
  <copyField source="name" dest="name_edit"/>

  <fieldType name="edits" class="org.lucenemetric.solr.MetricFieldType" metric="levenshtein"/>
  <fieldType name="place" class="org.lucenemetric.solr.MetricFieldType" metric="haversine"/>
  <fieldType name="string" class="solr.StrField" docValues="true"/>
  <fieldType name="pint" class="solr.IntPointField" docValues="true"/>
  <fieldType name="plong" class="solr.LongPointField" docValues="true"/>
  <fieldType name="text_general" class="solr.TextField" postingsFormat="LuceneMetricTerms1">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
    </analyzer>
  </fieldType>
</schema>
