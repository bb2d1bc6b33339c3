package basins.bench;

import basins.internal.algebra.Vectors;
import basins.problem.Variable;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * One run of bench/peers/pagmo_fronts.cpp. Its methods take no constraints, so an infeasible point
 * is worse than any feasible one, by its violation. That is the order of Deb's own NSGA-II.
 *
 * @param population the objectives of the feasible points that it returns, in the problem's frame
 * @param evaluated those of all feasible points that it saw
 */
record Pagmo(List<double[]> population, List<double[]> evaluated) {
  private static final double INFEASIBLE = 1e6;

  static Pagmo run(String program, String method, FrontProblem problem, int seed, int evaluations) {
    try {
      return converse(command(program, method, problem, seed, evaluations), problem);
    } catch (Exception failure) {
      throw new IllegalStateException(method + " failed on " + problem.name(), failure);
    }
  }

  private static List<String> command(
      String program, String method, FrontProblem problem, int seed, int evaluations) {
    List<String> command = new ArrayList<>();
    Stream.of(program, method, seed, evaluations, problem.ideal().length)
        .forEach(word -> command.add(word.toString()));
    for (Variable variable : problem.variables()) {
      // So that rounding gives every integer the same share.
      double margin = variable.isDiscrete() ? 0.5 : 0;
      command.addAll(List.of("" + (variable.lower() - margin), "" + (variable.upper() + margin)));
    }
    return command;
  }

  private static Pagmo converse(List<String> command, FrontProblem problem) throws Exception {
    Process peer =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    var run = new Pagmo(new ArrayList<>(), new ArrayList<>());
    int n = problem.variables().size();
    try (InputStream in = peer.getInputStream();
        OutputStream out = peer.getOutputStream()) {
      for (double[] x = read(in, n); !Double.isNaN(x[0]); x = read(in, n)) {
        double[] fitness = fitness(problem, x, run.evaluated);
        var bytes =
            ByteBuffer.allocate(fitness.length * Double.BYTES).order(ByteOrder.nativeOrder());
        bytes.asDoubleBuffer().put(fitness);
        out.write(bytes.array());
        out.flush();
      }
      for (double[] x = read(in, n); x.length > 0; x = read(in, n)) {
        var unused = fitness(problem, x, run.population);
      }
    }
    return run;
  }

  /** In the problem's frame, as MOEA/D needs objectives of one size. */
  private static double[] fitness(FrontProblem problem, double[] x, List<double[]> feasible)
      throws Exception {
    int objectives = problem.ideal().length;
    double[] outputs = new double[objectives + problem.inequalities()];
    Arrays.setAll(x, i -> problem.variables().get(i).nearest(x[i]));
    problem.evaluate(x, outputs);
    double violation =
        Arrays.stream(outputs).skip(objectives).map(g -> Math.log1p(Math.max(0, g))).sum();
    if (violation != 0) {
      return Vectors.filled(
          objectives, INFEASIBLE + (Double.isFinite(violation) ? violation : INFEASIBLE));
    }
    double[] place = problem.frame().place(outputs);
    feasible.add(place);
    return place;
  }

  private static double[] read(InputStream in, int count) throws Exception {
    byte[] bytes = in.readNBytes(count * Double.BYTES);
    double[] values = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asDoubleBuffer().get(values);
    return values;
  }
}
