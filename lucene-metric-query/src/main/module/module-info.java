/** Exact range, nearest-neighbour and ambit queries for Lucene. */
module org.lucenemetric.query {
  requires transitive org.apache.lucene.join;
  requires transitive org.lucenemetric.codec;
  requires static org.jspecify;

  exports org.lucenemetric.search;
}
