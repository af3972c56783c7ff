package org.lucenemetric.codec;

import java.io.IOException;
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
   * Creates a codec that is otherwise {@link Codec#getDefault}. Where that has been set to one that
   * cannot be wrapped, as Lucene's test framework does at random, lucene-core's own takes its
   * place.
   */
  public MetricCodec() {
    this(wrappableDefault());
  }

  /**
   * Creates a codec that is otherwise the given one.
   *
   * @throws IllegalArgumentException if that codec does not choose doc-values formats by field
   */
  public MetricCodec(Codec delegate) {
    this(delegate, new MetricDocValuesFormat());
  }

  MetricCodec(Codec delegate, MetricDocValuesFormat metricFormat) {
    super(delegate.getName(), delegate);
    if (delegate instanceof MetricCodec) {
      docValuesFormat = delegate.docValuesFormat();
    } else if (delegate.docValuesFormat() instanceof PerFieldDocValuesFormat perField) {
      docValuesFormat = new Chooser(metricFormat, perField);
    } else {
      throw new IllegalArgumentException(
          "codec '%s' cannot be wrapped: its doc-values format is not a PerFieldDocValuesFormat"
              .formatted(delegate.getName()));
    }
  }

  private static Codec wrappableDefault() {
    Codec codec = Codec.getDefault();
    if (codec instanceof MetricCodec
        || codec.docValuesFormat() instanceof PerFieldDocValuesFormat) {
      return codec;
    }
    // Found by its package, as its class changes from one Lucene release to the next.
    return Codec.availableCodecs().stream()
        .map(Codec::forName)
        .filter(known -> known.getClass().getName().startsWith("org.apache.lucene.codecs.lucene"))
        .findFirst()
        .orElse(codec);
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
