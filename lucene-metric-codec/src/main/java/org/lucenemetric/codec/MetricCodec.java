package org.lucenemetric.codec;

import java.io.IOException;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;

/**
 * Writes every {@link MetricField} with a sprawl, and all else as another codec does.
 *
 * <pre>{@code
 * config.setCodec(new MetricCodec());
 * }</pre>
 *
 * <p>{@link #withFuzzyFields} also gives ordinary text fields a sprawl, over their terms.
 *
 * <p>Segments carry the other codec's name, so readers need no setting; only this library on the
 * class path, for {@link MetricDocValuesFormat} and {@link MetricTermsPostingsFormat}.
 */
public final class MetricCodec extends FilterCodec {
  private final DocValuesFormat docValuesFormat;
  private final PostingsFormat postingsFormat;
  private final int heapBudget;

  /**
   * Whether the user named no delegate. If so, lucene-core's codec may replace one that cannot be
   * wrapped.
   */
  private final boolean wrapsDefault;

  /**
   * Creates a codec that is otherwise {@link Codec#getDefault}. Lucene-core's own takes its place
   * where the default cannot be wrapped, as Lucene's test framework arranges at random, and in the
   * constructor of a registered codec, which runs before there is a default.
   *
   * @throws IllegalStateException if this jar does not support the Lucene that it finds, or if
   *     Lucene's service loader cannot find {@link MetricDocValuesFormat}
   */
  public MetricCodec() {
    this(wrappableDefault(), Scratch.DEFAULT_BUDGET, true);
  }

  /**
   * Creates a codec that is otherwise the given one.
   *
   * @throws IllegalArgumentException if that codec does not choose doc-values formats by field
   * @throws IllegalStateException as {@link #MetricCodec()} does
   */
  public MetricCodec(Codec delegate) {
    this(delegate, Scratch.DEFAULT_BUDGET, false);
  }

  MetricCodec(Codec delegate, int heapBudget, boolean wrapsDefault) {
    super(delegate.getName(), delegate);
    Installation.check();
    this.postingsFormat = delegate.postingsFormat();
    this.heapBudget = heapBudget;
    this.wrapsDefault = wrapsDefault;
    if (delegate.docValuesFormat() instanceof Chooser chooser) {
      docValuesFormat = chooser;
    } else if (delegate.docValuesFormat() instanceof PerFieldDocValuesFormat perField) {
      docValuesFormat = new Chooser(new MetricDocValuesFormat(heapBudget), perField);
    } else {
      throw new IllegalArgumentException(
          "codec '%s' cannot be wrapped: its doc-values format is not a PerFieldDocValuesFormat"
              .formatted(delegate.getName()));
    }
  }

  private MetricCodec(MetricCodec base, PostingsFormat postingsFormat) {
    super(base.getName(), base.delegate);
    this.docValuesFormat = base.docValuesFormat;
    this.postingsFormat = postingsFormat;
    this.heapBudget = base.heapBudget;
    this.wrapsDefault = base.wrapsDefault;
  }

  /**
   * Returns a copy that also writes a sprawl over the terms of each of these indexed fields, beside
   * their usual postings. {@code MetricFuzzyQuery} and {@code MetricValues.nearest} use it to find
   * misspelt words. Documents and analyzers need no change.
   *
   * <p>It applies to the segments that are written from now on; {@link IndexRewriter} rewrites the
   * others. Each sprawl takes some tens of bytes for each distinct term.
   *
   * @throws IllegalArgumentException if the wrapped codec does not choose postings formats by field
   * @throws IllegalStateException if Lucene's service loader cannot find {@link
   *     MetricTermsPostingsFormat}
   */
  public MetricCodec withFuzzyFields(String... fields) {
    if (postingsFormat instanceof PerFieldPostingsFormat usual) {
      return new MetricCodec(this, new FuzzyFields(List.of(fields), usual, heapBudget));
    } else if (wrapsDefault) {
      return new MetricCodec(coreCodec(), heapBudget, false).withFuzzyFields(fields);
    }
    throw new IllegalArgumentException(
        "codec '%s' cannot have fuzzy fields: its postings format is not a PerFieldPostingsFormat"
            .formatted(getName()));
  }

  private static Codec wrappableDefault() {
    Codec codec;
    try {
      codec = Codec.getDefault();
    } catch (IllegalStateException stillLoadingCodecs) {
      return coreCodec();
    }
    DocValuesFormat format = codec.docValuesFormat();
    return format instanceof Chooser || format instanceof PerFieldDocValuesFormat
        ? codec
        : coreCodec();
  }

  /**
   * Finds lucene-core's codec by its package, as its class changes from one release to the next. It
   * constructs no other codec, since the constructor of one of them may be the caller.
   */
  static Codec coreCodec() {
    return ServiceLoader.load(Codec.class, Codec.class.getClassLoader()).stream()
        .filter(codec -> codec.type().getName().startsWith("org.apache.lucene.codecs.lucene"))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "lucene-core's codec is not listed in META-INF/services/"
                        + Codec.class.getName()
                        + "; a fat jar must merge those files of all its jars"))
        .get();
  }

  @Override
  public DocValuesFormat docValuesFormat() {
    return docValuesFormat;
  }

  @Override
  public PostingsFormat postingsFormat() {
    return postingsFormat;
  }

  /** Wraps the usual postings format of some fields. */
  private static final class FuzzyFields extends PerFieldPostingsFormat {
    private final Set<String> fields;
    private final PerFieldPostingsFormat usual;
    private final int heapBudget;

    FuzzyFields(List<String> fields, PerFieldPostingsFormat usual, int heapBudget) {
      this.fields = Set.copyOf(fields);
      this.usual = usual;
      this.heapBudget = heapBudget;
      // Fails now, and not in a flush, where it would close the writer.
      fields.forEach(field -> Installation.checkTerms(usual.getPostingsFormatForField(field)));
    }

    @Override
    public PostingsFormat getPostingsFormatForField(String field) {
      PostingsFormat format = usual.getPostingsFormatForField(field);
      return fields.contains(field) && !(format instanceof MetricTermsPostingsFormat)
          ? new MetricTermsPostingsFormat(format, heapBudget)
          : format;
    }
  }

  /**
   * Gives metric fields the metric format. They are told by their attributes, and a {@link
   * PerFieldDocValuesFormat} is given only a field's name, so one is made for each segment.
   */
  private static final class Chooser extends DocValuesFormat {
    private final DocValuesFormat metricFormat;
    private final PerFieldDocValuesFormat others;

    Chooser(DocValuesFormat metricFormat, PerFieldDocValuesFormat others) {
      super(others.getName());
      this.metricFormat = metricFormat;
      this.others = others;
    }

    @Override
    public DocValuesConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
      return new PerFieldDocValuesFormat() {
        @Override
        public DocValuesFormat getDocValuesFormatForField(String field) {
          FieldInfo info = state.fieldInfos.fieldInfo(field);
          return info == null || FieldEncoding.metricNames(info).isEmpty()
              ? others.getDocValuesFormatForField(field)
              : metricFormat;
        }
      }.fieldsConsumer(state);
    }

    @Override
    public DocValuesProducer fieldsProducer(SegmentReadState state) throws IOException {
      return others.fieldsProducer(state);
    }
  }
}
