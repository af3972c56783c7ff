package org.lucenemetric.codec.internal;

import java.io.IOException;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.Attribute;
import org.apache.lucene.util.AttributeImpl;
import org.apache.lucene.util.AttributeReflector;
import org.apache.lucene.util.AttributeSource;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.jspecify.annotations.Nullable;

/**
 * A field's usual terms, and the way from them to their sprawl.
 *
 * <p>A multi-term query is given the terms but not their reader, and Lucene's wrappers of terms do
 * not show what they wrap. So {@link #findSprawl} asks through them: it intersects the terms with
 * one particular automaton, which this class answers with an attribute. That reaches here only
 * through wrappers that pass {@code intersect} on, as those that add time-outs or checks do. One
 * that makes up terms of its own cannot pass it on, and so is rightly taken to have no sprawl.
 */
public final class SprawlTerms extends FilterLeafReader.FilterTerms {
  private static final CompiledAutomaton QUESTION =
      new CompiledAutomaton(Automata.makeCharRange(0, 1), true, false);

  private final TermSprawl sprawl;

  /** Joins terms to the sprawl that was built over them. */
  public SprawlTerms(Terms terms, TermSprawl sprawl) {
    super(terms);
    this.sprawl = sprawl;
  }

  /** Returns a sprawl that has all of these terms that are text, and perhaps more; or null. */
  public static @Nullable TermSprawl findSprawl(Terms terms) throws IOException {
    if (terms instanceof SprawlTerms own) {
      return own.sprawl;
    } else if (terms instanceof FilterLeafReader.FilterTerms
        && terms.intersect(QUESTION, null) instanceof FilterLeafReader.FilterTermsEnum wrapped
        && wrapped.attributes().hasAttribute(SprawlAttribute.class)) {
      return wrapped.attributes().getAttribute(SprawlAttribute.class).sprawl();
    }
    return null;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // only this instance asks for the sprawl
  public TermsEnum intersect(CompiledAutomaton automaton, @Nullable BytesRef start)
      throws IOException {
    TermsEnum matches = in.intersect(automaton, start);
    if (automaton != QUESTION) {
      return matches;
    }
    AttributeSource answer = new AttributeSource();
    answer.addAttributeImpl(new Answer(sprawl));
    return new FilterLeafReader.FilterTermsEnum(matches) {
      @Override
      public AttributeSource attributes() {
        return answer;
      }
    };
  }

  @Override
  public BytesRef getMin() throws IOException {
    return in.getMin();
  }

  @Override
  public BytesRef getMax() throws IOException {
    return in.getMax();
  }

  private interface SprawlAttribute extends Attribute {
    TermSprawl sprawl();
  }

  private static final class Answer extends AttributeImpl implements SprawlAttribute {
    private final TermSprawl sprawl;

    Answer(TermSprawl sprawl) {
      this.sprawl = sprawl;
    }

    @Override
    public TermSprawl sprawl() {
      return sprawl;
    }

    // It only carries the sprawl, and has no state to clear, show or copy.
    @Override
    public void clear() {}

    @Override
    public void reflectWith(AttributeReflector reflector) {}

    @Override
    public void copyTo(AttributeImpl target) {}
  }
}
