<?xml version="1.0" encoding="UTF-8"?>
<schema name="test" version="1.7">
  <uniqueKey>id</uniqueKey>

  <field name="id" type="string" required="true"/>
  <field name="_version_" type="long" indexed="false" stored="false"/>
  <field name="tag" type="string"/>
  <field name="labels" type="string" multiValued="true"/>
  <field name="rank" type="long"/>
  <field name="pop" type="long" indexed="false" stored="false"/>
  <field name="components" type="long" multiValued="true"/>
  <field name="text" type="text"/>
  <field name="name" type="string"/>
  <field name="name_edit" type="edits"/>
  <field name="words" type="words"/>
  <field name="barcode" type="barcode"/>
  <field name="hash" type="hash"/>
  <field name="hashes" type="hash" multiValued="true"/>
  <field name="hash_unstored" type="hash" indexed="false" stored="false" docValues="true"/>
  <field name="hashes_unstored" type="hash" multiValued="true" stored="false"/>
  <field name="hash_hidden" type="hash" stored="false" useDocValuesAsStored="false"/>
  <field name="vector" type="plane"/>
  <field name="vectors" type="plane" multiValued="true"/>
  <field name="vectors_unstored" type="plane" multiValued="true" stored="false"/>
  <field name="embeddings" type="space" multiValued="true"/>
  <field name="points" type="line" multiValued="true"/>
  <field name="tokens" type="tokens"/>
  <field name="token_sets" type="tokens" multiValued="true"/>
  <field name="bits" type="bits"/>
  <field name="hour" type="clock"/>
  <field name="place" type="place"/>
  <field name="firm" type="firm"/>
  <field name="aliases" type="firm" multiValued="true" stored="false"/>
  <field name="essay" type="shingles"/>
  <field name="hashed" type="hashed"/>
  <field name="surname" type="surname"/>
  <dynamicField name="*_hash" type="hash"/>
  <copyField source="name" dest="name_edit"/>

  <fieldType name="string" class="solr.StrField"/>
  <fieldType name="text" class="solr.TextField">
    <analyzer><tokenizer name="whitespace"/></analyzer>
  </fieldType>
  <fieldType name="long" class="solr.LongPointField"/>
  <fieldType name="edits" class="org.lucenemetric.solr.MetricFieldType" metric="levenshtein:fold"/>
  <fieldType name="words" class="org.lucenemetric.solr.MetricFieldType" metric="levenshtein:words"/>
  <fieldType name="barcode" class="org.lucenemetric.solr.MetricFieldType" metric="mismatches"/>
  <fieldType name="hash" class="org.lucenemetric.solr.MetricFieldType" metric="hamming:16"/>
  <fieldType name="bits" class="org.lucenemetric.solr.MetricFieldType" metric="tanimoto:16"/>
  <fieldType name="line" class="org.lucenemetric.solr.MetricFieldType" metric="euclidean:1"/>
  <fieldType name="space" class="org.lucenemetric.solr.MetricFieldType" metric="euclidean:2"/>
  <fieldType name="plane" class="org.lucenemetric.solr.MetricFieldType" metric="manhattan:2"/>
  <fieldType name="tokens" class="org.lucenemetric.solr.MetricFieldType" metric="jaccard"/>
  <fieldType name="place" class="org.lucenemetric.solr.MetricFieldType" metric="haversine"/>
  <fieldType name="clock" class="org.lucenemetric.solr.MetricFieldType" metric="clock"/>
  <fieldType name="surname" class="org.lucenemetric.solr.MetricFieldType" metric="jaro-winkler"/>
  <fieldType name="hashed" class="org.lucenemetric.solr.MetricFieldType" metric="jaccard:hashed"/>
  <fieldType name="firm" class="org.lucenemetric.solr.MetricFieldType" metric="levenshtein">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="patternReplace" pattern="^(ltd|limited)$" replacement=""/>
      <filter name="length" min="1" max="99"/>
    </analyzer>
  </fieldType>
  <fieldType name="shingles" class="org.lucenemetric.solr.MetricFieldType" metric="jaccard:hashed">
    <analyzer>
      <tokenizer name="whitespace"/>
      <filter name="fixedShingle" shingleSize="2"/>
    </analyzer>
  </fieldType>
</schema>
