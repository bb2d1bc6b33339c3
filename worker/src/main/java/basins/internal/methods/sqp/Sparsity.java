package basins.internal.methods.sqp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which derivatives have been seen to change. The others need no new difference, and variables that
 * share no changing output are stepped in one evaluation (Curtis, Powell and Reid, 1974).
 */
final class Sparsity {
  private final BitSet[] changing;
  private final BitSet moved = new BitSet();

  Sparsity(int variables) {
    changing = new BitSet[variables];
    for (int v = 0; v < variables; v++) {
      changing[v] = new BitSet();
    }
  }

  void noteChange(int variable, int output) {
    changing[variable].set(output);
  }

  /** A derivative that stayed the same says nothing of variables that stayed the same too. */
  void noteMove(int variable) {
    moved.set(variable);
  }

  boolean hasSeenMove(int variable) {
    return moved.get(variable);
  }

  boolean changes(int variable, int output) {
    return changing[variable].get(output);
  }

  /** The variables whose derivative of one output changes. */
  int[] changingIn(int output) {
    return IntStream.range(0, changing.length).filter(v -> changes(v, output)).toArray();
  }

  /** Variables to step together. Those with only constant derivatives are in no group. */
  List<int[]> groups() {
    List<BitSet> members = new ArrayList<>();
    List<BitSet> outputs = new ArrayList<>();
    for (int v = 0; v < changing.length; v++) {
      if (changing[v].isEmpty()) {
        continue;
      }
      int group = 0;
      while (group < members.size() && outputs.get(group).intersects(changing[v])) {
        group++;
      }
      if (group == members.size()) {
        members.add(new BitSet());
        outputs.add(new BitSet());
      }
      members.get(group).set(v);
      outputs.get(group).or(changing[v]);
    }
    return members.stream().map(group -> group.stream().toArray()).toList();
  }
}
