package basins.internal.result;

import basins.internal.input.Names;
import basins.internal.profile.Profile;
import basins.internal.profile.Profile.End;
import basins.internal.result.Note.Code;
import basins.internal.result.RunResult.Optimum;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Why an interval by profile likelihood lacks an end, and what it leaves out. */
final class ProfileNotes {
  private static final int MOST_NAMED = 8;

  private ProfileNotes() {}

  static List<Note> on(Fit fit, List<Profile> profiles, List<String> names, List<Optimum> minima) {
    if (profiles.isEmpty()) {
      return List.of(
          new Note(
              Code.NO_PROFILE,
              "There are no intervals, as the run ended before the best fit was profiled, or the residuals don't tell their scatter."));
    }
    List<Note> notes = new ArrayList<>();
    for (End end : End.values()) {
      Map<Integer, String> sides = new TreeMap<>();
      for (Profile profile : profiles) {
        if (profile.end() == end) {
          String name = names.get(profile.terms().position());
          sides.merge(
              profile.terms().position(),
              name + (profile.terms().side() < 0 ? " from below" : " from above"),
              (one, other) -> name + " on either side");
        }
      }
      if (end != End.CROSSED && !sides.isEmpty()) {
        notes.add(note(end, Names.listed(List.copyOf(sides.values()), MOST_NAMED)));
      }
    }
    Profile.Terms terms = profiles.get(0).terms();
    long elsewhere =
        minima.stream()
            .map(Optimum::solution)
            .filter(other -> other.objective() <= terms.best().f() + terms.rise())
            .filter(other -> isOutside(other.x(), fit))
            .count();
    if (elsewhere > 0) {
      notes.add(
          new Note(
              Code.FITS_ELSEWHERE,
              "The intervals surround the best fit alone. Listed minima that lie outside them, and that the data can't rule out either: "
                  + elsewhere
                  + "."));
    }
    return notes;
  }

  private static boolean isOutside(double[] x, Fit fit) {
    for (int i = 0; i < x.length; i++) {
      if (x[i] < fit.end(i, x[i], -1) || x[i] > fit.end(i, x[i], 1)) {
        return true;
      }
    }
    return false;
  }

  private static Note note(End end, String sides) {
    if (end == End.UNFINISHED) {
      return new Note(
          Code.NO_PROFILE,
          "The profile was cut short for "
              + sides
              + ", so the data may set an end that is not shown. Raise the run's limits.");
    }
    String reason =
        end == End.LEVEL
            ? "values that go on without end fit about as well"
            : end == End.BOUND
                ? "the fit stays about as good until some parameter meets its bound"
                : "the fit stays about as good until the model fails or breaks a constraint";
    return new Note(Code.OPEN_INTERVAL, "The data don't limit " + sides + ": " + reason + ".");
  }
}
