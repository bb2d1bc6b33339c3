package basins.internal.search;

/** Which optima the user wants. */
public enum Find {
  BEST,
  GLOBAL,
  ALL
}
