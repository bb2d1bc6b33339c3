package basins.internal.front;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The volume that points dominate, exactly, by the method of While, Bradstreet and Barone (2012).
 * They are places in a {@link Frame}, and the volume is a share of the box from 0 to {@link
 * #REFERENCE}.
 */
public final class Hypervolume {
  /** It lies beyond the worst values of a front, so that its ends count. */
  public static final double REFERENCE = 1.1;

  private Hypervolume() {}

  public static double of(List<double[]> places) {
    List<double[]> sorted = new ArrayList<>(places);
    sorted.sort(Comparator.comparingDouble(Hypervolume::last));
    // From each point's last coordinate on, the slices grow by what it adds in the others.
    List<double[]> slice = new ArrayList<>();
    double volume = 0;
    for (double[] place : sorted) {
      double[] rest = Arrays.copyOf(place, place.length - 1);
      volume += side(last(place)) * added(rest, slice);
      Dominance.insert(slice, rest, each -> each);
    }
    return volume;
  }

  /** By how much {@code more} raise the volume of {@code known}. */
  public static double added(List<double[]> more, List<double[]> known) {
    List<double[]> all = new ArrayList<>(known);
    double volume = 0;
    for (double[] place : more) {
      volume += added(place, all);
      all.add(place);
    }
    return volume;
  }

  private static double added(double[] place, List<double[]> known) {
    List<double[]> shared = new ArrayList<>();
    for (double[] other : known) {
      if (Dominance.covers(other, place)) {
        return 0;
      }
      double[] corner = other.clone();
      Arrays.setAll(corner, i -> Math.max(other[i], place[i]));
      Dominance.insert(shared, corner, each -> each);
    }
    double box = 1;
    for (double coordinate : place) {
      box *= side(coordinate);
    }
    return box - of(shared);
  }

  private static double side(double coordinate) {
    return Math.max(0, 1 - coordinate / REFERENCE);
  }

  private static double last(double[] place) {
    return place[place.length - 1];
  }
}
