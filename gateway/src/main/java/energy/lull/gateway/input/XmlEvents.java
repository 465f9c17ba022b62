package energy.lull.gateway.input;

import energy.lull.gateway.text.BadInput;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.HashSet;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.util.StreamReaderDelegate;

/**
 * The events of an XML document, within the limits that keep the JDK's parser small. It reads no
 * entity or outside file.
 */
final class XmlEvents extends StreamReaderDelegate {
  private static final int DEEPEST = 20;
  private static final int MAX_NAMES = 1000;
  private static final int LONGEST_PIECE = 64 << 10;

  private final Set<String> names = new HashSet<>();
  private int depth;
  private int readSinceTag;

  XmlEvents(Reader source) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    setParent(factory.createXMLStreamReader(new Metered(source)));
  }

  @Override
  public int next() throws XMLStreamException {
    int event = super.next();
    if (event == START_ELEMENT) {
      readSinceTag = 0;
      if (++depth > DEEPEST) {
        throw new BadInput("the XML is nested deeper than " + DEEPEST + " levels");
      }
      noteNames();
    } else if (event == END_ELEMENT) {
      readSinceTag = 0;
      depth--;
    }
    return event;
  }

  /** The parser never frees a name. */
  private void noteNames() {
    names.add(getLocalName());
    for (int i = 0; i < getAttributeCount(); i++) {
      names.add(getAttributeLocalName(i));
    }
    for (int i = 0; i < getNamespaceCount(); i++) {
      names.add(getNamespacePrefix(i) + ":" + getNamespaceURI(i));
    }
    if (names.size() > MAX_NAMES) {
      throw new BadInput("the XML has more than the limit of " + MAX_NAMES + " different names");
    }
  }

  /**
   * The parser holds a whole tag or comment before it reports it, so their size is checked as it
   * reads.
   */
  private final class Metered extends FilterReader {
    Metered(Reader source) {
      super(source);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      if (readSinceTag > LONGEST_PIECE) {
        throw new BadInput("a tag or text in the XML is over the limit of 64 KiB");
      }
      int count = super.read(buffer, offset, length);
      readSinceTag += count;
      return count;
    }
  }
}
