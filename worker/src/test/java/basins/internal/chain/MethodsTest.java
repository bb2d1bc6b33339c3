package basins.internal.chain;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.internal.input.BadInput;
import basins.internal.methods.Parameters;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MethodsTest {
  @Test
  void suggestsTheNearestName() {
    BadInput error =
        assertThrows(BadInput.class, () -> Methods.create("fas", new Parameters(Map.of())));
    assertTrue(error.getMessage().contains("did you mean 'fsa'?"), error.getMessage());
  }
}
