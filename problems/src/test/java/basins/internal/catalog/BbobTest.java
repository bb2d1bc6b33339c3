package basins.internal.catalog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.internal.SharedFiles;
import basins.internal.input.BadInput;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BbobTest {
  private static double at(String name, double... x) throws Exception {
    double[] out = new double[1];
    Catalog.find(name).orElseThrow().problem().evaluate(x, out);
    return out[0];
  }

  @Test
  void everyFunctionAgreesWithCoco() throws Exception {
    List<String> lines = Files.readAllLines(SharedFiles.require("reference/bbob.jsonl"));
    assertEquals(288, lines.size());
    for (String line : lines) {
      Config reference = ConfigFactory.parseString(line);
      String name = reference.getString("name");
      assertEquals(reference.getDouble("best"), Catalog.find(name).orElseThrow().bestKnown(), name);
      for (Config point : reference.getConfigList("points")) {
        double expected = point.getDouble("f");
        double[] x = point.getDoubleList("x").stream().mapToDouble(v -> v).toArray();
        assertEquals(expected, at(name, x), 1e-9 * Math.max(1, Math.abs(expected)), name);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 6, 7, 10, 11, 13, 14, 15, 16, 17, 18, 23})
  void theOptimumOfALateInstanceInFortyVariablesIsAtItsShift(int function) throws Exception {
    var instance = new BbobInstance(function, 115, 40);
    assertEquals(
        instance.optimum(),
        at("bbob_f" + function + "_i115_d40", instance.shift(instance.seed)),
        1e-9);
  }

  @Test
  void aNameIsReadInAnySpelling() throws Exception {
    assertEquals("bbob_f015_i07_d10", Catalog.find("BBOB_f15_i7_d10").orElseThrow().name());
    assertEquals(82.03504208, at("bbob_f001_i01_d02", 1.37, -2.3), 1e-9);
    assertTrue(Catalog.find("bbob_f001_i01_d02.mod").isEmpty());
  }

  @ParameterizedTest
  @CsvSource({
    "bbob_f25_i1_d2, function must be from 1 to 24",
    "bbob_f1_i0_d2, instance must be from 1",
    "bbob_f1_i1_d41, variables must be from 2 to 40",
    "bbob_f15, bbob_f015_i07_d10 is function 15",
    "bbob_f1_i99999999999_d2, is no BBOB name"
  })
  void aWrongNameSaysWhatIsAllowed(String name, String message) {
    String said = assertThrows(BadInput.class, () -> Catalog.find(name)).getMessage();
    assertTrue(said.contains(message), said);
  }
}
