package org.lucenemetric.codec;

import java.io.IOException;
import java.util.Iterator;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.FieldEntry;
import org.lucenemetric.codec.internal.SprawlTerms;
import org.lucenemetric.codec.internal.TermSprawl;
import org.lucenemetric.metric.internal.Checked;

/** Reads the files of {@link MetricTermsPostingsFormat}. */
final class MetricTermsProducer extends FieldsProducer {
  private final FieldsProducer delegate;
  private final SprawlFiles.Reader files;

  private MetricTermsProducer(FieldsProducer delegate, SprawlFiles.Reader files) {
    this.delegate = delegate;
    this.files = files;
  }

  static MetricTermsProducer open(SegmentReadState state) throws IOException {
    StringBuilder postings = new StringBuilder();
    SprawlFiles.Reader files =
        MetricTermsPostingsFormat.FILES.open(
            state, meta -> postings.append(Checked.readString(meta, "postings format")));
    try {
      return new MetricTermsProducer(formatNamed(postings.toString()).fieldsProducer(state), files);
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(files);
      throw t;
    }
  }

  private static PostingsFormat formatNamed(String name) throws IOException {
    try {
      return PostingsFormat.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IOException("cannot read the postings of a fuzzy field: " + e.getMessage(), e);
    }
  }

  @Override
  public @Nullable Terms terms(String field) throws IOException {
    Terms terms = delegate.terms(field);
    FieldEntry entry = files.entry(field);
    return terms == null || entry == null || entry.sprawl() == null
        ? terms
        : new SprawlTerms(terms, new TermSprawl(entry.sprawl(), files.data()));
  }

  @Override
  public Iterator<String> iterator() {
    return delegate.iterator();
  }

  @Override
  public int size() {
    return delegate.size();
  }

  @Override
  public FieldsProducer getMergeInstance() {
    return new MetricTermsProducer(delegate.getMergeInstance(), files);
  }

  @Override
  public void checkIntegrity() throws IOException {
    delegate.checkIntegrity();
    files.checkIntegrity();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(delegate, files);
  }
}
