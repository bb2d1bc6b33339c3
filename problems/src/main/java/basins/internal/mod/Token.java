package basins.internal.mod;

import basins.internal.input.Names;
import basins.internal.input.Numerals;
import java.util.Set;

/** A word, number, quoted text or symbol of a model or its data. */
record Token(Kind kind, String text, Place at) {
  enum Kind {
    WORD,
    NUMBER,
    QUOTED,
    SYMBOL,
    END
  }

  /** Whether this is the given word or symbol. */
  boolean is(String expected) {
    return kind != Kind.QUOTED && text.equals(expected);
  }

  boolean isAny(Set<String> expected) {
    return kind != Kind.QUOTED && expected.contains(text);
  }

  /** A number as a Double, and anything else as a String. */
  Object value() {
    return kind == Kind.NUMBER ? (Object) (Numerals.parse(text) + 0.0) : text;
  }

  String shown() {
    return kind == Kind.END ? "the end of the file" : Names.quote(text);
  }
}
