/** Metrics, sprawls, and the Lucene codec that stores them. */
@SuppressWarnings("module") // the query module is built after this one
module org.lucenemetric.codec {
  requires java.logging;
  requires transitive org.apache.lucene.core;
  requires static org.jspecify;

  exports org.lucenemetric.codec;
  exports org.lucenemetric.metric;
  exports org.lucenemetric.sprawl;
  exports org.lucenemetric.codec.internal to
      org.lucenemetric.query;
  exports org.lucenemetric.metric.internal to
      org.lucenemetric.query;
  exports org.lucenemetric.metric.internal.text to
      org.lucenemetric.query;
  exports org.lucenemetric.sprawl.internal to
      org.lucenemetric.query;
  exports org.lucenemetric.sprawl.internal.measure to
      org.lucenemetric.query;
  exports org.lucenemetric.sprawl.internal.store to
      org.lucenemetric.query;

  uses org.apache.lucene.codecs.Codec;

  exports org.lucenemetric.sprawl.internal.walk to
      org.lucenemetric.query;

  uses org.lucenemetric.metric.Metric;

  provides org.apache.lucene.codecs.DocValuesFormat with
      org.lucenemetric.codec.MetricDocValuesFormat;
  provides org.apache.lucene.codecs.PostingsFormat with
      org.lucenemetric.codec.MetricTermsPostingsFormat;
}
