package basins.internal.simulator;

import basins.internal.input.Hocon;
import basins.internal.input.Names;
import basins.internal.input.Numerals;
import basins.internal.model.ModelDraft;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** An entry of a .conf file's variables or outputs, which its count makes stand for many alike. */
final class Entry {
  /** The entry's name or, with a count, name[1], name[2] and so on. */
  final List<String> names;

  private final Hocon object;

  /** Adds its names to {@code taken}. */
  Entry(Hocon object, Set<String> taken) {
    this.object = object;
    String name = object.string("name");
    double count = object.has("count") ? object.number("count") : 1;
    if (count < 1 || count != Math.rint(count)) {
      throw object.error("count", "'count' must be a whole number, 1 or more");
    }
    if (taken.size() + count > ModelDraft.MOST_VARIABLES) {
      throw object.error(
          "count",
          "more than the limit of "
              + Numerals.grouped(ModelDraft.MOST_VARIABLES)
              + " variables or outputs");
    }
    names =
        object.has("count")
            ? IntStream.rangeClosed(1, (int) count).mapToObj(k -> name + "[" + k + "]").toList()
            : List.of(name);
    for (String each : names) {
      if (!taken.add(each)) {
        throw object.error("name", "the name " + Names.quote(each) + " is used twice");
      }
    }
  }

  /** One number for each name, from a list or from one number for all. */
  double[] numbers(String key, double otherwise) {
    if (object.has("count") && object.isList(key)) {
      double[] numbers = object.numbers(key);
      if (numbers.length != names.size()) {
        throw object.error(
            key,
            "'" + key + "' has " + numbers.length + " values, and the count is " + names.size());
      }
      return numbers;
    }
    double[] numbers = new double[names.size()];
    Arrays.fill(numbers, object.has(key) ? object.number(key) : otherwise);
    return numbers;
  }
}
