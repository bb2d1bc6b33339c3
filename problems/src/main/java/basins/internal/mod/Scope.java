package basins.internal.mod;

import basins.internal.input.Names;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names that an expression can see: declarations so far, and the dummies around it. */
final class Scope {
  private static final int MOST_COMPARED = 2_000;

  private final Map<String, Entity> entities = new LinkedHashMap<>();
  private final Map<String, Expr.Dummy> dummies = new HashMap<>();
  private final Deque<Hidden> hidden = new ArrayDeque<>();

  private record Hidden(String name, Expr.@Nullable Dummy outer) {}

  /** In the order of their declarations. */
  List<Entity> entities(Entity.Kind kind) {
    return entities.values().stream().filter(entity -> entity.kind == kind).toList();
  }

  void clear() {
    entities.clear();
  }

  void declare(Entity entity) {
    Entity earlier = entities.putIfAbsent(entity.name, entity);
    if (earlier != null) {
      String hint =
          earlier.kind == entity.kind && entity.kind.compareTo(Entity.Kind.PARAMETER) <= 0
              ? "; if this gives its data, put 'data;' before it"
              : "";
      throw entity.at.error(earlier.describe() + " is already declared" + hint);
    }
  }

  @Nullable Entity find(String name) {
    return entities.get(name);
  }

  Entity entity(Token name) {
    Entity entity = entities.get(name.text());
    if (entity == null) {
      List<String> known =
          Stream.concat(dummies.keySet().stream().sorted(), entities.keySet().stream())
              .limit(MOST_COMPARED)
              .toList();
      // Any short name is a couple of edits from any other.
      String hint =
          Names.nearest(name.text(), known)
              .filter(near -> name.text().length() > 2 || near.equalsIgnoreCase(name.text()))
              .map(Names::suggestion)
              .orElse("");
      throw name.at().error(name.shown() + " is not declared" + hint);
    }
    return entity;
  }

  Expr.@Nullable Dummy dummy(String name) {
    return dummies.get(name);
  }

  void introduce(String name, Expr.Dummy dummy) {
    hidden.push(new Hidden(name, dummies.put(name, dummy)));
  }

  /** A mark for {@link #forgetDummies}. */
  int mark() {
    return hidden.size();
  }

  void forgetDummies(int mark) {
    while (hidden.size() > mark) {
      Hidden last = hidden.pop();
      dummies.compute(last.name(), (name, inner) -> last.outer());
    }
  }
}
