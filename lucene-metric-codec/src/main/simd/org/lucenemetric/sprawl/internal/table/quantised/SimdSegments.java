package org.lucenemetric.sprawl.internal.table.quantised;

import static java.lang.invoke.MethodType.methodType;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.ByteOrder;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;
import org.apache.lucene.store.FilterIndexInput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.lucenemetric.metric.internal.Vectorization;

/**
 * Loads vectors from the {@code MemorySegment} of a mapped file. Java 17 lacks that class, and in
 * Java 21 it is a preview. So a segment is an {@code Object} here, and the two calls that need its
 * type go through method handles. The JIT inlines a constant handle as it does a plain call.
 */
final class SimdSegments {
  /** The JIT takes the fields of a constant record for constants too. */
  private record Calls(Class<?> mappedInput, MethodHandle slice, MethodHandle load) {}

  private static final @Nullable Calls CALLS =
      Vectorization.link("reading rows in place", "Java 21 and Lucene 9.12", SimdSegments::link);

  private SimdSegments() {}

  private static Calls link() throws ReflectiveOperationException {
    MethodHandles.Lookup lookup = MethodHandles.publicLookup();
    Class<?> segment = Class.forName("java.lang.foreign.MemorySegment");
    Class<?> input = Class.forName("org.apache.lucene.store.MemorySegmentAccessInput");
    MethodHandle slice =
        lookup.findVirtual(
            input, "segmentSliceOrNull", methodType(segment, long.class, long.class));
    MethodType loadType =
        methodType(IntVector.class, VectorSpecies.class, segment, long.class, ByteOrder.class);
    MethodHandle load = lookup.findStatic(IntVector.class, "fromMemorySegment", loadType);
    return new Calls(
        input,
        slice.asType(methodType(Object.class, IndexInput.class, long.class, long.class)),
        MethodHandles.insertArguments(load, 3, ByteOrder.LITTLE_ENDIAN)
            .bindTo(SimdDigitSums.INTS)
            .asType(methodType(IntVector.class, Object.class, long.class)));
  }

  /** Returns bytes of a file as a segment, or null unless all are there and mapped in one piece. */
  static @Nullable Object slice(IndexInput file, long start, long length) throws IOException {
    IndexInput in = FilterIndexInput.unwrapOnlyTest(file);
    if (CALLS == null || !CALLS.mappedInput.isInstance(in) || start + length > in.length()) {
      return null;
    }
    try {
      return (Object) CALLS.slice.invokeExact(in, start, length);
    } catch (Throwable t) {
      throw IOUtils.rethrowAlways(t);
    }
  }

  /** Returns the ints at an offset, in bytes, of a segment that {@link #slice} gave. */
  static IntVector load(Object segment, long offset) {
    try {
      return (IntVector) CALLS.load.invokeExact(segment, offset);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable t) {
      throw new AssertionError("fromMemorySegment throws no checked exception", t);
    }
  }
}
