package org.lucenemetric.solr;

/** Nested documents, which need a schema of their own; on a core or on a cluster. */
record NestedChecks(Client client) {
  static final String MORE_SCHEMA =
      """
      <field name="_root_" type="string" docValues="false" stored="false"/>
      <field name="_nest_path_" type="path"/>
      <fieldType name="path" class="solr.NestPathField"/>
      """;

  void run() throws Exception {
    arraysInChildrenBecomeText();
  }

  private void arraysInChildrenBecomeText() throws Exception {
    client.replaceAll("[]");
    client.update("[{'id':'p','parts':[{'id':'1','vectors':[[1,2],[3,4]]}]}]");
    client.update("[{'id':'1','_root_':'p','vectors':{'remove':[[1,2]]}}]");
    client.solr().commit();
    client.assertJson("['3,4']", "response/docs[0]/vectors", "/select", "q", "id:1");
  }
}
