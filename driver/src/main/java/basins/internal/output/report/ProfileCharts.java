package basins.internal.output.report;

import basins.internal.output.report.Chart.Spot;
import basins.internal.output.report.Page.Figure;
import basins.internal.profile.Profile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A chart of each parameter's profile likelihood. */
final class ProfileCharts {
  private static final int HEIGHT = 230;
  private static final int MOST_PARAMETERS = 24;

  /** Positive values that span this factor get a logarithmic axis. */
  private static final double WIDE_SPAN = 100;

  private ProfileCharts() {}

  static List<Figure> of(List<Profile> profiles, List<String> names) {
    return IntStream.range(0, names.size())
        .filter(i -> !sides(profiles, i).isEmpty())
        .limit(MOST_PARAMETERS)
        .mapToObj(i -> figure(names.get(i), sides(profiles, i)))
        .toList();
  }

  private static List<Profile> sides(List<Profile> profiles, int position) {
    return profiles.stream()
        .filter(each -> each.terms().position() == position && each.values().length > 0)
        .toList();
  }

  private static Figure figure(String name, List<Profile> sides) {
    List<Spot> spots = new ArrayList<>();
    for (Profile side : sides) {
      IntStream.range(0, side.values().length)
          .forEach(k -> spots.add(new Spot(side.values()[k], side.rises()[k])));
    }
    spots.sort(Comparator.comparingDouble(Spot::x));
    double least = spots.get(0).x();
    double most = spots.get(spots.size() - 1).x();
    Axis across =
        least > 0 && most > WIDE_SPAN * least
            ? Axis.log(name, least, most)
            : Axis.around(name, least, most);
    var chart =
        new Chart(Chart.NARROW, HEIGHT, across, Axis.around("Rise, over the allowed", 0, 1.1));
    chart.level(1);
    chart.line(0, spots);
    spots.forEach(spot -> chart.dot("start", 0, spot, 2, ""));
    List<Profile> closed = sides.stream().filter(side -> !Double.isNaN(side.limit())).toList();
    closed.forEach(side -> chart.post(side.limit()));
    String caption =
        switch (closed.size()) {
          case 0 -> "No end was found on either side";
          case 1 ->
              "No " + (closed.get(0).terms().side() < 0 ? "upper" : "lower") + " end was found";
          default -> "The data limit it on both sides";
        };
    return new Figure("Profile of " + name, caption, chart);
  }
}
