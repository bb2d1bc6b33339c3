package basins.internal.study.tables;

import static org.junit.jupiter.api.Assertions.assertEquals;

import basins.internal.study.tables.Table.Kind;
import java.util.List;
import org.junit.jupiter.api.Test;

class TableFilesTest {
  private static final Table TABLE =
      new Table.Builder<>("names", List.of("<b>", "=1+1", "a_b%", "[x]|\"y\",\nz"))
          .add("name", "Name", Kind.TEXT, name -> name)
          .add("f", "f", Kind.OBJECTIVE, name -> name.equals("<b>") ? null : -1.5e-7)
          .add("hidden", "", Kind.COUNT, name -> 3L)
          .build();

  @Test
  void csvKeepsFormulasInertAndNumbersPlain() {
    assertEquals(
        """
        name,f,hidden
        <b>,,3
        '=1+1,-1.5e-7,3
        a_b%,-1.5e-7,3
        "[x]|""y"",
        z",-1.5e-7,3
        """,
        TableFiles.csv(TABLE));
  }

  @Test
  void markdownKeepsNamesAsText() {
    assertEquals(
        """
        | Name | f |
        |---|--:|
        | &lt;b&gt; | - |
        | =1+1 | -1.5e-7 |
        | a\\_b% | -1.5e-7 |
        | \\[x\\]\\|"y", z | -1.5e-7 |
        """,
        TableFiles.markdown(TABLE.forPeople()));
  }

  @Test
  void latexKeepsNamesAsText() {
    assertEquals(
        List.of(
            "\\textless{}b\\textgreater{} & -- \\\\",
            "=1+1 & $-1.5\\times10^{-7}$ \\\\",
            "a\\_b\\% & $-1.5\\times10^{-7}$ \\\\",
            "{[}x]\\textbar{}\"y\", z & $-1.5\\times10^{-7}$ \\\\"),
        TableFiles.latex(TABLE.forPeople()).lines().toList().subList(5, 9));
  }

  @Test
  void nearlyAllIsNotShownAsAll() {
    assertEquals("99.9%", Kind.SHARE.show(0.99999));
  }
}
