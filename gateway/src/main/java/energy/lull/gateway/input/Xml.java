package energy.lull.gateway.input;

import energy.lull.gateway.text.BadInput;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * An element, known by its name without the namespace. Entities and outside files are never read.
 */
public record Xml(
    String name, int line, Map<String, String> attributes, String text, List<Xml> children) {
  private static final int MAX_ELEMENTS = 500_000;

  public static Xml parse(String text) {
    // The JDK's parser reads one even when told not to, and fails on a broken one in its own ways.
    if (text.contains("<!DOCTYPE")) {
      throw new BadInput("this is a web page, or XML with a DOCTYPE, which Lull does not read");
    }
    try {
      XMLStreamReader reader = new XmlEvents(new StringReader(text.stripLeading()));
      while (!reader.isStartElement()) {
        reader.next();
      }
      return element(reader, new int[1]);
    } catch (XMLStreamException e) {
      String place = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNumber();
      throw new BadInput("this is not valid XML" + place + "; it may have been cut short");
    }
  }

  public List<Xml> all(String child) {
    return children.stream().filter(each -> each.name.equals(child)).toList();
  }

  public Optional<Xml> find(String child) {
    return children.stream().filter(each -> each.name.equals(child)).findFirst();
  }

  public Xml get(String child) {
    return find(child)
        .orElseThrow(() -> new BadInput("line " + line + ": " + name + " has no " + child));
  }

  /** The elements of a name, however deep. */
  public Stream<Xml> below(String wanted) {
    return children.stream()
        .flatMap(each -> each.name.equals(wanted) ? Stream.of(each) : each.below(wanted));
  }

  public BigDecimal decimal() {
    if (!text.matches("[-+]?\\d{1,20}(\\.\\d{1,40})?")) {
      throw mustBe("a number");
    }
    return new BigDecimal(text);
  }

  public BadInput mustBe(String expected) {
    return new BadInput(
        "line " + line + ": " + name + " must be " + expected + ", not " + BadInput.quote(text));
  }

  private static Xml element(XMLStreamReader reader, int[] count) throws XMLStreamException {
    count[0] += 1 + reader.getAttributeCount();
    if (count[0] > MAX_ELEMENTS) {
      throw new BadInput(
          "the XML has more than the limit of " + MAX_ELEMENTS + " elements and attributes");
    }
    String name = reader.getLocalName();
    int line = reader.getLocation().getLineNumber();
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
    }
    StringBuilder text = new StringBuilder();
    List<Xml> children = new ArrayList<>();
    while (reader.next() != XMLStreamConstants.END_ELEMENT) {
      if (reader.isStartElement()) {
        children.add(element(reader, count));
      } else if (reader.isCharacters() && !(text.isEmpty() && reader.isWhiteSpace())) {
        text.append(reader.getText());
      }
    }
    return new Xml(
        name, line, Map.copyOf(attributes), text.toString().strip(), List.copyOf(children));
  }
}
