package basins.internal.nl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import basins.internal.input.Fingerprint;
import basins.internal.input.TextFiles;
import basins.internal.model.ModelDraft;
import basins.internal.source.FileProblem;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/** A .nl file whose header has been read, with the .col and .row files beside it. */
public final class NlFile {
  private final Path file;
  private final Fingerprint fingerprint = new Fingerprint();
  private final NlHeader header;
  private final NlInput body;
  private final List<String> notes = new ArrayList<>();

  public NlFile(Path file) {
    this.file = file;
    byte[] bytes = TextFiles.bytes(file, ModelDraft.MOST_MEGABYTES);
    fingerprint.add("nl").add(bytes);
    if (bytes.length > 0 && bytes[0] == 'b') {
      int end = 0;
      for (int lines = 0; lines < NlHeader.LINES && end < bytes.length; end++) {
        lines += bytes[end] == '\n' ? 1 : 0;
      }
      header = new NlHeader(new TextInput(file, new String(bytes, 0, end, ISO_8859_1)));
      ByteOrder order = header.bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      body = new BinaryInput(file, ByteBuffer.wrap(bytes).order(order).position(end));
    } else {
      var text = new TextInput(file, TextFiles.decode(file, bytes));
      header = new NlHeader(text);
      body = text;
    }
  }

  public NlHeader header() {
    return header;
  }

  /** Reads the rest of the file; call it once. */
  public FileProblem read() {
    List<String> variables = names(".col", "x", header.variables(), header.definedVariables);
    List<String> rows = names(".row", "c", header.constraints(), header.objectives);
    ModelDraft model =
        new NlSegments(body, header, variables.subList(0, header.variables()), rows).read();
    notes.forEach(model::note);
    return model.finish(file, fingerprint.hex());
  }

  /** A name file may go on to list up to {@code surplus} objectives or defined variables. */
  private List<String> names(String extension, String letter, int count, int surplus) {
    Path list =
        file.resolveSibling(
            String.valueOf(file.getFileName()).replaceFirst("(?i)\\.nl$", "") + extension);
    if (Files.isRegularFile(list)) {
      String text = TextFiles.read(list, ModelDraft.MOST_MEGABYTES);
      fingerprint.add(text);
      List<String> names =
          text.lines()
              .map(String::strip)
              .filter(name -> !name.isEmpty())
              .limit(count + surplus + 1L)
              .toList();
      if (names.size() >= count
          && names.size() <= count + surplus
          && new HashSet<>(names.subList(0, count)).size() == count) {
        return names;
      }
      notes.add(
          "Ignored " + list.getFileName() + ", which doesn't hold " + count + " distinct names.");
    }
    var numbered = new ArrayList<String>();
    for (int i = 1; i <= count; i++) {
      numbered.add(letter + i);
    }
    return numbered;
  }
}
