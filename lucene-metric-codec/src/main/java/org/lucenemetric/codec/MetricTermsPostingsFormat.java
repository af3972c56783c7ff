package org.lucenemetric.codec;

import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.LuceneRelease;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;

/**
 * A field's usual postings, and beside them a sprawl over its terms. {@link
 * MetricCodec#withFuzzyFields} chooses this format; name it yourself only from a per-field format
 * of your own, or in a Solr schema.
 *
 * <p>Another postings format writes its own files, and answers every call on the terms. The sprawl
 * is that of the metric {@code damerau} over the terms that are UTF-8, as they are and not in NFC.
 * It has no documents and no ords: {@code PointOfOrd} and {@code Docs} are arrays of 0 bits.
 *
 * <h2>Metadata, {@code .stm}</h2>
 *
 * <pre>
 * Meta = Header, PostingsFormat:String, (FieldNumber:Int, Field)*, -1:Int, DataLength:Long, Footer
 * </pre>
 *
 * <p>{@code PostingsFormat} is the name of the other format. {@code Field} is as in {@link
 * MetricDocValuesFormat}, with an empty tag. A field with no term in UTF-8 is not listed.
 *
 * <h2>Data, {@code .std}</h2>
 *
 * <p>As the data file of {@link MetricDocValuesFormat}, whose version numbers both files share,
 * from 3 on.
 */
public final class MetricTermsPostingsFormat extends PostingsFormat {
  /** The name by which Lucene's service loader finds this format. */
  public static final String NAME = "LuceneMetricTerms1";

  static final SprawlFiles FILES = new SprawlFiles("LuceneMetricTerms", "stm", "std", 3);

  /** Null for lucene-core's own, which cannot be looked up while Lucene is loading its formats. */
  private final @Nullable PostingsFormat postings;

  private final int heapBudget;

  /** Creates the format, with the postings that lucene-core writes by default. */
  public MetricTermsPostingsFormat() {
    this(null, Scratch.DEFAULT_BUDGET);
  }

  MetricTermsPostingsFormat(@Nullable PostingsFormat postings, int heapBudget) {
    super(NAME);
    this.postings = postings;
    this.heapBudget = heapBudget;
  }

  @Override
  public FieldsConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
    PostingsFormat usual = postings != null ? postings : corePostings();
    Installation.checkTerms(usual);
    return new MetricTermsConsumer(state, usual, heapBudget);
  }

  private static PostingsFormat corePostings() {
    return ((PerFieldPostingsFormat) MetricCodec.coreCodec().postingsFormat())
        .getPostingsFormatForField("");
  }

  @Override
  public FieldsProducer fieldsProducer(SegmentReadState state) throws IOException {
    LuceneRelease.check();
    return MetricTermsProducer.open(state);
  }

  /** Fields whose formats are equal share their files. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MetricTermsPostingsFormat that
        && Objects.equals(postings, that.postings)
        && heapBudget == that.heapBudget;
  }

  @Override
  public int hashCode() {
    return Objects.hash(postings, heapBudget);
  }
}
