package weft.lang.tla;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Span;
import weft.source.Words;

/** The attributes of an Eclipse launch configuration, in which the TLA+ Toolbox keeps a model. */
final class LaunchFile {
    private static final String ROOT = "launchConfiguration";

    /** The root, a list, and its entries. */
    private static final int DEEPEST = 3;

    /** A value, and the line of the file that holds it. */
    record Value(Source file, int line, String text) {
        /** Another text from the same line. */
        Value with(String other) {
            return new Value(file, line, other);
        }

        Source source() {
            return new Source(file.name(), text, new int[] {line});
        }

        Span span() {
            return new Span(source(), 0, text.length());
        }
    }

    private final Source file;
    private final Map<String, List<Value>> attributes = new HashMap<>();

    LaunchFile(Source file) {
        this.file = file;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        // Entities could name other files, or expand without bound.
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            read(factory.createXMLStreamReader(new StringReader(file.text())));
        } catch (XMLStreamException e) {
            String reason = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
            throw fault(e.getLocation() == null ? 1 : e.getLocation().getLineNumber(), "this is not XML: " + reason);
        }
    }

    private void read(XMLStreamReader xml) throws XMLStreamException {
        List<Value> values = new ArrayList<>();
        for (int depth = 0; xml.hasNext(); ) {
            int event = xml.next();
            int line = xml.getLocation().getLineNumber();
            if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                if (++depth > DEEPEST || xml.getLocalName().equals(ROOT) != (depth == 1)) {
                    throw fault(line, "a Toolbox model has no element " + xml.getLocalName() + " here");
                }
                if (depth == 2) {
                    String key = xml.getAttributeValue(null, "key");
                    values = new ArrayList<>();
                    if (key == null || attributes.put(key, values) != null) {
                        throw fault(line, key == null ? "this attribute has no key" : key + " is given twice");
                    }
                }
                String text = xml.getAttributeValue(null, "value");
                if (text != null) {
                    values.add(new Value(file, line, Source.plain(text)));
                } else if (depth == DEEPEST) {
                    throw fault(line, "this entry has no value");
                }
            }
        }
    }

    private Refusal fault(int line, String message) {
        return new Refusal(
                file.wholeLine(
                        Math.max(1, Math.min(line, file.lineOf(file.text().length())))),
                message);
    }

    /** The entries of a list, or a single value, unless they are blank. */
    List<Value> all(String key) {
        return attributes.getOrDefault(key, List.of()).stream()
                .filter(value -> !value.text.isBlank())
                .toList();
    }

    Value required(String key) {
        return all(key).stream().findFirst().orElseThrow(() -> new Refusal(file.name() + " has no value for " + key));
    }

    /** The value of an attribute that has one of a few. The first is the default. */
    String choice(String key, String... allowed) {
        Value value = all(key).stream().findFirst().orElse(null);
        if (value != null && !List.of(allowed).contains(value.text)) {
            throw new Refusal(value.span(), key + " must be " + Words.list(List.of(allowed), "or"));
        }
        return value == null ? allowed[0] : value.text;
    }
}
