package org.lucenemetric.metric;

/**
 * A place on the Earth, the value of {@link Metrics#haversine}.
 *
 * @param latitude degrees north, from -90 to 90
 * @param longitude degrees east, from -180 to 180
 */
public record LatLon(double latitude, double longitude) {

  /**
   * Creates a place.
   *
   * @throws IllegalArgumentException if a coordinate is out of range or NaN
   */
  public LatLon {
    check("latitude", latitude, 90);
    check("longitude", longitude, 180);
  }

  private static void check(String what, double degrees, int max) {
    if (!(Math.abs(degrees) <= max)) {
      throw new IllegalArgumentException(
          what + " must be from -" + max + " to " + max + ", but got " + degrees);
    }
  }
}
