package basins.internal.mod;

import basins.internal.expression.Functions;
import basins.internal.input.BadInput;
import basins.internal.input.Names;
import basins.internal.input.Numerals;
import basins.internal.model.ModelDraft;
import basins.internal.model.VariableDraft;
import basins.problem.Constraint;
import basins.problem.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/** Expands a script's declarations into single variables and constraints. */
final class Expansion {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final int EXACT_DIGITS = 15;

  private final Script script;
  private final Interpreter interpreter;
  private final Arithmetic arithmetic;
  private final SetOperations sets;
  private final Elements elements;
  private final ModelDraft model;

  private final boolean relaxed;

  Expansion(Script script, boolean relaxed) {
    this.script = script;
    this.relaxed = relaxed;
    interpreter = script.interpreter;
    arithmetic = interpreter.arithmetic;
    sets = interpreter.sets;
    elements = interpreter.elements;
    model = new ModelDraft(arithmetic.graph);
  }

  ModelDraft expand() {

    for (Entity.Kind kind : Entity.Kind.values()) {
      script.scope.entities(kind).forEach(elements::checkGiven);
    }
    script.checks.forEach(this::check);
    for (Entity variable : script.scope.entities(Entity.Kind.VARIABLE)) {
      if (variable.definition == null) {
        sets.forEach(variable.indexing, () -> addVariable(variable));
      }
    }
    elements.beginTerms();
    interpreter.keepsSquares = true;
    List<String> objectives = addObjectives(0, 1);
    interpreter.keepsSquares = false;
    for (Entity constraint : script.scope.entities(Entity.Kind.CONSTRAINT)) {
      forEachKept(constraint, () -> addConstraint(constraint));
    }
    if (objectives.size() > 1) {
      // Last, so that their random numbers change nothing in the rest.
      model.severalObjectives(
          objectives.size(),
          "The model has "
              + objectives.size()
              + " objectives; the first, "
              + objectives.get(0)
              + ", is used.",
          () -> addObjectives(1, objectives.size()));
    }
    return model;
  }

  /** Runs {@code body} for each element of an objective or a constraint that is not dropped. */
  private void forEachKept(Entity row, Runnable body) {
    sets.forEach(
        row.indexing,
        () -> {
          if (!row.state.isMarked(SetOperations.current(row.indexing))) {
            body.run();
          }
        });
  }

  private void check(Script.Check check) {
    sets.forEach(
        check.indexing(),
        () -> {
          if (!interpreter.holds(check.condition())) {
            Tuple member = SetOperations.current(check.indexing());
            throw check
                .condition()
                .at()
                .error("this check fails" + (member.size() == 0 ? "" : " for " + member));
          }
        });
  }

  private void addVariable(Entity entity) {
    Tuple subscripts = SetOperations.current(entity.indexing);
    var variable = new VariableDraft(entity.label(subscripts));
    variable.integer = entity.integer || entity.binary;
    if (entity.binary) {
      narrow(variable, 0, 1);
    }
    entity.restrictions.forEach(restriction -> restrict(variable, restriction));
    if (relaxed) {
      variable.relax();
    }
    Entity.Given given = entity.state.given.get(subscripts);
    if (given != null) {
      variable.start = Arithmetic.number(given.at(), given.value());
    } else if (entity.fallback != null) {
      variable.start =
          Arithmetic.number(
              entity.fallback.at(), elements.declared(entity, subscripts, entity.fallback));
    }
    Variable declared = located(entity.at, variable::declared);
    if (entity.state.isMarked(subscripts)) {
      double value = Double.isNaN(variable.start) ? 0 : variable.start;
      if (!Double.isFinite(value) || declared.nearest(value) != value) {
        throw (given == null ? entity.at : given.at())
            .error(
                variable.name
                    + " is fixed at "
                    + Numerals.show(value)
                    + ", which its declaration doesn't allow");
      }
      narrow(variable, value, value);
    }
    int index = model.variable(variable);
    limit(entity, index, ModelDraft.MOST_VARIABLES);
    elements.declareTerm(entity, subscripts, new Arithmetic.Term(arithmetic.graph.variable(index)));
  }

  private void restrict(VariableDraft variable, Entity.Restriction restriction) {
    Expr operand = restriction.operand();
    switch (restriction.operator()) {
      case ">=" -> narrow(variable, interpreter.number(operand), INFINITY);
      case "<=" -> narrow(variable, -INFINITY, interpreter.number(operand));
      default -> {
        if (operand instanceof Expr.Span span) {
          double[] ends = sets.ends(span);
          variable.integer |= span.integers();
          narrow(variable, ends[0], ends[1]);
        } else {
          long temporary = script.budget.temporaryValues;
          allowOnly(variable, operand.at(), interpreter.set(operand));
          script.budget.temporaryValues = temporary;
        }
      }
    }
  }

