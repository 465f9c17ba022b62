package energy.lull.gateway.input;

import energy.lull.gateway.text.BadInput;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Checks a workbook's limits before the library reads it. The library trusts its input: it holds
 * all texts, styles and a whole row in memory, allocates up to any column number, and loops on a
 * missing text.
 */
final class WorkbookCheck {
  private static final long MAX_UNPACKED_BYTES = 64 << 20;
  private static final int MAX_PARTS = 2000;
  private static final int MAX_HELD_BYTES = 32 << 20;
  private static final int BYTES_AN_ITEM = 64;
  private static final int BYTES_A_TAG = 16;
  private static final int LONGEST_ROW = 1 << 20;
  private static final Set<String> HELD = Set.of("si", "xf", "numFmt", "sheet", "Relationship");
  private static final Pattern XML_PART =
      Pattern.compile("(?i)(?!/?(customXml|docProps)/).*\\.(xml|rels)");
  private static final Pattern CELL_NAME = Pattern.compile("[A-Z]{1,3}\\d{1,7}");

  private long heldBytes;
  private int texts;
  private int highestTextUsed = -1;

  private WorkbookCheck() {}

  /** What is past a limit throws {@link BadInput}; any other exception means damage. */
  static void pass(byte[] bytes) throws IOException, XMLStreamException {
    checkParts(bytes);
    WorkbookCheck check = new WorkbookCheck();
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      checkUnpackedSize(zip);
      for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
        if (XML_PART.matcher(part.getName()).matches()) {
          try (InputStream in = zip.getInputStream(part)) {
            check.scan(new XmlEvents(withoutMark(in)));
          }
        }
      }
    }
    if (check.highestTextUsed >= check.texts) {
      throw new IOException("a cell's text is missing");
    }
  }

  /**
   * Opening the archive lists its parts, so they are counted beforehand, by the mark that each
   * one's entry begins with.
   */
  private static void checkParts(byte[] bytes) {
    long parts =
        IntStream.range(0, bytes.length - 3)
            .filter(
                i ->
                    bytes[i] == 'P'
                        && bytes[i + 1] == 'K'
                        && bytes[i + 2] == 1
                        && bytes[i + 3] == 2)
            .count();
    if (parts > MAX_PARTS) {
      throw new BadInput("this archive has more than the limit of " + MAX_PARTS + " parts");
    }
  }

  /** An archive may state false sizes, so the bytes are counted while its parts are unpacked. */
  private static void checkUnpackedSize(ZipFile zip) throws IOException {
    long total = 0;
    byte[] buffer = new byte[8192];
    for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
      if (part.getMethod() != ZipEntry.STORED && part.getMethod() != ZipEntry.DEFLATED) {
        throw new IOException("no workbook is packed this way");
      }
      try (InputStream in = zip.getInputStream(part)) {
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
          total += count;
          if (total > MAX_UNPACKED_BYTES) {
            throw new BadInput("unpacked, it is larger than the limit of 64 MiB");
          }
        }
      }
    }
  }

  private static Reader withoutMark(InputStream in) throws IOException {
    BufferedReader text = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
    text.mark(1);
    if (text.read() != '\uFEFF') {
      text.reset();
    }
    return text;
  }

  private void scan(XmlEvents xml) throws XMLStreamException {
    while (xml.hasNext()) {
      if (xml.next() != XMLStreamConstants.START_ELEMENT) {
        continue;
      }
      String name = xml.getLocalName();
      if (name.equals("row")) {
        checkRow(xml);
      } else if (HELD.contains(name)) {
        texts += name.equals("si") ? 1 : 0;
        hold(xml);
      }
    }
  }

  private void hold(XmlEvents xml) throws XMLStreamException {
    String name = xml.getLocalName();
    long characters =
        IntStream.range(0, xml.getAttributeCount())
            .map(i -> xml.getAttributeValue(i).length())
            .sum();
    while (xml.next() != XMLStreamConstants.END_ELEMENT || !xml.getLocalName().equals(name)) {
      characters += xml.isCharacters() ? xml.getTextLength() : 0;
    }
    heldBytes += BYTES_AN_ITEM + Character.BYTES * characters;
    if (heldBytes > MAX_HELD_BYTES) {
      throw new BadInput(
          "its texts and styles are over the limit of 32 MiB; save the table alone, or as CSV");
    }
  }

  private void checkRow(XmlEvents xml) throws XMLStreamException {
    boolean sharesText = false;
    long size = 0;
    while (xml.next() != XMLStreamConstants.END_ELEMENT || !xml.getLocalName().equals("row")) {
      size += xml.isCharacters() ? xml.getTextLength() : xml.isStartElement() ? BYTES_A_TAG : 0;
      if (size > LONGEST_ROW) {
        throw new BadInput("a row is over the limit of 1 MiB");
      }
      if (xml.isStartElement() && xml.getLocalName().equals("c")) {
        String cell = xml.getAttributeValue(null, "r");
        if (cell != null && !CELL_NAME.matcher(cell).matches()) {
          throw new XMLStreamException("there is no such cell");
        }
        sharesText = "s".equals(xml.getAttributeValue(null, "t"));
      } else if (sharesText && xml.isStartElement() && xml.getLocalName().equals("v")) {
        highestTextUsed = Math.max(highestTextUsed, number(xml));
      }
    }
  }

  private static int number(XmlEvents xml) throws XMLStreamException {
    StringBuilder digits = new StringBuilder();
    while (xml.next() != XMLStreamConstants.END_ELEMENT) {
      digits.append(xml.getText());
    }
    return digits.isEmpty() ? -1 : Integer.parseInt(digits.toString().strip());
  }
}
