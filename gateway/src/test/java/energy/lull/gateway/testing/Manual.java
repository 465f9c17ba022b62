package energy.lull.gateway.testing;

import energy.lull.gateway.input.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The README and the pages under {@code docs/}. */
public final class Manual {
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  private Manual() {}

  public static List<Path> pages() throws IOException {
    try (Stream<Path> top = Files.list(ROOT);
        Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(top, docs)
          .filter(file -> file.toString().endsWith(".md"))
          .sorted()
          .toList();
    }
  }

  /** A page's fenced blocks in one language. */
  public static List<String> blocks(Path page, String language) {
    return Pattern.compile("(?sm)^ *```" + language + "\n(.*?)^ *```")
        .matcher(TextFile.read(page, 1 << 20))
        .results()
        .map(block -> block.group(1).stripIndent())
        .toList();
  }
}
