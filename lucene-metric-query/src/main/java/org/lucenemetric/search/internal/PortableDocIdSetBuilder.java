package org.lucenemetric.search.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.apache.lucene.search.DocIdSet;
import org.apache.lucene.util.DocIdSetBuilder;
import org.apache.lucene.util.DocIdSetBuilder.BulkAdder;

/**
 * A {@link DocIdSetBuilder} that works on every supported release. {@link BulkAdder} is a class in
 * Lucene 10.1 and an interface later, and a compiled call links to only one of the two. A constant
 * method handle fits both, and the JIT inlines it.
 */
public final class PortableDocIdSetBuilder {
  private static final MethodHandle ADD = findAdd();

  private final DocIdSetBuilder builder;

  /** Creates an empty set of the documents of a segment. */
  public PortableDocIdSetBuilder(int maxDoc) {
    builder = new DocIdSetBuilder(maxDoc);
  }

  private static MethodHandle findAdd() {
    try {
      return MethodHandles.lookup()
          .findVirtual(BulkAdder.class, "add", MethodType.methodType(void.class, int.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this Lucene has no BulkAdder.add(int)", e);
    }
  }

  /** Adds a document. They may come in any order, and more than once. */
  public void add(int doc) {
    try {
      ADD.invokeExact(builder.grow(1), doc);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable checked) {
      throw new AssertionError("BulkAdder.add declares no exception", checked);
    }
  }

  /** Returns the documents. Call it once. */
  public DocIdSet build() {
    return builder.build();
  }
}
