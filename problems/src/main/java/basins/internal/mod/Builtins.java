package basins.internal.mod;

import basins.internal.expression.Op;
import basins.internal.input.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** AMPL's functions. */
final class Builtins {
  private static final Map<String, Op> ELEMENTARY =
      Stream.of(
              Op.ABS,
              Op.FLOOR,
              Op.CEIL,
              Op.SQRT,
              Op.EXP,
              Op.LOG,
              Op.LOG10,
              Op.SIN,
              Op.COS,
              Op.TAN,
              Op.ASIN,
              Op.ACOS,
              Op.ATAN,
              Op.ATAN2,
              Op.SINH,
              Op.COSH,
              Op.TANH,
              Op.ASINH,
              Op.ACOSH,
              Op.ATANH,
              Op.PRECISION)
          .collect(Collectors.toUnmodifiableMap(Names::spelling, op -> op));
  private static final List<String> OTHERS =
      List.of(
          "min", "max", "round", "trunc", "card", "first", "last", "member", "ord", "ord0", "next",
          "prev", "nextw", "prevw");

  private final Interpreter interpreter;
  private final Arithmetic arithmetic;

  Builtins(Interpreter interpreter, Arithmetic arithmetic) {
    this.interpreter = interpreter;
    this.arithmetic = arithmetic;
  }

  static boolean exists(String name) {
    return ELEMENTARY.containsKey(name) || OTHERS.contains(name) || Randoms.ARITY.containsKey(name);
  }

  /** Refuses an unknown function, or a wrong count of arguments. */
  static void check(Token name, int count) {
    if (!exists(name.text())) {
      List<String> known =
          Stream.concat(ELEMENTARY.keySet().stream().sorted(), OTHERS.stream()).toList();
      Optional<String> meant =
          name.is("ln") ? Optional.of("log") : Names.nearest(name.text(), known);
      String hint = name.is("pow") ? "; write x^y" : meant.map(Names::suggestion).orElse("");
      throw name.at().error("the function " + name.shown() + " is not supported" + hint);
    }
    Op op = ELEMENTARY.get(name.text());
    int least =
        op != null
            ? op.arity()
            : name.is("member") ? 2 : Randoms.ARITY.getOrDefault(name.text(), 1);
    int most =
        switch (name.text()) {
          case "min", "max" -> Integer.MAX_VALUE;
          case "next", "prev", "nextw", "prevw" -> 3;
          case "round", "trunc", "ord", "ord0" -> 2;
          default -> least;
        };
    if (count < least || count > most) {
      throw name.at()
          .error(
              name.shown() + " cannot take " + count + (count == 1 ? " argument" : " arguments"));
    }
  }

  Object call(Expr.Call call) {
    Place at = call.at();
    List<Expr> arguments = call.arguments();
    if (Randoms.ARITY.containsKey(call.function())) {
      double[] values = arguments.stream().mapToDouble(interpreter::number).toArray();
      if (!DoubleStream.of(values).allMatch(Double::isFinite)) {
        throw at.error("the arguments of '" + call.function() + "' must be finite");
      }
      return interpreter.randoms.draw(at, call.function(), values);
    }
    Expr first = arguments.get(0);
    Op op = ELEMENTARY.get(call.function());
    if (op != null) {
      return op.arity() == 1
          ? arithmetic.apply(at, op, interpreter.value(first))
          : arithmetic.apply(at, op, interpreter.value(first), interpreter.value(arguments.get(1)));
    }
    return switch (call.function()) {
      case "min", "max" -> {
        Object result = interpreter.value(first);
        for (Expr argument : arguments.subList(1, arguments.size())) {
          result = arithmetic.binary(at, call.function(), result, interpreter.value(argument));
        }
        yield result;
      }
      case "round", "trunc" ->
          arithmetic.apply(
              at,
              call.function().equals("round") ? Op.ROUND : Op.TRUNCATE,
              interpreter.value(first),
              arguments.size() > 1 ? interpreter.value(arguments.get(1)) : 0.0);
      case "card" -> (double) interpreter.set(first).size();
      case "first" -> member(at, interpreter.set(first), 0);
      case "last" -> {
        Members set = interpreter.set(first);
        yield member(at, set, set.size() - 1);
      }
      case "member" ->
          member(at, interpreter.set(arguments.get(1)), (long) interpreter.number(first) - 1);
      default -> byPosition(call);
    };
  }

  /** ord, next and their like, whose set may be left out for a dummy index. */
  private Object byPosition(Expr.Call call) {
    List<Expr> arguments = call.arguments();
    String function = call.function();
    Members set;
    if (arguments.size() > 1) {
      set = interpreter.set(arguments.get(1));
    } else if (arguments.get(0) instanceof Expr.Index index) {
      set = index.dummy().set;
    } else {
      throw call.at().error("'" + function + "' needs the set as its second argument here");
    }
    Tuple member = interpreter.member(arguments.get(0));
    long position = set.positionOf(member);
    if (position < 0 && !function.equals("ord0")) {
      throw call.at()
          .error(member + " is not a member of the set that '" + function + "' looks in");
    }
    if (function.startsWith("ord")) {
      return position + 1.0;
    }
    long distance = arguments.size() > 2 ? (int) interpreter.number(arguments.get(2)) : 1;
    position += function.startsWith("next") ? distance : -distance;
    boolean wraps = function.endsWith("w") || set instanceof Members.Circular;
    return member(call.at(), set, wraps ? Math.floorMod(position, set.size()) : position);
  }

  private static Object member(Place at, Members set, long position) {
    if (position < 0 || position >= set.size()) {
      throw at.error("a set of " + set.size() + " has no member number " + (position + 1));
    }
    Tuple member = set.get(position);
    return member.size() == 1 ? member.get(0) : member;
  }
}
