package basins.internal.expression;

import java.util.Arrays;

/**
 * Writes a graph as Java classes that implement {@link Routine}. Only numbers and indices enter the
 * source.
 *
 * <p>A node with one user is written inside that user's expression; any other gets a statement.
 * Statements are numbered like nodes, and one more for each output follows them.
 */
final class SourceWriter {
  static final String CLASS_NAME = "Generated";

  /** HotSpot never compiles a method of more than 8,000 bytes. */
  private static final int METHOD_BYTES = 7_000;

  /** Keeps a class well inside the 65,535 entries of its constant pool. */
  private static final int METHODS_PER_CLASS = 8;

  /** Keeps expressions shallow, since Janino recurses over them. */
  private static final int EXPRESSION_BYTES = 200;

  // Upper bounds on bytecode: reading x[i], s[i], a local or a constant; a call; storing a result.
  private static final int LOAD_BYTES = 5;
  private static final int CALL_BYTES = 3;
  private static final int STORE_BYTES = 14;

  private static final int NONE = -1;

  private final Graph graph;
  private final boolean[] hasStatement;
  private final int[] methodOf;
  private final int[] sharedSlot;
  private final int[] methodStarts;
  private int sharedCount;

  SourceWriter(Graph graph) {
    this.graph = graph;
    int statements = graph.size() + graph.outputCount();
    hasStatement = new boolean[statements];
    methodOf = new int[statements];
    sharedSlot = new int[graph.size()];
    methodStarts = splitIntoMethods(chooseStatements());
    shareAcrossMethods();
  }

  /** The length of the array through which methods hand values on. */
  int sharedCount() {
    return sharedCount;
  }

  int classCount() {
    return (methodCount() + METHODS_PER_CLASS - 1) / METHODS_PER_CLASS;
  }

  String source(int classIndex) {
    var text = new StringBuilder("import ").append(Functions.class.getName());
    text.append(";\npublic final class " + CLASS_NAME + " implements ")
        .append(Routine.class.getName());
    text.append(" {\npublic void run(double[] x, double[] s, double[] out) {\n");
    int first = classIndex * METHODS_PER_CLASS;
    int end = Math.min(methodCount(), first + METHODS_PER_CLASS);
    if (end == first + 1) {
      writeStatements(text, first);
      return text.append("}\n}\n").toString();
    }
    for (int method = first; method < end; method++) {
      text.append('m').append(method).append("(x, s, out);\n");
    }
    for (int method = first; method < end; method++) {
      text.append("}\nstatic void m")
          .append(method)
          .append("(double[] x, double[] s, double[] out) {\n");
      writeStatements(text, method);
    }
    return text.append("}\n}\n").toString();
  }

  private int methodCount() {
    return methodStarts.length - 1;
  }

  /** Returns each statement's size in bytes. */
  private int[] chooseStatements() {
    int[] uses = new int[hasStatement.length];
    for (int user = 0; user < uses.length; user++) {
      for (int k = 0; k < arity(user); k++) {
        // A whole power repeats its base.
        uses[operand(user, k)] += isWholePower(user) ? 2 : 1;
      }
    }
    int[] bytes = new int[uses.length];
    for (int node = 0; node < uses.length; node++) {
      bytes[node] = arity(node) == 0 ? LOAD_BYTES : CALL_BYTES;
      for (int k = 0; k < arity(node); k++) {
        bytes[node] += hasStatement[operand(node, k)] ? LOAD_BYTES : bytes[operand(node, k)];
      }
      if (isWholePower(node)) {
        bytes[node] = (LOAD_BYTES + 1) * exponent(node);
      }
      hasStatement[node] = arity(node) > 0 && (uses[node] != 1 || bytes[node] > EXPRESSION_BYTES);
    }
    return bytes;
  }