  private void allowOnly(VariableDraft variable, Place at, Members allowed) {
    if (allowed instanceof Members.Range range
        && range.step() == 1
        && range.first() == Math.rint(range.first())
        && range.size() > 0) {
      variable.integer = true;
      narrow(
          variable,
          range.first(),
          range.size() == Long.MAX_VALUE ? INFINITY : range.first() + (range.size() - 1));
      return;
    }
    if (variable.listed != null) {
      throw at.error(variable.name + " already has a set of allowed values");
    }
    script.budget.keep(at, Math.min(allowed.size(), Integer.MAX_VALUE));
    double[] values = new double[(int) allowed.size()];
    for (int i = 0; i < values.length; i++) {
      double value = Arithmetic.number(at, allowed.get(i).get(0));
      // Three steps of 0.1 are meant to give 0.3.
      values[i] =
          allowed instanceof Members.Range ? Functions.precision(value, EXACT_DIGITS) : value;
    }
    variable.listed = values;
  }

  private static void narrow(VariableDraft variable, double lower, double upper) {
    variable.lower = Math.max(variable.lower, lower);
    variable.upper = Math.min(variable.upper, upper);
  }

  /** Adds the objectives at these places, and returns the names of all. */
  private List<String> addObjectives(int from, int to) {
    var names = new ArrayList<String>();
    for (Entity objective : script.scope.entities(Entity.Kind.OBJECTIVE)) {
      Expr body = Objects.requireNonNull(objective.definition);
      forEachKept(
          objective,
          () -> {
            limit(objective, names.size(), ModelDraft.MOST_CONSTRAINTS);
            String name = objective.label(SetOperations.current(objective.indexing));
            if (names.size() >= from && names.size() < to) {
              model.objective(
                  name, arithmetic.node(body.at(), interpreter.value(body)), objective.maximizes);
            }
            names.add(name);
          });
    }
    return names;
  }

  private void addConstraint(Entity entity) {
    limit(entity, model.constraintCount(), ModelDraft.MOST_CONSTRAINTS);
    Expr.Chain relation = relation(entity);
    Expr.Link link = relation.links().get(0);
    Object left = interpreter.value(relation.first());
    Object right = interpreter.value(link.operand());
    boolean ascending = link.operator().equals("<=");
    Object body;
    double lower;
    double upper;
    if (relation.links().size() == 2) {
      Expr last = relation.links().get(1).operand();
      double first = outerLimit(relation.first(), left);
      double second = outerLimit(last, interpreter.value(last));
      body = right;
      lower = ascending ? first : second;
      upper = ascending ? second : first;
    } else {
      // A constant side becomes the limit, so that results show the other side's own value.
      boolean mirrored = left instanceof Double && !(right instanceof Double);
      body =
          mirrored
              ? right
              : right instanceof Double ? left : arithmetic.binary(link.at(), "-", left, right);
      double limit = (mirrored ? left : right) instanceof Double constant ? constant : 0;
      boolean equality = link.operator().equals("=");
      lower = equality || ascending == mirrored ? limit : -INFINITY;
      upper = equality || ascending != mirrored ? limit : INFINITY;
    }
    String name = entity.label(SetOperations.current(entity.indexing));
    model.constraint(
        located(entity.at, () -> Constraint.between(name, lower + 0.0, upper + 0.0)),
        arithmetic.node(relation.at(), body));
  }

  private static double outerLimit(Expr side, Object value) {
    if (value instanceof Arithmetic.Term) {
      throw side.at()
          .error(
              "the outer sides of a double inequality cannot depend on variables; write two constraints");
    }
    return Arithmetic.number(side.at(), value);
  }

  private static Expr.Chain relation(Entity constraint) {
    Expr body = Objects.requireNonNull(constraint.definition);
    if (body instanceof Expr.Chain chain) {
      Expr.Link link = chain.links().get(0);
      List<String> operators = chain.links().stream().limit(3).map(Expr.Link::operator).toList();
      switch (String.join(" ", operators)) {
        case "<=", ">=", "=", "<= <=", ">= >=" -> {
          return chain;
        }
        default -> refuse(link, operators);
      }
    }
    boolean logical =
        body instanceof Expr.Unary unary
            ? unary.operator().equals("not")
            : body instanceof Expr.Reduction reduction
                && List.of("exists", "forall").contains(reduction.operator());
    throw body.at()
        .error(
            logical
                ? "logical constraints are not supported"
                : constraint.describe() + " needs <=, >= or =");
  }

  private static void refuse(Expr.Link link, List<String> operators) {
    if (operators.contains("<") || operators.contains(">")) {
      throw link.at().error("strict inequalities are not supported; use <= or >=");
    }
    if (List.of("or", "and", "!=", "in", "not in").contains(link.operator())) {
      throw link.at().error("logical constraints ('" + link.operator() + "') are not supported");
    }
    if (List.of("<=", ">=", "=").contains(link.operator())) {
      throw link.at().error("a double inequality is a <= x <= b or b >= x >= a; is a ';' missing?");
    }
  }

  private static void limit(Entity entity, int index, int most) {
    if (index >= most) {
      throw entity.at.error(
          "the model has more than the limit of "
              + Numerals.grouped(most)
              + " "
              + Names.spelling(entity.kind)
              + "s");
    }
  }

  private static <T> T located(Place at, Supplier<T> make) {
    try {
      return make.get();
    } catch (BadInput e) {
      throw at.error(e.getMessage());
    }
  }
}
