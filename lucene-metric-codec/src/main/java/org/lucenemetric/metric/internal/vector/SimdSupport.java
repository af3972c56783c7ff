package org.lucenemetric.metric.internal.vector;

import java.lang.reflect.Constructor;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.lucene.util.Constants;

/**
 * Loads the loops that need {@code --add-modules jdk.incubator.vector}, which are compiled apart.
 */
public final class SimdSupport {
  private static final String MODULE = "jdk.incubator.vector";

  private SimdSupport() {}

  /**
   * Returns an implementation from its interface's package, or nothing if the module is absent or
   * this JVM would run it slowly.
   *
   * @param works calls every method once, so that a changed API fails here and not in a search
   */
  public static <T> Optional<T> load(String simpleName, Class<T> type, Predicate<T> works) {
    Optional<Module> module = ModuleLayer.boot().findModule(MODULE);
    if (module.isEmpty() || !isFast()) {
      return Optional.empty();
    }
    SimdSupport.class.getModule().addReads(module.get());
    try {
      Constructor<? extends T> constructor =
          Class.forName(type.getPackageName() + "." + simpleName)
              .asSubclass(type)
              .getDeclaredConstructor();
      constructor.setAccessible(true);
      return Optional.<T>of(constructor.newInstance()).filter(works);
    } catch (ReflectiveOperationException | LinkageError e) {
      return Optional.empty(); // an incubating API may change, and the scalar answers are the same
    }
  }

  /** Without C2 and 256-bit registers, vectors are emulated, far more slowly than scalar code. */
  public static boolean isFast() {
    if (!Constants.IS_HOTSPOT_VM
        || Constants.IS_CLIENT_VM
        || Constants.IS_JVMCI_VM
        || !ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN)) {
      return false;
    }
    try {
      Object bytes = Class.forName(MODULE + ".ByteVector").getField("SPECIES_PREFERRED").get(null);
      return (int) Class.forName(MODULE + ".VectorSpecies").getMethod("vectorBitSize").invoke(bytes)
          >= 256;
    } catch (ReflectiveOperationException | LinkageError e) {
      return false;
    }
  }
}
