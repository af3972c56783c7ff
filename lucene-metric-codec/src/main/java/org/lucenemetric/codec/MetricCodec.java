package org.lucenemetric.codec;

import java.io.IOException;
import java.util.ServiceLoader;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.lucenemetric.codec.internal.FieldEncoding;

/**
 * Writes every {@link MetricField} with a sprawl, and all else as another codec does.
 *
 * <pre>{@code
 * config.setCodec(new MetricCodec());
 * }</pre>
 *
 * <p>Segments carry the other codec's name, so readers need no setting; only this library on the
 * class path, for {@link MetricDocValuesFormat}.
 */
public final class MetricCodec extends FilterCodec {
  private final DocValuesFormat docValuesFormat;

  /**
   * Creates a codec that is otherwise {@link Codec#getDefault}. Lucene-core's own takes its place
   * where the default cannot be wrapped, as Lucene's test framework arranges at random, and in the
   * constructor of a registered codec, which runs before there is a default.
   *
   * @throws IllegalStateException if this jar does not support the Lucene that it finds, or if
   *     Lucene's service loader cannot find {@link MetricDocValuesFormat}
   */
  public MetricCodec() {
    this(wrappableDefault());
  }

  /**
   * Creates a codec that is otherwise the given one.
   *
   * @throws IllegalArgumentException if that codec does not choose doc-values formats by field
   * @throws IllegalStateException as {@link #MetricCodec()} does
   */
  public MetricCodec(Codec delegate) {
    this(delegate, new MetricDocValuesFormat());
  }

  MetricCodec(Codec delegate, MetricDocValuesFormat metricFormat) {
    super(delegate.getName(), delegate);
    Installation.check();
    if (delegate.docValuesFormat() instanceof Chooser chooser) {
      docValuesFormat = chooser;
    } else if (delegate.docValuesFormat() instanceof PerFieldDocValuesFormat perField) {
      docValuesFormat = new Chooser(metricFormat, perField);
    } else {
      throw new IllegalArgumentException(
          "codec '%s' cannot be wrapped: its doc-values format is not a PerFieldDocValuesFormat"
              .formatted(delegate.getName()));
    }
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
   * makes no other codec, since one of them may be the caller.
   */
  private static Codec coreCodec() {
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

  /** Chooses by a field's attributes, which a per-field format alone is never shown. */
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
