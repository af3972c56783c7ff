package org.lucenemetric.codec;

import java.io.IOException;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.NormsProducer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.FilteredTermsEnum;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.codec.internal.FieldEntry;
import org.lucenemetric.codec.internal.TermSprawl;
import org.lucenemetric.metric.internal.text.PieceFitter;
import org.lucenemetric.sprawl.Layout;
import org.lucenemetric.sprawl.internal.build.SprawlWriter;
import org.lucenemetric.sprawl.internal.graph.SprawlMeta;
import org.lucenemetric.sprawl.internal.layout.Layouts;
import org.lucenemetric.sprawl.internal.store.scratch.Scratch;
import org.lucenemetric.sprawl.internal.store.scratch.Values;

/** Writes the files of {@link MetricTermsPostingsFormat}, at flush and at merge alike. */
final class MetricTermsConsumer extends FieldsConsumer {
  private final FieldInfos fieldInfos;
  private final FieldsConsumer delegate;
  private final SprawlFiles.Writer files;

  MetricTermsConsumer(SegmentWriteState state, PostingsFormat postings, int heapBudget)
      throws IOException {
    fieldInfos = state.fieldInfos;
    delegate = postings.fieldsConsumer(state);
    try {
      files =
          MetricTermsPostingsFormat.FILES.create(
              state, heapBudget, meta -> meta.writeString(postings.getName()));
    } catch (Throwable t) {
      IOUtils.closeWhileHandlingException(delegate);
      throw t;
    }
  }

  @Override
  public void merge(MergeState mergeState, NormsProducer norms) throws IOException {
    files.watch(mergeState);
    super.merge(mergeState, norms);
  }

  @Override
  public void write(Fields fields, NormsProducer norms) throws IOException {
    delegate.write(fields, norms);
    for (String field : fields) {
      Terms terms = fields.terms(field);
      if (terms != null) {
        writeSprawl(fieldInfos.fieldInfo(field), terms);
      }
    }
  }

  private void writeSprawl(FieldInfo field, Terms terms) throws IOException {
    try (Scratch scratch = files.newScratch(field)) {
      Values words = new Values(scratch, new Words(terms.iterator()), 0);
      if (words.size() == 0) {
        return;
      }
      IndexOutput data = files.data();
      long start = data.getFilePointer();
      String layout = Layout.AUTO.name();
      SprawlMeta sprawl =
          SprawlWriter.writeWithoutDocuments(
              Layouts.forName(layout), TermSprawl.METRIC, PieceFitter.FOR_WORDS, words, data);
      long bytes = data.getFilePointer() - start;
      String metric = TermSprawl.METRIC.name();
      files.add(
          field,
          new FieldEntry(new BytesRef(), metric, layout, bytes, sprawl.points(), sprawl, ""));
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(files, delegate);
  }

  /** The terms that are UTF-8 and have a document. In a merge, a term may have lost all of them. */
  private static final class Words extends FilteredTermsEnum {
    private @Nullable PostingsEnum docs;

    Words(TermsEnum terms) {
      super(terms, false);
    }

    @Override
    protected AcceptStatus accept(BytesRef term) throws IOException {
      if (!TermSprawl.isText(term)) {
        return AcceptStatus.NO;
      }
      docs = postings(docs, PostingsEnum.NONE);
      return docs.nextDoc() == DocIdSetIterator.NO_MORE_DOCS ? AcceptStatus.NO : AcceptStatus.YES;
    }
  }
}
