package basins.internal.result;

import java.io.Serializable;

/**
 * Something that the user should know, during a run or with its result. Programs read the code,
 * whose spelling is part of the JSON result; the text may change.
 */
public record Note(Code code, String text) implements Serializable {
  /** docs/solving.md lists those of a result. */
  public enum Code {
    MODEL,
    MISSING_BOUNDS,
    LARGE_PROBLEM,
    UNUSED_PARAMETER,
    WARM_START,
    WARM_START_BEST,
    EXHAUSTED,
    FAILED_POINTS,
    UNREADABLE_ANSWERS,
    UNUSUAL_TEXT,
    SLOW_POINT,
    UNBOUNDED,
    MEAN_OF_REPEATS,
    SINGLE_CALL,
    REPEATED_DRAWS,
    OUTLIERS,
    HIDDEN_CONSTRAINT,
    LOOSE_TOLERANCE,
    UNCONFIRMED,
    LIMIT,
    EQUAL_FITS,
    NO_STANDARD_ERRORS,
    UNDETERMINED,
    INEXACT_DERIVATIVES,
    HELD_PARAMETERS,
    OPEN_INTERVAL,
    NO_PROFILE,
    FITS_ELSEWHERE,
    NO_CONFLICT,
    /** During a run only: there are more slots than the width. */
    IDLE_SLOTS,
    /** During a run only: a folder is resumed, damaged or can't be written. */
    STORAGE,
    /** From a folder that was written before notes had codes. */
    UNKNOWN
  }
}
