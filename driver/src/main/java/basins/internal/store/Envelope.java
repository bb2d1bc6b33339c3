package basins.internal.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/**
 * A kind of file that shows any damage. Its first line is "CHECKSUM basins KIND FORMAT", and JSON
 * follows. The checksum is the CRC-32C of everything after it.
 */
record Envelope<T>(String kind, int format, Class<T> type) {
  static final int CHECKSUM_LENGTH = 8;
  private static final int LONGEST_HEADER = 64;
  private static final Pattern HEADER = Pattern.compile("([0-9a-f]{8}) basins \\w+ (\\d{1,6})\n");

  void write(Folder folder, String name, Object value) {
    byte[] header =
        ("0".repeat(CHECKSUM_LENGTH) + " basins " + kind + " " + format + "\n").getBytes(US_ASCII);
    byte[] json = StoredJson.compact(value);
    byte[] bytes = Arrays.copyOf(header, header.length + json.length);
    System.arraycopy(json, 0, bytes, header.length, json.length);
    System.arraycopy(
        checksum(bytes, CHECKSUM_LENGTH).getBytes(US_ASCII), 0, bytes, 0, CHECKSUM_LENGTH);
    folder.write(name, bytes);
  }

  /** Empty if the file is damaged. */
  Optional<T> read(Folder folder, String name) {
    return read(folder, name, (stored, value) -> value);
  }

  /** Likewise, for a kind whose older formats {@code migration} brings up to date. */
  Optional<T> read(Folder folder, String name, BiFunction<Integer, T, T> migration) {
    byte[] bytes = folder.read(name);
    return header(folder.show(name), bytes)
        .map(
            header ->
                migration.apply(
                    Integer.parseInt(header.group(2)),
                    StoredJson.read(folder.show(name), bytes, header.end(), type)));
  }

  boolean isWhole(Folder folder, String name) {
    return header(folder.show(name), folder.read(name)).isPresent();
  }

  private Optional<Matcher> header(String file, byte[] bytes) {
    Matcher header =
        HEADER.matcher(new String(bytes, 0, Math.min(bytes.length, LONGEST_HEADER), US_ASCII));
    if (!header.lookingAt() || !header.group(1).equals(checksum(bytes, CHECKSUM_LENGTH))) {
      return Optional.empty();
    }
    StoredJson.requireKnown(file, Integer.parseInt(header.group(2)), format);
    return Optional.of(header);
  }

  static String checksum(byte[] bytes, int from) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, from, bytes.length - from);
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }
}
