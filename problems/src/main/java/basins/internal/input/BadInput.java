package basins.internal.input;

import org.jspecify.annotations.Nullable;

/** A mistake of the user's. Its message names the cause and is all that the command line shows. */
public final class BadInput extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public BadInput(String message) {
    super(message);
  }

  public BadInput(String message, Throwable cause) {
    super(message, cause);
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }

  /** The mistake that caused {@code failure}, if one did. */
  public static @Nullable BadInput among(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof BadInput mistake) {
        return mistake;
      }
    }
    return null;
  }
}
