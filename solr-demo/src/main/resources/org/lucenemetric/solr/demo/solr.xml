<?xml version="1.0" encoding="UTF-8"?>
<solr>
  <solrcloud>
    <str name="host">127.0.0.1</str>
    <int name="hostPort">${hostPort}</int>
    <str name="hostContext">solr</str>
  </solrcloud>
</solr>
