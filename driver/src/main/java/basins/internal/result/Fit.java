package basins.internal.result;

import basins.internal.evaluation.Sample;
import basins.internal.input.Names;
import basins.internal.local.leastsquares.Assessment;
import basins.internal.observed.Observations;
import basins.internal.profile.Profile;
import basins.internal.result.Note.Code;
import basins.internal.state.SearchState;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a run of a least-squares problem adds to its result.
 *
 * @param assessment of the best point; null if the run ended before one was made
 * @param heights the objectives at which the first random starts ended, in rising order
 * @param profiles of the best point; null unless the intervals are to come from them
 */
public record Fit(
    int observations,
    @Nullable Assessment assessment,
    double[] heights,
    @Nullable List<Profile> profiles)
    implements Serializable {
  /** A note should fit on a line or two. */
  private static final int MOST_NAMED = 8;

  /** Null unless the problem is a fit. */
  static @Nullable Fit of(SearchState state, @Nullable Sample best) {
    Observations data = state.domain.observations();
    return data == null
        ? null
        : new Fit(
            data.count(),
            state.assessmentOf(best),
            state.tally.heights.stream().mapToDouble(f -> f).sorted().toArray(),
            state.settings.profiles() ? state.profilesOf(best) : null);
  }

  /** NaN where there is none. */
  public double standardError(int variable) {
    return assessment == null ? Double.NaN : assessment.standardErrors()[variable];
  }

  /** Likewise. */
  public double correlation(int one, int other) {
    return assessment == null ? Double.NaN : assessment.correlations()[one][other];
  }

  /** The lower (-1) or upper (1) end of the 95% interval around a best value; NaN likewise. */
  public double end(int variable, double value, int side) {
    if (profiles == null) {
      return assessment == null ? Double.NaN : value + side * assessment.margin(variable);
    }
    return profiles.stream()
        .filter(each -> each.terms().position() == variable && each.terms().side() == side)
        .mapToDouble(Profile::limit)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** What the user should know of the parameters with these names, given so many global minima. */
  List<Note> notes(List<String> names, long equallyGood) {
    List<Note> notes = new ArrayList<>();
    if (equallyGood > 1) {
      notes.add(
          new Note(
              Code.EQUAL_FITS,
              equallyGood
                  + " fits are equally good, and the data can't choose among them. They are the global minima, and the standard errors describe the best point alone."));
    }
    if (assessment == null) {
      notes.add(
          new Note(
              Code.NO_STANDARD_ERRORS,
              "There are no standard errors, as the run ended before they were measured at a feasible best point."));
      return notes;
    }
    named(assessment, names, Assessment.Role.UNDETERMINED)
        .ifPresent(
            list ->
                notes.add(
                    new Note(
                        Code.UNDETERMINED,
                        "The data don't determine "
                            + list
                            + ": other values fit as well, so there is no standard error.")));
    named(assessment, names, Assessment.Role.INEXACT)
        .ifPresent(
            list ->
                notes.add(
                    new Note(
                        Code.INEXACT_DERIVATIVES,
                        "There is no standard error for "
                            + list
                            + ", as derivatives at two step sizes disagree. The model is too noisy, rounded or kinked there for the data to determine that.")));
    named(assessment, names, Assessment.Role.ON_BOUND)
        .ifPresent(
            list ->
                notes.add(
                    new Note(
                        Code.HELD_PARAMETERS,
                        "On a bound: "
                            + list
                            + ". The other standard errors take that value as given.")));
    named(assessment, names, Assessment.Role.DISCRETE)
        .ifPresent(
            list ->
                notes.add(
                    new Note(
                        Code.HELD_PARAMETERS,
                        "Discrete: " + list + ". The standard errors take that value as given.")));
    if (assessment.freedom() < 1) {
      notes.add(
          new Note(
              Code.NO_STANDARD_ERRORS,
              "There are no more observations than parameters, so there are no standard errors."));
    } else if (Double.isNaN(assessment.deviation())) {
      notes.add(
          new Note(
              Code.NO_STANDARD_ERRORS,
              "Most residuals lie beyond --loss-scale, so there are no standard errors. Raise it."));
    }
    return notes;
  }

  private static Optional<String> named(Assessment made, List<String> names, Assessment.Role role) {
    List<String> chosen =
        IntStream.range(0, names.size())
            .filter(i -> made.roles().get(i) == role)
            .mapToObj(names::get)
            .toList();
    return chosen.isEmpty() ? Optional.empty() : Optional.of(Names.listed(chosen, MOST_NAMED));
  }
}
