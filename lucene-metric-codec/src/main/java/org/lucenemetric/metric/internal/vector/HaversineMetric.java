package org.lucenemetric.metric.internal.vector;

import static org.lucenemetric.metric.internal.vector.Trigonometry.arcSine;
import static org.lucenemetric.metric.internal.vector.Trigonometry.cosine;
import static org.lucenemetric.metric.internal.vector.Trigonometry.sine;

import org.apache.lucene.util.BitUtil;
import org.lucenemetric.metric.LatLon;
import org.lucenemetric.metric.internal.BuiltInMetric;
import org.lucenemetric.metric.internal.Bytes;
import org.lucenemetric.metric.internal.Embedding;
import org.lucenemetric.metric.internal.Kernel;
import org.lucenemetric.metric.internal.Text;

/**
 * Metres along a sphere of the Earth's mean radius. A place is encoded as its latitude and
 * longitude in little-endian doubles, and embedded as a unit vector.
 */
public final class HaversineMetric extends BuiltInMetric<LatLon> {
  public static final HaversineMetric INSTANCE = new HaversineMetric();

  private static final double RADIUS = 6_371_008.8;
  private static final double METRES_PER_DEGREE = RADIUS * Math.PI / 180;

  /**
   * Across the antimeridian, a difference of longitudes is rounded by up to 2^-45 degrees: 3.2 nm.
   */
  private static final double ABSOLUTE_ERROR = 4e-9;

  /**
   * A factor on the limit, so that an early stop is never due to rounding. A distance has a few
   * dozen roundings of 2^-53 each.
   */
  private static final double SLACK = 1 + 0x1p-40;

  /**
   * The error of a chord, in radians. It covers a few roundings in each coordinate of the two unit
   * vectors, and those of the distance itself.
   */
  private static final double EMBEDDING_ERROR = 1e-14;

  private HaversineMetric() {
    super("haversine");
  }

  @Override
  protected LatLon read(String text) {
    String[] parts = Text.split(text, 2);
    return new LatLon(Text.parseDouble(parts[0]), Text.parseDouble(parts[1]));
  }

  @Override
  public String format(LatLon value) {
    return Text.shorten(Double.toString(value.latitude()))
        + ","
        + Text.shorten(Double.toString(value.longitude()));
  }

  @Override
  public byte[] encode(LatLon value) {
    byte[] bytes = new byte[2 * Double.BYTES];
    BitUtil.VH_LE_DOUBLE.set(bytes, 0, value.latitude());
    BitUtil.VH_LE_DOUBLE.set(bytes, Double.BYTES, value.longitude());
    return bytes;
  }

  @Override
  public LatLon decode(byte[] bytes, int offset, int length) {
    return new LatLon(Bytes.doubleAt(bytes, offset), Bytes.doubleAt(bytes, offset + Double.BYTES));
  }

  @Override
  public double absoluteError() {
    return ABSOLUTE_ERROR;
  }

  @Override
  public Kernel kernel(byte[] bytes, int offset, int length) {
    double latitude = Bytes.doubleAt(bytes, offset);
    return new From(latitude, Bytes.doubleAt(bytes, offset + Double.BYTES), cosine(latitude));
  }

  private record From(double latitude, double longitude, double cosLatitude) implements Kernel {

    @Override
    public double distance(byte[] bytes, int offset, int length, double limit) {
      double otherLatitude = Bytes.doubleAt(bytes, offset);
      double north = Math.abs(latitude - otherLatitude);
      if (north * METRES_PER_DEGREE > limit * SLACK + ABSOLUTE_ERROR) {
        return BEYOND; // no way between two latitudes is shorter than along a meridian
      }
      double east = Math.abs(longitude - Bytes.doubleAt(bytes, offset + Double.BYTES));
      double halfEast = (east > 180 ? 360 - east : east) / 2;
      double cosines = cosLatitude * cosine(otherLatitude);
      double haversine = square(sine(north / 2)) + cosines * square(sine(halfEast));
      if (haversine > square(limit * (SLACK / (2 * RADIUS))) + Double.MIN_NORMAL) {
        return BEYOND; // a sine is no greater than its angle
      }
      if (haversine <= 0.5) {
        return 2 * RADIUS * arcSine(Math.sqrt(haversine));
      }
      // Near 1 the arc sine loses half its digits, so measure from the antipode.
      double rest =
          square(sine((latitude + otherLatitude) / 2)) + cosines * square(cosine(halfEast));
      return RADIUS * (Math.PI - 2 * arcSine(Math.sqrt(rest)));
    }

    private static double square(double x) {
      return x * x;
    }
  }

  @Override
  public Embedding embedding() {
    return new SphereEmbedding(3, RADIUS, EMBEDDING_ERROR) {
      @Override
      public void embed(byte[] bytes, int offset, int length, double[] coordinates) {
        double latitude = Bytes.doubleAt(bytes, offset);
        double longitude = Bytes.doubleAt(bytes, offset + Double.BYTES);
        double mirrored =
            Math.abs(longitude) > 90 ? Math.copySign(180, longitude) - longitude : longitude;
        double cosLatitude = cosine(latitude);
        coordinates[0] = cosLatitude * cosine(longitude);
        coordinates[1] = cosLatitude * sine(mirrored);
        coordinates[2] = sine(latitude);
      }
    };
  }

  @Override
  public double callCost(int length, double limit) {
    return 40;
  }
}
