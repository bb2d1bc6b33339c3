package basins.internal.output.report;

import static basins.internal.study.tables.Table.Kind.TEXT;
import static java.util.stream.Collectors.joining;

import basins.internal.store.Manifest;
import basins.internal.store.Manifest.Cell;
import basins.internal.study.tables.Table;
import java.util.Map;
import java.util.TreeMap;

/** The end of every report: what someone needs to repeat the runs. It names no path. */
final class Provenance {
  private static final int MOST_ROWS = 1000;
  private static final int HASH_DIGITS = 16;

  private Provenance() {}

  static String end(Page page, Manifest manifest) {
    Map<String, String> shared = new TreeMap<>(manifest.cells().get(0).resolved());
    manifest.cells().forEach(cell -> shared.entrySet().retainAll(cell.resolved().entrySet()));
    page.section("Settings", list(shared) + (manifest.ofSolve() ? "" : ". Seeds count up by run."));
    if (!manifest.ofSolve()) {
      Table own =
          new Table.Builder<>("settings", manifest.cells())
              .add("problem", "Problem", TEXT, Cell::problem)
              .add("method", "Method", TEXT, Cell::method)
              .add("settings", "Stated settings", TEXT, cell -> list(cell.given()))
              .build();
      page.folded("By problem and method", () -> page.table(own, MOST_ROWS));
    }
    Table models =
        new Table.Builder<>("models", manifest.problems())
            .add("problem", "Problem", TEXT, Manifest.Model::label)
            .add("goal", "Goal", TEXT, model -> goal(manifest, model))
            .add("hash", "Hash of the model", TEXT, Provenance::hash)
            .build();
    page.folded("Models", () -> page.table(models, MOST_ROWS));
    return page.end("Run by Basins " + manifest.version() + ". manifest.json has every setting.");
  }

  private static String goal(Manifest manifest, Manifest.Model model) {
    int cell = manifest.problems().indexOf(model) * manifest.methods().size();
    return manifest.cells().get(cell).looksForFront()
        ? "front"
        : model.maximizes() ? "maximize" : "minimize";
  }

  private static String hash(Manifest.Model model) {
    return model.hash().substring(0, Math.min(HASH_DIGITS, model.hash().length()));
  }

  private static String list(Map<String, String> settings) {
    return settings.entrySet().stream().map(Object::toString).collect(joining(", "));
  }
}
