package basins.internal.plan;

import basins.internal.chain.Job;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Sample;
import basins.internal.local.leastsquares.Assessment;
import basins.internal.profile.Profile;
import basins.internal.profile.Profiler;
import basins.internal.state.BestPoint;
import basins.internal.state.SearchState;
import java.util.ArrayList;
import java.util.List;

/**
 * Plans the profiles of {@code --intervals profile}: a chain for each side of each parameter, all
 * at once. They are due when the search is over, and again if a better fit turns up.
 */
record Profiles(SearchState state) {
  /** The evaluations that searches leave for them: from a tenth to a half of the limit. */
  long kept(long limit) {
    return state.settings.profiles()
        ? Math.min(
            limit / 2, Math.max(limit / 10, sides() * Profiler.usualEvaluations(state.domain)))
        : 0;
  }

  /** The ones that are missing, with an equal share each of the evaluations that are left. */
  List<FollowUps.Order> due(long left) {
    Sample best = state.settings.profiles() ? BestPoint.of(state).sample() : null;
    Assessment assessment = state.assessmentOf(best);
    if (best == null || assessment == null || !(assessment.rise() >= 0)) {
      return List.of();
    }
    List<Profile> known = state.profilesOf(best);
    long finished = known.stream().filter(each -> each.end() != Profile.End.UNFINISHED).count();
    long share = left / Math.max(1, sides() - finished);
    Domain domain = state.domain;
    List<FollowUps.Order> orders = new ArrayList<>();
    for (int i : domain.continuous()) {
      int position = domain.position(i);
      double margin = assessment.margin(position) / domain.stretch(i, best.x()[i]);
      for (int side : new int[] {-1, 1}) {
        var terms = new Profile.Terms(best, i, position, side, assessment.rise(), margin);
        // One that was cut short begins again only with twice the evaluations.
        if (share > 0
            && known.stream()
                .filter(each -> each.terms().isSideOf(terms))
                .allMatch(
                    each ->
                        each.end() == Profile.End.UNFINISHED && share >= 2 * each.allowance())) {
          orders.add(new FollowUps.Order(new Job.Profiling(terms), share));
        }
      }
    }
    return orders;
  }

  private long sides() {
    return 2L * state.domain.continuous().length;
  }
}
