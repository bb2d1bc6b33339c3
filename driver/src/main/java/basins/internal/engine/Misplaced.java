package basins.internal.engine;

/**
 * Unwinds a chain that runs in the wrong place, to be run again elsewhere over what it has seen.
 */
final class Misplaced extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Misplaced() {
    super(null, null, false, false);
  }
}