  private int[] splitIntoMethods(int[] bytes) {
    int[] starts = new int[bytes.length + 2];
    int method = 0;
    int filled = 0;
    for (int node = 0; node < bytes.length; node++) {
      if (hasStatement[node]) {
        if (filled + bytes[node] + STORE_BYTES > METHOD_BYTES) {
          starts[++method] = node;
          filled = 0;
        }
        filled += bytes[node] + STORE_BYTES;
        methodOf[node] = method;
      }
    }
    starts[method + 1] = bytes.length;
    return Arrays.copyOf(starts, method + 2);
  }

  private void shareAcrossMethods() {
    Arrays.fill(sharedSlot, NONE);
    for (int user = methodOf.length - 1; user >= 0; user--) {
      for (int k = 0; k < arity(user); k++) {
        int operand = operand(user, k);
        if (!hasStatement[operand]) {
          methodOf[operand] = methodOf[user];
        } else if (methodOf[operand] != methodOf[user] && sharedSlot[operand] == NONE) {
          sharedSlot[operand] = sharedCount++;
        }
      }
    }
  }

  private void writeStatements(StringBuilder text, int method) {
    for (int node = methodStarts[method]; node < methodStarts[method + 1]; node++) {
      if (node >= graph.size()) {
        text.append("out[").append(node - graph.size()).append("] = ");
        writeOperand(text, operand(node, 0), method);
        text.append(";\n");
      } else if (hasStatement[node]) {
        text.append("double t").append(node).append(" = ");
        writeExpression(text, node, method);
        text.append(";\n");
        if (sharedSlot[node] != NONE) {
          text.append("s[").append(sharedSlot[node]).append("] = t").append(node).append(";\n");
        }
      }
    }
  }

  private void writeOperand(StringBuilder text, int node, int method) {
    if (!hasStatement[node]) {
      writeExpression(text, node, method);
    } else if (methodOf[node] == method) {
      text.append('t').append(node);
    } else {
      text.append("s[").append(sharedSlot[node]).append(']');
    }
  }

  private void writeExpression(StringBuilder text, int node, int method) {
    switch (graph.op(node)) {
      case CONSTANT -> writeConstant(text, graph.constant(node));
      case VARIABLE -> text.append("x[").append(graph.variable(node)).append(']');
      case WHOLE_POWER -> writePower(text, operand(node, 0), exponent(node), method);
      default -> {
        String template = graph.op(node).source();
        int from = 0;
        for (int k = 0; k < arity(node); k++) {
          int hole = template.indexOf('#', from);
          text.append(template, from, hole);
          writeOperand(text, operand(node, k), method);
          from = hole + 1;
        }
        text.append(template, from, template.length());
      }
    }
  }

  private static void writeConstant(StringBuilder text, double value) {
    if (Double.isFinite(value)) {
      text.append('(').append(value).append(')');
    } else {
      text.append(
          value > 0
              ? "Double.POSITIVE_INFINITY"
              : value < 0 ? "Double.NEGATIVE_INFINITY" : "Double.NaN");
    }
  }

  /** The JIT compiler merges the repeated halves. */
  private void writePower(StringBuilder text, int base, int exponent, int method) {
    if (exponent == 1) {
      writeOperand(text, base, method);
      return;
    }
    writePower(text.append('('), base, exponent / 2, method);
    writePower(text.append(" * "), base, exponent / 2, method);
    if (exponent % 2 == 1) {
      writeOperand(text.append(" * "), base, method);
    }
    text.append(')');
  }

  private boolean isWholePower(int node) {
    return node < graph.size() && graph.op(node) == Op.WHOLE_POWER;
  }

  private int exponent(int node) {
    return (int) graph.constant(graph.operand(node, 1));
  }

  private int arity(int statement) {
    return statement < graph.size() ? graph.op(statement).arity() : 1;
  }

  private int operand(int statement, int k) {
    return statement < graph.size()
        ? graph.operand(statement, k)
        : graph.output(statement - graph.size());
  }
}
