package org.lucenemetric.metric.internal.text;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;
import org.lucenemetric.metric.MetricTestCase;

/** The table that folds case and accents, on which stored distances depend. */
public class TestFolding extends MetricTestCase {
  public void testFoldingTable() {
    CRC32 checksum = new CRC32();
    for (int letter = 0; letter < 0x20000; letter++) {
      checksum.update(Folding.fold(Character.toString(letter)).getBytes(StandardCharsets.UTF_8));
    }
    assertEquals(3638151606L, checksum.getValue());
  }

  public void testFoldingAgreesWithLuceneOnLatinLetters() {
    List<String> differing = new ArrayList<>();
    for (char c = 'À'; c <= 'ỹ'; c = c == 'ſ' ? 'Ḁ' : (char) (c + 1)) {
      char[] out = new char[4];
      String ascii =
          new String(out, 0, ASCIIFoldingFilter.foldToASCII(new char[] {c}, 0, out, 0, 1));
      if (ascii.charAt(0) != c && !Folding.fold("" + c).equals(ascii.toLowerCase(Locale.ROOT))) {
        differing.add(c + " " + ascii + " " + Folding.fold("" + c));
      }
    }
    assertEquals("Lucene takes a long s for an f", List.of("ẛ f s"), differing);
  }
}
