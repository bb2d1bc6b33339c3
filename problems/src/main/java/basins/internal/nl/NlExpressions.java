package basins.internal.nl;

import static java.util.Map.entry;

import basins.internal.expression.GraphBuilder;
import basins.internal.expression.Op;
import basins.internal.input.Names;
import basins.internal.input.Numerals;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Map;

/** Reads a .nl file's prefix expressions, with a stack of its own since writers nest deeply. */
final class NlExpressions {
  private static final Map<Integer, Op> PLAIN =
      Map.ofEntries(
          entry(0, Op.ADD),
          entry(1, Op.SUBTRACT),
          entry(2, Op.MULTIPLY),
          entry(3, Op.DIVIDE),
          entry(4, Op.REMAINDER),
          entry(5, Op.POWER),
          entry(13, Op.FLOOR),
          entry(14, Op.CEIL),
          entry(15, Op.ABS),
          entry(16, Op.NEGATE),
          entry(22, Op.LESS),
          entry(23, Op.AT_MOST),
          entry(24, Op.EQUAL),
          entry(37, Op.TANH),
          entry(38, Op.TAN),
          entry(39, Op.SQRT),
          entry(40, Op.SINH),
          entry(41, Op.SIN),
          entry(42, Op.LOG10),
          entry(43, Op.LOG),
          entry(44, Op.EXP),
          entry(45, Op.COSH),
          entry(46, Op.COS),
          entry(47, Op.ATANH),
          entry(48, Op.ATAN2),
          entry(49, Op.ATAN),
          entry(50, Op.ASINH),
          entry(51, Op.ASIN),
          entry(52, Op.ACOSH),
          entry(53, Op.ACOS),
          entry(56, Op.PRECISION),
          entry(57, Op.ROUND),
          entry(58, Op.TRUNCATE));
  private static final Map<Integer, String> REFUSED =
      Map.ofEntries(
          entry(60, "numberof"),
          entry(61, "numberof"),
          entry(62, "atleast"),
          entry(63, "atmost"),
          entry(65, "symbolic if"),
          entry(66, "exactly"),
          entry(67, "not atleast"),
          entry(68, "not atmost"),
          entry(69, "not exactly"),
          entry(72, "==>"),
          entry(73, "<==>"),
          entry(74, "alldiff"),
          entry(75, "not alldiff"));
  private static final int EXCESS = 6;
  private static final int MIN = 11;
  private static final int MAX = 12;
  private static final int OR = 20;
  private static final int AND = 21;
  private static final int AT_LEAST = 28;
  private static final int GREATER = 29;
  private static final int UNEQUAL = 30;
  private static final int NOT = 34;
  private static final int IF = 35;
  private static final int SUM = 54;
  private static final int QUOTIENT = 55;
  private static final int COUNT = 59;
  private static final int PIECEWISE = 64;
  private static final int FOR_ALL = 70;
  private static final int EXISTS = 71;
  private static final int UNDEFINED = -1;

  /** An operation that waits for operands, which start at {@code first} on the stack. */
  private record Pending(int code, int first, int count) {}

  private final NlInput in;
  private final GraphBuilder graph;
  private final int variables;
  private final int[] defined;
  private int[] stack = new int[64];
  private int height;

  NlExpressions(NlInput in, GraphBuilder graph, NlHeader header) {
    this.in = in;
    this.graph = graph;
    variables = header.variables();
    defined = new int[header.definedVariables];
    Arrays.fill(defined, UNDEFINED);
  }

  int expression() {
    var pending = new ArrayDeque<Pending>();
    do {
      char key = in.key();
      switch (key) {
        case 'n', 's', 'l' -> push(graph.constant(in.constant(key)));
        case 'v' -> push(variable());
        case 'o' -> {
          int code = in.integer();
          pending.push(new Pending(code, height, operandCount(code)));
          checkSize(pending.size());
        }
        case 'f', 'h' ->
            throw in.error("imported functions and their text arguments are not supported");
        default ->
            throw in.error("expected an expression, found " + Names.quote(String.valueOf(key)));
      }
      while (!pending.isEmpty()
          && height == pending.getFirst().first() + pending.getFirst().count()) {
        Pending done = pending.pop();
        int node = combine(done.code(), Arrays.copyOfRange(stack, done.first(), height));
        height = done.first();
        push(node);
      }
    } while (!pending.isEmpty());
    return stack[--height];
  }

  /** The sum of {@code count} rows of a variable and its coefficient. */
  int linear(int count) {
    int sum = graph.constant(0);
    for (int i = 0; i < count; i++) {
      in.row();
      int variable = variable();
      sum =
          graph.apply(Op.ADD, sum, graph.apply(Op.MULTIPLY, graph.constant(in.number()), variable));
    }
    return sum;
  }

