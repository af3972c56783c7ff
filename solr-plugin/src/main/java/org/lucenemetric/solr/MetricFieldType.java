package org.lucenemetric.solr;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.SortedNumericSelector;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.response.TextResponseWriter;
import org.apache.solr.schema.DenseVectorField;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.NumberType;
import org.apache.solr.schema.SchemaAware;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.uninverting.UninvertingReader;
import org.apache.solr.util.vector.DenseVectorParser;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.MetricDocValuesFormat;
import org.lucenemetric.codec.internal.FieldEncoding;
import org.lucenemetric.metric.Metric;
import org.lucenemetric.metric.Metrics;
import org.lucenemetric.solr.internal.field.FieldFlags;
import org.lucenemetric.solr.internal.field.InputValues;
import org.lucenemetric.solr.internal.field.MetricType;
import org.lucenemetric.solr.internal.field.ValueAnalyzer;
import org.lucenemetric.solr.internal.field.ValueEncoder;
import org.lucenemetric.solr.internal.field.ValueParser;
import org.lucenemetric.solr.internal.request.BadRequest;
import org.lucenemetric.solr.internal.search.SearchedField;
import org.lucenemetric.solr.internal.setup.CoreSetup;
import org.lucenemetric.solr.internal.setup.Installation;
import org.lucenemetric.sprawl.Layout;

/**
 * A field whose values are searched by their distance under a metric.
 *
 * <pre>{@code
 * <fieldType name="phash" class="org.lucenemetric.solr.MetricFieldType" metric="hamming:64"/>
 * }</pre>
 *
 * <p>{@code metric} is a name for {@link Metrics#forName}, and the optional {@code layout} one for
 * {@link Layout#forName}. Values come back as text. {@code field:value} matches at distance 0.
 *
 * <p>With an {@code <analyzer>}, distances are between the analyzed forms, as {@link
 * org.lucenemetric.codec.MetricAnalysis} makes them. Values still come back as they were sent.
 *
 * <p>Nothing of {@link DenseVectorField} is used. It is the superclass because Solr hands a JSON
 * array to a single-valued field of no other class.
 */
@SuppressWarnings("NullAway.Init") // Solr calls init first.
public final class MetricFieldType extends DenseVectorField implements SchemaAware, MetricType {
  private ValueEncoder<?> encoder;
  private InputValues input;
  private Analyzer analyzer;

  /** Creates the type; Solr then initialises it from the schema. */
  public MetricFieldType() {}

  @Override
  public void init(IndexSchema schema, Map<String, String> args) {
    Installation.check(schema.getResourceLoader());
    CoreSetup.schedule(schema.getResourceLoader());
    String metric = args.remove("metric");
    String layout = args.remove("layout");
    if (metric == null) {
      throw badSchema(
          "it needs an attribute such as metric=\"levenshtein\"; see " + Metrics.names());
    }
    try {
      encoder =
          new ValueEncoder<>(
              parserOf(metric), layout == null ? Layout.AUTO : Layout.forName(layout));
    } catch (IllegalArgumentException e) {
      throw badSchema(String.valueOf(e.getMessage()));
    }
    input = new InputValues(parser());
    analyzer = new ValueAnalyzer(encoder);
    if ((falseProperties & DOC_VALUES) != 0) {
      throw badSchema("it needs doc values; remove docValues=\"false\"");
    }
    properties |= (DOC_VALUES | USE_DOCVALUES_AS_STORED | OMIT_NORMS) & ~falseProperties;
    properties &= ~UNINVERTIBLE;
    checkFormat(args.put("docValuesFormat", MetricDocValuesFormat.NAME), "");
  }

  private ValueParser<?> parserOf(String name) {
    Metric<?> metric;
    try {
      metric = Metrics.forName(name);
    } catch (IllegalArgumentException e) {
      throw badSchema(e.getMessage() + " (a metric of your own belongs in <solr_home>/lib)");
    }
    // Solr sets the analyzers before it calls init.
    return isExplicitAnalyzer() || isExplicitQueryAnalyzer()
        ? new ValueParser<>(typeName, metric, super.getIndexAnalyzer(), super.getQueryAnalyzer())
        : new ValueParser<>(typeName, metric, null, null);
  }

  @Override
  protected boolean supportsAnalyzers() {
    return true;
  }

  @Override
  public void checkSchemaField(SchemaField field) {
    FieldFlags.adjust(field, parser().isAnalyzed());
  }

  @Override
  public void inform(IndexSchema schema) {
    List<SchemaField> fields = new ArrayList<>(schema.getFields().values());
    fields.addAll(List.of(schema.getDynamicFieldPrototypes()));
    for (SchemaField field : fields) {
      if (field.getType() instanceof MetricFieldType type) {
        type.checkFormat(field.getDocValuesFormat(), " from field '" + field.getName() + "'");
      }
    }
  }

  private void checkFormat(@Nullable String format, String where) {
    if (format != null && !format.equals(MetricDocValuesFormat.NAME)) {
      throw badSchema("it has its own format; remove docValuesFormat=\"" + format + "\"" + where);
    }
  }

  private SolrException badSchema(String cause) {
    return new SolrException(ErrorCode.SERVER_ERROR, "field type '" + typeName + "': " + cause);
  }

  @Override
  public Metric<?> getMetric() {
    return parser().metric();
  }

  @Override
  public ValueParser<?> parser() {
    return encoder.parser();
  }

  @Override
  public List<IndexableField> createFields(SchemaField field, Object value) {
    try {
      List<String> texts = input.texts(value, field.multiValued());
      if (texts.size() > 1 && !field.multiValued()) {
        throw BadRequest.notMultiValued(field.getName(), texts.size());
      }
      List<IndexableField> fields = new ArrayList<>();
      for (String text : texts) {
        fields.add(encoder.docValue(field, text));
        if (field.stored()) {
          fields.add(new StoredField(field.getName(), text));
        }
      }
      return fields;
    } catch (IllegalArgumentException e) {
      throw BadRequest.of(field.getName(), e);
    }
  }

