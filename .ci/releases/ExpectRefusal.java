import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.lucenemetric.codec.MetricCodec;
import org.lucenemetric.codec.MetricField;
import org.lucenemetric.metric.Metrics;

/** Expects the codec and a field to be refused with the given words. */
public final class ExpectRefusal {
  public static void main(String[] args) {
    // The jar alone must not break an application that does not use it.
    Codec.getDefault();
    DocValuesFormat.availableDocValuesFormats();

    expect(args[0], () -> new MetricCodec());
    expect(args[0], () -> new MetricCodec(Codec.getDefault()));
    expect(args[0], () -> new MetricField("name", Metrics.levenshtein(), "Oslo"));
  }

  private static void expect(String words, Runnable step) {
    try {
      step.run();
    } catch (IllegalStateException e) {
      if (e.getMessage().contains(words)) {
        return;
      }
      throw e;
    }
    throw new AssertionError("not refused with: " + words);
  }
}
