package basins.internal.settings;

/** Which optima the user wants. */
public enum Find {
  BEST,
  GLOBAL,
  ALL,
  FRONT
}
