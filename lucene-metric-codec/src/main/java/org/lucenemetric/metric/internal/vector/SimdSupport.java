package org.lucenemetric.metric.internal.vector;

import java.nio.ByteOrder;
import java.util.Optional;
import org.apache.lucene.util.Constants;

/**
 * Loads the sums that need {@code --add-modules jdk.incubator.vector}, which are compiled apart.
 */
final class SimdSupport {
  private static final String MODULE = "jdk.incubator.vector";

  private SimdSupport() {}

  /** Returns nothing if the module is absent, or if this JVM would run it slowly. */
  static Optional<Sums> load() {
    Optional<Module> module = ModuleLayer.boot().findModule(MODULE);
    if (module.isEmpty() || !isFast()) {
      return Optional.empty();
    }
    SimdSupport.class.getModule().addReads(module.get());
    try {
      Class<?> type = Class.forName(SimdSupport.class.getPackageName() + ".SimdSums");
      Sums sums = type.asSubclass(Sums.class).getDeclaredConstructor().newInstance();
      return works(sums) ? Optional.of(sums) : Optional.empty();
    } catch (ReflectiveOperationException | LinkageError e) {
      return Optional.empty(); // an incubating API may change, and the scalar answers are the same
    }
  }

  /** Without C2 and 256-bit registers, vectors are emulated, far more slowly than scalar code. */
  static boolean isFast() {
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

  /** Calls every method once, so that a changed API fails here and not in a search. */
  private static boolean works(Sums sums) {
    double[] wide = new double[64];
    float[] narrow = new float[wide.length];
    byte[] encoded = new byte[wide.length * Float.BYTES];
    wide[0] = 3;
    narrow[0] = 3;
    return sums.squares(wide, encoded, 0, 1) == 9
        && sums.magnitudes(wide, encoded, 0) == 3
        && sums.squaresExceed(narrow, encoded, 0, 8)
        && sums.magnitudesExceed(narrow, encoded, 0, 2);
  }
}
