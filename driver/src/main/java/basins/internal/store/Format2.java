package basins.internal.store;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** Brings what release 1.1.0 stored up to format 3, which knows means and fits. */
final class Format2 {
  private Format2() {}

  /** {@code format} is that of {@code stored}, and may be any up to the present one. */
  static ObjectNode checkpoint(int format, ObjectNode stored) {
    ObjectNode checkpoint = format == 1 ? Format1.checkpoint(stored) : stored;
    if (format <= 2) {
      checkpoint
          .at("/facts/finished")
          .forEach(outcome -> ((ObjectNode) outcome).putNull("estimate").putNull("assessment"));
    }
    return checkpoint;
  }

  /** Likewise. */
  static ObjectNode details(int format, ObjectNode stored) {
    ObjectNode details = format == 1 ? Format1.details(stored) : stored;
    if (format <= 2) {
      ((ObjectNode) details.get("result")).putNull("estimate").putNull("fit");
    }
    return details;
  }
}