  @Override
  public IndexableField createField(SchemaField field, Object value) {
    return encoder.docValue(field, value.toString());
  }

  @Override
  public @Nullable Object toNativeType(@Nullable Object value) {
    return value == null ? null : input.normalize(value);
  }

  @Override
  public String toExternal(IndexableField field) {
    String stored = field.stringValue();
    return stored != null ? stored : indexedToReadable(field.binaryValue());
  }

  @Override
  public Object toObject(IndexableField field) {
    return toExternal(field);
  }

  @Override
  public Object toObject(SchemaField field, BytesRef docValue) {
    try {
      return encoder.decode(docValue);
    } catch (IllegalArgumentException e) {
      throw BadRequest.of(field.getName(), e);
    }
  }

  @Override
  public void write(TextResponseWriter writer, String name, IndexableField field)
      throws IOException {
    writer.writeStr(name, toExternal(field), true);
  }

  @Override
  protected String indexedToReadable(BytesRef docValue) {
    if (parser().isAnalyzed() && !FieldEncoding.hasTagOf(getMetric().name(), docValue)) {
      return Term.toString(docValue); // A token, which an analysis handler wants to show.
    }
    try {
      return encoder.decode(docValue);
    } catch (IllegalArgumentException e) {
      throw new SolrException(
          ErrorCode.BAD_REQUEST, "field type '" + typeName + "': " + e.getMessage(), e);
    }
  }

  @Override
  public String storedToIndexed(IndexableField field) {
    return toExternal(field);
  }

  @Override
  public Analyzer getIndexAnalyzer() {
    return Objects.requireNonNullElse(parser().forValues(), analyzer);
  }

  @Override
  public Analyzer getQueryAnalyzer() {
    return Objects.requireNonNullElse(parser().forQueries(), analyzer);
  }

  @Override
  public void readableToIndexed(CharSequence text, BytesRefBuilder docValue) {
    docValue.copyBytes(encoder.encode(text.toString()));
  }

  @Override
  public String toInternal(String text) {
    return text;
  }

  @Override
  public Query getFieldQuery(@Nullable QParser parser, SchemaField field, String text) {
    return exactMatch(parser, field, searched -> searched.equalTo(text));
  }

  /** Facets and {@code {!term}} give a value as it was indexed, so it is not analyzed again. */
  @Override
  public Query getFieldTermQuery(@Nullable QParser parser, SchemaField field, String text) {
    return exactMatch(parser, field, searched -> searched.equalToIndexed(text));
  }

  private Query exactMatch(
      @Nullable QParser parser, SchemaField field, Function<SearchedField<?>, Query> match) {
    try {
      SearchedField<?> searched =
          parser == null
              ? SearchedField.of(field.getName(), parser())
              : SearchedField.of(parser.getReq(), field.getName());
      return new ConstantScoreQuery(match.apply(searched));
    } catch (IllegalArgumentException e) {
      throw BadRequest.of(field.getName(), e);
    }
  }

  @Override
  public Query getSetQuery(QParser parser, SchemaField field, Collection<String> texts) {
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    texts.forEach(text -> any.add(getFieldQuery(parser, field, text), BooleanClause.Occur.SHOULD));
    return QueryUtils.build(any, parser);
  }

  @Override
  public Query getExistenceQuery(QParser parser, SchemaField field) {
    return new FieldExistsQuery(field.getName());
  }

  @Override
  public Query getRangeQuery(
      QParser parser,
      SchemaField field,
      @Nullable String min,
      @Nullable String max,
      boolean minInclusive,
      boolean maxInclusive) {
    if (min == null && max == null) {
      return getExistenceQuery(parser, field);
    }
    throw unsupported(field, "ranges", "{!metric f=%s radius=R}VALUE");
  }

  @Override
  public Query getPrefixQuery(QParser parser, SchemaField field, String prefix) {
    throw unsupported(field, "prefixes", "{!metric f=%s radius=R}VALUE");
  }

  @Override
  public MultiTermQuery.RewriteMethod getRewriteMethod(QParser parser, SchemaField field) {
    throw unsupported(field, "patterns", "{!metric f=%s radius=R}VALUE");
  }

  @Override
  public SortField getSortField(SchemaField field, boolean descending) {
    throw unsupported(field, "an order of its own", "metricdist(%s,'VALUE')");
  }

  @Override
  public ValueSource getValueSource(SchemaField field, QParser parser) {
    throw unsupported(field, "use as a function", "metricdist(%s,'VALUE')");
  }

  @Override
  protected ValueSource getSingleValueSource(SortedNumericSelector.Type choice, SchemaField field) {
    throw unsupported(field, "use as a function", "metricdist(%s,'VALUE')");
  }

  @Override
  public DenseVectorParser getVectorBuilder(Object value, DenseVectorParser.BuilderPhase phase) {
    throw new SolrException(
        ErrorCode.BAD_REQUEST, "search fields of type '" + typeName + "' with {!metric}");
  }

  private static SolrException unsupported(SchemaField field, String what, String instead) {
    return BadRequest.of(
        field.getName(),
        "a metric field does not support "
            + what
            + "; use "
            + instead.replace("%s", field.getName()));
  }

  @Override
  public UninvertingReader.Type getUninversionType(SchemaField field) {
    return UninvertingReader.Type.SORTED; // See FieldFlags; there are no terms to uninvert.
  }

  @Override
  public boolean isPointField() {
    return false;
  }

  @Override
  public @Nullable NumberType getNumberType() {
    return null;
  }
}
