package basins.internal.catalog;

import basins.internal.input.BadInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** COCO's BBOB suite, as a family of names such as bbob_f015_i07_d10. */
public final class Bbob {
  /** How the listing shows the family. */
  public static final String FAMILY = "bbob_fFFF_iII_dDD";

  public static final String SOURCE = "COCO's BBOB";
  public static final int FUNCTIONS = 24;
  public static final int LEAST_VARIABLES = 2;
  public static final int MOST_VARIABLES = 40;

  private static final int USUAL_INSTANCES = 15;

  /** Later instances have seeds beyond the generator's period. */
  private static final int MOST_INSTANCES = 200_000;

  private static final Pattern NAME = Pattern.compile("bbob_f(\\d{1,9})_i(\\d{1,9})_d(\\d{1,9})");

  private Bbob() {}

  /** The names of COCO's usual instances and sizes, in order, for a pattern to match. */
  public static List<String> usualNames() {
    List<String> names = new ArrayList<>();
    for (int n : new int[] {2, 3, 5, 10, 20, 40}) {
      for (int function = 1; function <= FUNCTIONS; function++) {
        for (int instance = 1; instance <= USUAL_INSTANCES; instance++) {
          names.add(name(function, instance, n));
        }
      }
    }
    return names;
  }

  private static String name(int function, int instance, int n) {
    return String.format(Locale.ROOT, "bbob_f%03d_i%02d_d%02d", function, instance, n);
  }

  /** Whether a name in lower case is meant as one of the family. A file's has a dot or a slash. */
  static boolean claims(String name) {
    return name.startsWith("bbob") && name.matches("bbob(_\\w*)?");
  }

  static Catalog.Entry entry(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      throw new BadInput(
          "'"
              + name
              + "' is no BBOB name; bbob_f015_i07_d10 is function 15, instance 7, in 10 variables");
    }
    int number = within(name, "function", parts.group(1), 1, FUNCTIONS);
    int index = within(name, "instance", parts.group(2), 1, MOST_INSTANCES);
    int n = within(name, "number of variables", parts.group(3), LEAST_VARIABLES, MOST_VARIABLES);
    var instance = new BbobInstance(number, index, n);
    var function = new BbobFunction(number, instance);
    double optimum = instance.optimum();
    return new Statement(name(number, index, n), SOURCE)
        .variables(n, -5, 5)
        .minimize((x, out) -> out[0] = function.at(x) + optimum, optimum);
  }

  private static int within(String name, String part, String digits, int least, int most) {
    int value = Integer.parseInt(digits);
    if (value < least || value > most) {
      throw new BadInput(
          name + ": the " + part + " must be from " + least + " to " + most + ", not " + value);
    }
    return value;
  }
}