  /** Reads a V segment. */
  void define() {
    int index = in.index("defined variable", variables + defined.length) - variables;
    if (index < 0 || defined[index] != UNDEFINED) {
      throw in.error("variable " + (index + variables) + " is defined twice");
    }
    int terms = in.index("the count", Integer.MAX_VALUE);
    in.integer();
    defined[index] = graph.apply(Op.ADD, linear(terms), expression());
  }

  private int variable() {
    int index = in.index("variable", variables + defined.length);
    if (index < variables) {
      return graph.variable(index);
    }
    if (defined[index - variables] == UNDEFINED) {
      throw in.error("variable " + index + " is used before its definition");
    }
    return defined[index - variables];
  }

  private int operandCount(int code) {
    Op plain = PLAIN.get(code);
    if (plain != null) {
      return plain.arity();
    }
    return switch (code) {
      case NOT -> 1;
      case EXCESS, OR, AND, AT_LEAST, GREATER, UNEQUAL, QUOTIENT -> 2;
      case IF -> 3;
      case MIN, MAX, SUM, COUNT, FOR_ALL, EXISTS, PIECEWISE -> {
        in.row();
        int count = in.index("the count of operands", GraphBuilder.MOST_NODES);
        if (count == 0 && (code == MIN || code == MAX || code == PIECEWISE)) {
          throw in.error("operator " + code + " needs at least one operand");
        }
        yield code == PIECEWISE ? 2 * count : count;
      }
      default ->
          throw in.error(
              REFUSED.containsKey(code)
                  ? "the logical operator '" + REFUSED.get(code) + "' is not supported"
                  : "unknown operator " + code);
    };
  }

  private int combine(int code, int[] operands) {
    Op plain = PLAIN.get(code);
    if (plain != null) {
      return operands.length == 1
          ? graph.apply(plain, operands[0])
          : graph.apply(plain, operands[0], operands[1]);
    }
    return switch (code) {
      case NOT -> graph.not(operands[0]);
      case EXCESS -> graph.excess(operands[0], operands[1]);
      case AT_LEAST -> graph.apply(Op.AT_MOST, operands[1], operands[0]);
      case GREATER -> graph.apply(Op.LESS, operands[1], operands[0]);
      case UNEQUAL -> graph.not(graph.apply(Op.EQUAL, operands[0], operands[1]));
      case QUOTIENT -> graph.quotient(operands[0], operands[1]);
      case IF -> graph.choose(operands[0], operands[1], operands[2]);
      case PIECEWISE -> piecewise(operands);
      default -> fold(code, operands);
    };
  }

  private int fold(int code, int[] operands) {
    int result =
        code == MIN || code == MAX
            ? operands[0]
            : graph.constant(code == AND || code == FOR_ALL ? 1 : 0);
    for (int i = code == MIN || code == MAX ? 1 : 0; i < operands.length; i++) {
      result =
          switch (code) {
            case MIN -> graph.apply(Op.MIN, result, operands[i]);
            case MAX -> graph.apply(Op.MAX, result, operands[i]);
            case AND, FOR_ALL -> graph.and(result, operands[i]);
            case OR, EXISTS -> graph.or(result, operands[i]);
            default -> graph.apply(Op.ADD, result, operands[i]);
          };
    }
    return result;
  }

  /** Slopes and breakpoints in turn, then the argument. The function is 0 at 0. */
  private int piecewise(int[] operands) {
    int argument = operands[operands.length - 1];
    int sum = graph.apply(Op.MULTIPLY, operands[0], argument);
    for (int i = 1; i + 1 < operands.length; i += 2) {
      int bend = graph.apply(Op.SUBTRACT, operands[i + 1], operands[i - 1]);
      int beyond =
          graph.apply(
              Op.SUBTRACT,
              graph.excess(argument, operands[i]),
              graph.excess(graph.constant(0), operands[i]));
      sum = graph.apply(Op.ADD, sum, graph.apply(Op.MULTIPLY, bend, beyond));
    }
    return sum;
  }

  private void push(int node) {
    if (height == stack.length) {
      checkSize(height);
      stack = Arrays.copyOf(stack, 2 * height);
    }
    stack[height++] = node;
  }

  private void checkSize(int waiting) {
    if (waiting > GraphBuilder.MOST_NODES) {
      throw in.error(
          "an expression has more than the limit of "
              + Numerals.grouped(GraphBuilder.MOST_NODES)
              + " operations");
    }
  }
}
