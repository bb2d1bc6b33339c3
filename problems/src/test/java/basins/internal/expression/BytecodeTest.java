package basins.internal.expression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.internal.input.BadInput;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.codehaus.janino.SimpleCompiler;
import org.codehaus.janino.util.ClassFile;
import org.junit.jupiter.api.Test;

class BytecodeTest {
  private final GraphBuilder builder = new GraphBuilder(BadInput::new);

  @Test
  void compiledCodeGivesTheInterpretersBits() {
    Graph graph = everyOperation(6_000);
    assertTrue(new SourceWriter(graph).classCount() > 1);
    Routine routine = Bytecode.compile(graph);
    var tape = new Tape(graph);
    var random = new SplittableRandom(2);
    for (int trial = 0; trial < 20; trial++) {
      double[] x = random.doubles(300, -1, 2).map(value -> value > 1.8 ? 0 : value).toArray();
      double[] interpreted = new double[graph.outputCount()];
      double[] compiled = new double[graph.outputCount()];
      tape.run(x, tape.newValues(), interpreted);
      routine.run(x, new double[0], compiled);
      assertArrayEquals(interpreted, compiled);
      assertTrue(Arrays.stream(compiled).filter(Double::isFinite).count() > compiled.length / 10);
    }
  }

  @Test
  void noMethodPassesHotSpotsLimit() throws Exception {
    var compiler = new SimpleCompiler();
    compiler.cook(new SourceWriter(everyOperation(6_000)).source(0));
    var lengths = new ArrayList<Integer>();
    for (ClassFile.MethodInfo method : compiler.getClassFiles()[0].methodInfos) {
      for (ClassFile.AttributeInfo attribute : method.getAttributes()) {
        if (attribute instanceof ClassFile.CodeAttribute code) {
          lengths.add(code.code.length);
        }
      }
    }
    int longest = Collections.max(lengths);
    assertTrue(longest > 2_000 && longest < 8_000, "the longest method has " + longest + " bytes");
  }

  @Test
  void threadsShareAnEvaluatorThatCompilesAndAllocatesNothing() {
    int sum = builder.constant(0);
    for (int i = 1; i <= 2_000; i++) {
      sum =
          builder.apply(
              Op.ADD, sum, builder.apply(Op.MULTIPLY, builder.constant(i), builder.variable(0)));
    }
    Graph graph = builder.build(new int[] {sum});
    GraphEvaluator evaluator = GraphEvaluator.shared("sum", graph);
    assertSame(evaluator, GraphEvaluator.shared("sum", graph));
    IntStream.range(0, 200_000)
        .parallel()
        .forEach(
            i -> {
              double[] out = new double[1];
              evaluator.evaluate(new double[] {i}, out);
              assertEquals(2_001_000.0 * i, out[0]);
            });
    assertTrue(evaluator.isCompiled());

    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] x = {1};
    double[] out = new double[1];
    evaluator.evaluate(x, out);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < 10_000; i++) {
      evaluator.evaluate(x, out);
    }
    assertTrue(threads.getCurrentThreadAllocatedBytes() - before < 10_000);
  }

  private Graph everyOperation(int size) {
    var random = new SplittableRandom(1);
    List<Op> ops = Arrays.stream(Op.values()).filter(op -> op.arity() > 0).toList();
    var nodes =
        new ArrayList<>(
            List.of(
                builder.constant(Double.NEGATIVE_INFINITY),
                builder.constant(Double.MIN_VALUE),
                builder.constant(-Double.MAX_VALUE),
                builder.constant(Double.NaN)));
    for (int i = 0; i < size; i++) {
      Op op = ops.get(i % ops.size());
      int a =
          random.nextBoolean()
              ? builder.variable(random.nextInt(300))
              : nodes.get(random.nextInt(nodes.size()));
      int b =
          random.nextBoolean()
              ? builder.constant(random.nextDouble(-3, 3))
              : nodes.get(random.nextInt(nodes.size()));
      nodes.add(
          switch (op) {
            case IF -> builder.choose(a, b, builder.variable(0));
            case WHOLE_POWER ->
                builder.apply(Op.POWER, a, builder.constant(random.nextInt(-17, 18)));
            default -> op.arity() == 1 ? builder.apply(op, a) : builder.apply(op, a, b);
          });
    }
    return builder.build(
        IntStream.range(0, nodes.size()).filter(i -> i < 4 || i % 3 > 0).map(nodes::get).toArray());
  }
}
