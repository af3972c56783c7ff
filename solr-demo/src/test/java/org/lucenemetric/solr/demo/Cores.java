package org.lucenemetric.solr.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the least configuration that a core needs, with some additions. */
final class Cores {
  private Cores() {}

  static void write(Path folder, String schema, String config) throws IOException {
    Path conf = Files.createDirectories(folder.resolve("conf"));
    Files.writeString(
        conf.resolve("managed-schema.xml"),
        """
        <schema name="test" version="1.7">
          <uniqueKey>id</uniqueKey>
          <fieldType name="string" class="solr.StrField"/>
          <field name="id" type="string"/>
          %s
        </schema>
        """
            .formatted(schema));
    Files.writeString(
        conf.resolve("solrconfig.xml"),
        "<config><luceneMatchVersion>9.12</luceneMatchVersion>" + config + "</config>");
  }
}
