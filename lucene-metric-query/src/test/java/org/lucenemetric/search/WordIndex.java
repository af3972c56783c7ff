package org.lucenemetric.search;

import com.carrotsearch.randomizedtesting.generators.RandomPicks;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MultiBits;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.analysis.CannedBinaryTokenStream;
import org.apache.lucene.tests.analysis.CannedBinaryTokenStream.BinaryToken;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.IOUtils;
import org.lucenemetric.codec.Codecs;

/** A text field of random words that are often a few edits apart, and brute force over them. */
final class WordIndex implements Closeable {
  static final String FIELD = "text";

  /** Matches a third of the documents. */
  static final Query THIRD = new TermQuery(new Term("third", "0"));

  /** Sequences of one to four bytes; a combining mark, which NFC would join to its letter. */
  private static final List<String> ALPHABETS =
      List.of("abc", "eetaoinshrdlucmw", "абвгдежзик", "日本語文字列検索", "ae\u0301é語\uD842\uDFB7");

  final DirectoryReader reader;
  private final Directory directory = new ByteBuffersDirectory();
  private final Random random;
  private final int[] letters;
  private final List<String> vocabulary = new ArrayList<>();

  /** The words of each document, by its key. */
  private final List<List<String>> texts = new ArrayList<>();

  /** Indexes so many words in one to three segments, and perhaps deletes some documents. */
  WordIndex(Random random, int words, Codec codec) throws IOException {
    this.random = new Random(random.nextLong());
    this.letters = RandomPicks.randomFrom(random, ALPHABETS).codePoints().toArray();
    int longest = random.nextInt(8) == 0 ? 80 : 12;
    while (vocabulary.size() < words) {
      vocabulary.add(
          vocabulary.isEmpty() || random.nextBoolean()
              ? misspell("", random.nextInt(longest), true)
              : query());
    }
    IndexWriterConfig config =
        new IndexWriterConfig().setCodec(codec).setMergePolicy(NoMergePolicy.INSTANCE);
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      Set<Integer> flushes = Set.copyOf(random.ints(random.nextInt(3), 0, words).boxed().toList());
      for (int key = 0; key < words; key++) {
        writer.addDocument(document(key));
        if (flushes.contains(key)) {
          writer.flush();
        }
      }
      for (int left = random.nextBoolean() ? 0 : words / 3; left > 0; left--) {
        writer.deleteDocuments(new Term("key", Integer.toString(random.nextInt(words))));
      }
    }
    reader = DirectoryReader.open(directory);
  }

  static Codec withSprawl() {
    return Codecs.plain().withFuzzyFields(FIELD);
  }

  private Document document(int key) {
    List<String> text = new ArrayList<>(List.of(vocabulary.get(key)));
    for (int left = random.nextInt(3); left > 0; left--) {
      text.add(vocabulary.get(random.nextInt(1 + random.nextInt(vocabulary.size()))));
    }
    texts.add(text);
    List<BytesRef> terms = new ArrayList<>(text.stream().map(BytesRef::new).toList());
    if (random.nextInt(10) == 0) {
      terms.add(notText(text.get(0)));
    }
    Document document = new Document();
    BinaryToken[] tokens = terms.stream().map(BinaryToken::new).toArray(BinaryToken[]::new);
    document.add(new TextField(FIELD, new CannedBinaryTokenStream(tokens)));
    document.add(new StringField("key", Integer.toString(key), Field.Store.NO));
    document.add(new NumericDocValuesField("key", key));
    document.add(new StringField("third", Integer.toString(key % 3), Field.Store.NO));
    return document;
  }

  /** Returns a word with a stray byte, a cut sequence, an overlong one, or one past Unicode. */
  private BytesRef notText(String word) {
    BytesRefBuilder term = new BytesRefBuilder();
    term.copyChars(word);
    String tail = RandomPicks.randomFrom(random, List.of("80", "ff", "e8aa", "c1a1", "f7bfbfbf"));
    term.append(new BytesRef(HexFormat.of().parseHex(tail)));
    return term.get();
  }

  /** Returns a word that is up to four edits from one of the index. */
  String query() {
    return misspell(RandomPicks.randomFrom(random, vocabulary), random.nextInt(5), false);
  }

  private String misspell(String word, int edits, boolean growing) {
    List<Integer> text = new ArrayList<>(word.codePoints().boxed().toList());
    for (int edit = 0; edit < edits; edit++) {
      int letter = letters[random.nextInt(letters.length)];
      int at = random.nextInt(Math.max(1, text.size() - 1));
      switch (growing || text.size() < 2 ? 0 : random.nextInt(4)) {
        case 0 -> text.add(random.nextInt(text.size() + 1), letter);
        case 1 -> text.remove(at);
        case 2 -> text.set(at, letter);
        default -> Collections.swap(text, at, at + 1);
      }
    }
    return text.stream().map(Character::toString).collect(Collectors.joining());
  }

  IndexSearcher searcher() {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  /** Returns the words of each live document, or of each that {@link #THIRD} matches. */
  Map<Integer, List<String>> liveTexts(boolean onlyAThird) throws IOException {
    Map<Integer, List<String>> live = new HashMap<>();
    Bits isLive = MultiBits.getLiveDocs(reader);
    NumericDocValues keys = MultiDocValues.getNumericValues(reader, "key");
    while (keys.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      int key = (int) keys.longValue();
      if ((isLive == null || isLive.get(keys.docID())) && (!onlyAThird || key % 3 == 0)) {
        live.put(keys.docID(), texts.get(key));
      }
    }
    return live;
  }

  /** Returns the edits from a word to each prefix of a term, by the textbook's table. */
  static int[] editsToPrefixes(String word, String term, boolean swaps) {
    int[] a = word.codePoints().toArray();
    int[] b = term.codePoints().toArray();
    int[][] cost = new int[a.length + 1][b.length + 1];
    for (int i = 0; i <= a.length; i++) {
      for (int j = 0; j <= b.length; j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replaced = cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
        cost[i][j] = Math.min(replaced, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (swaps && i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length];
  }

  static int edits(String word, String term, boolean swaps) {
    int[] toPrefixes = editsToPrefixes(word, term, swaps);
    return toPrefixes[toPrefixes.length - 1];
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }
}
