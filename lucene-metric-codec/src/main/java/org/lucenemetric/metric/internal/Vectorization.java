package org.lucenemetric.metric.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.lucene.util.Constants;
import org.jspecify.annotations.Nullable;

/**
 * Provides the loops that use the incubating Vector API, or logs why it cannot. Each such loop has
 * a plain Java twin behind the same interface, and searches give the same answers with either.
 *
 * <p>The vector form of an interface {@code X} is the class {@code SimdX} of the same package, in
 * {@code src/main/simd}, which is compiled apart.
 */
public final class Vectorization {
  private static final Logger LOG = Logger.getLogger(Vectorization.class.getName());
  private static final String MODULE = "jdk.incubator.vector";
  private static final int MIN_VECTOR_BITS = 256;
  private static final boolean ENABLED = enable();

  private Vectorization() {}

  /** Returns whether this JVM has the vector module, and would run it faster than plain code. */
  public static boolean isEnabled() {
    return ENABLED;
  }

  /**
   * Returns the vector form of an interface if it is enabled and works, and else the plain one.
   *
   * @param works calls every method once, so that a changed API fails here and not in a search
   */
  public static <T> T choose(Class<T> type, T plain, Predicate<T> works) {
    if (!ENABLED) {
      return plain;
    }
    String name = type.getPackageName() + ".Simd" + type.getSimpleName();
    try {
      T vectorized = type.cast(instantiate(Class.forName(name)));
      if (works.test(vectorized)) {
        return vectorized;
      }
      LOG.warning(() -> name + " is off: it gave a wrong result on this JVM");
    } catch (ReflectiveOperationException | LinkageError e) {
      LOG.warning(() -> name + " is off: it does not fit this JVM's Vector API: " + e);
    }
    return plain;
  }

  /** Looks up calls that only some releases of Java or Lucene have. */
  public interface Linker<T> {
    /** Returns the calls. */
    T link() throws ReflectiveOperationException;
  }

  /**
   * Returns the calls that a feature of the vector code needs, or logs why not and returns null.
   */
  public static <T> @Nullable T link(String feature, String needs, Linker<T> linker) {
    try {
      return linker.link();
    } catch (ReflectiveOperationException | LinkageError e) {
      LOG.config(() -> feature + " is off: it needs " + needs + " or later, and met " + e);
      return null;
    }
  }

  private static Object instantiate(Class<?> type) throws ReflectiveOperationException {
    MethodHandle constructor =
        MethodHandles.privateLookupIn(type, MethodHandles.lookup())
            .findConstructor(type, MethodType.methodType(void.class));
    try {
      return constructor.invoke();
    } catch (Throwable t) {
      throw new InvocationTargetException(t, t.toString());
    }
  }

  private static boolean enable() {
    Optional<Module> module = ModuleLayer.boot().findModule(MODULE);
    if (module.isEmpty()) {
      return off(Level.CONFIG, "start Java with --add-modules " + MODULE + " to turn it on");
    }
    Vectorization.class.getModule().addReads(module.get());
    // Without C2 and wide registers, vectors are emulated, far more slowly than plain code runs.
    if (!Constants.IS_HOTSPOT_VM || Constants.IS_CLIENT_VM || Constants.IS_JVMCI_VM) {
      return off(Level.INFO, "it needs HotSpot's C2 compiler");
    } else if (!ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN)) {
      return off(Level.INFO, "it needs a little-endian processor");
    }
    try {
      Object bytes = Class.forName(MODULE + ".ByteVector").getField("SPECIES_PREFERRED").get(null);
      int bits =
          (int) Class.forName(MODULE + ".VectorSpecies").getMethod("vectorBitSize").invoke(bytes);
      return bits >= MIN_VECTOR_BITS
          || off(
              Level.INFO,
              "it needs vectors of " + MIN_VECTOR_BITS + " bits, but these have " + bits);
    } catch (ReflectiveOperationException | LinkageError e) {
      return off(Level.WARNING, "this JVM's Vector API has changed: " + e);
    }
  }

  private static boolean off(Level level, String why) {
    LOG.log(level, () -> "lucene-metric's vector code is off: " + why);
    return false;
  }
}
