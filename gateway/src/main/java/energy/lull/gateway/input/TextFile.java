package energy.lull.gateway.input;

import static java.util.Objects.requireNonNull;

import energy.lull.gateway.text.BadInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Reads text however an editor or a spreadsheet encoded it. */
public final class TextFile {
  private static final Pattern FENCED = Pattern.compile("\\s*```");

  private TextFile() {}

  public static String read(Path file, int mostBytes) {
    String text = decode(bytes(file, mostBytes));
    if (text.indexOf(0) >= 0) {
      throw new BadInput(file + ": this is not a text file; save it as plain text");
    }
    return text;
  }

  static byte[] bytes(Path file, int mostBytes) {
    if (Files.isDirectory(file)) {
      throw new BadInput(file + ": this is a folder; name a file in it");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(mostBytes + 1);
      if (bytes.length > mostBytes) {
        throw new BadInput(
            file
                + ": it is larger than the limit of "
                + (mostBytes >= 1 << 20 ? (mostBytes >> 20) + " MiB" : (mostBytes >> 10) + " KiB"));
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw new BadInput(file + ": there is no such file");
    } catch (AccessDeniedException e) {
      throw new BadInput(file + ": this user may not read it");
    } catch (IOException e) {
      throw new BadInput(file + ": cannot read it: " + e.getMessage());
    }
  }

  /** UTF-16 or UTF-8, with or without a mark, and otherwise Windows-1252; lines end in \n. */
  public static String decode(byte[] bytes) {
    if (bytes.length >= 2
        && ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] != 0 && bytes[1] == 0))) {
      return plain(new String(bytes, StandardCharsets.UTF_16LE));
    }
    if (bytes.length >= 2
        && ((bytes[0] == -2 && bytes[1] == -1) || (bytes[0] == 0 && bytes[1] != 0))) {
      return plain(new String(bytes, StandardCharsets.UTF_16BE));
    }
    try {
      return plain(
          new InputStreamReader(
              new ByteArrayInputStream(bytes), StandardCharsets.UTF_8.newDecoder()),
          bytes.length);
    } catch (IOException notUtf8) {
      return plain(new String(bytes, Charset.forName("windows-1252")));
    }
  }

  /** The same text without the look-alikes of digits, spaces and signs. */
  static String plain(String text) {
    StringBuilder plain = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      appendPlain(plain, text.charAt(i), i > 0 && text.charAt(i - 1) == '\r');
    }
    return plain.toString();
  }

  /** It goes piece by piece, so that a large file is not held several times over. */
  private static String plain(Reader text, int mostLength) throws IOException {
    StringBuilder plain = new StringBuilder(mostLength);
    char[] piece = new char[Math.min(8192, mostLength + 1)];
    boolean afterReturn = false;
    for (int count = text.read(piece); count >= 0; count = text.read(piece)) {
      for (int i = 0; i < count; i++) {
        appendPlain(plain, piece[i], afterReturn);
        afterReturn = piece[i] == '\r';
      }
    }
    return plain.toString();
  }

  private static void appendPlain(StringBuilder text, char character, boolean afterReturn) {
    switch (character) {
      case '\uFEFF', '\u001A' -> {}
      case '\r' -> text.append('\n');
      case '\n' -> text.append(afterReturn ? "" : "\n");
      case '\u00A0', '\u202F' -> text.append(' ');
      case '\u2212' -> text.append('-');
      // East Asian keyboards type digits and letters in a wide form.
      default ->
          text.append(
              character >= '！' && character <= '～' ? (char) (character - '！' + '!') : character);
    }
  }

  /**
   * What is copied from a chat or a forum often has its fence around it. The lines keep their
   * numbers.
   */
  public static String withoutFence(String text) {
    return FENCED.matcher(text).lookingAt() ? text.replaceAll("(?m)^```\\w*$", "") : text;
  }

  /** Text that is packed beside a class. */
  public static String resource(Class<?> owner, String name) {
    try (InputStream in = requireNonNull(owner.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
