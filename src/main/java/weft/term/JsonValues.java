package weft.term;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Built-in values as JSON. Sets and sequences are arrays, other functions are objects, and model values are strings. */
public final class JsonValues {
    private static final int MOST_DIGITS = 1000;

    private final Values values;

    /** The set of each list of names that has been read, as a log has few kinds of record. */
    private final Map<IntList, Integer> domains = new HashMap<>();

    public JsonValues(Values values) {
        this.values = values;
    }

    public String write(int value) {
        return switch (values.kind(value)) {
            case INTEGER -> values.number(value).toString();
            case BOOLEAN -> String.valueOf(value == values.truth);
            case STRING, MODEL_VALUE -> quoted(values.text(value));
            case TERM -> quoted(TermText.of(values.store, value));
            case SET -> array(value);
            case FUNCTION -> values.isTuple(value) ? array(value) : writeObject(value);
        };
    }

    /** The keys of a sequence count from 0. */
    public String writeObject(int function) {
        return list("{", values.size(function), "}", i -> {
            int key = values.isTuple(function) ? values.integer(i) : values.keyAt(function, i);
            String name = values.kind(key) == Values.Kind.STRING ? values.text(key) : ValueText.of(values, key);
            return quoted(name) + ":" + write(values.valueAt(function, i));
        });
    }

    private String array(int term) {
        return list("[", values.store.arity(term), "]", i -> write(values.store.argument(term, i)));
    }

    private static String list(String open, int size, String close, IntFunction<String> item) {
        return IntStream.range(0, size).mapToObj(item).collect(Collectors.joining(",", open, close));
    }

    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.chars().forEach(c -> {
            int known = "\"\\\b\f\n\r\t".indexOf(c);
            if (known >= 0) {
                quoted.append('\\').append("\"\\bfnrt".charAt(known));
            } else if (c < ' ' || c == 0x2028 || c == 0x2029) {
                quoted.append(String.format(Locale.ROOT, "\\u%04x", c));
            } else {
                quoted.append((char) c);
            }
        });
        return quoted.append('"').toString();
    }

    /** The one value of a text, or the sequence of those on its lines. Comments and the quotes of JavaScript are allowed. */
    public int read(byte[] text, boolean byLines) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_YAML_COMMENTS,
                        JsonReadFeature.ALLOW_SINGLE_QUOTES,
                        JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                        JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
                .build();
        try (JsonParser parser = factory.createParser(text)) {
            IntArrayList all = new IntArrayList();
            for (int lastLine = 0; parser.nextToken() != null; ) {
                int line = parser.currentTokenLocation().getLineNr();
                if (byLines ? line == lastLine : all.notEmpty()) {
                    throw new JsonParseException(parser, "there is a second value");
                }
                all.add(read(parser));
                lastLine = parser.currentTokenLocation().getLineNr();
                if (byLines && lastLine != line) {
                    throw new JsonParseException(parser, "a value goes on from line " + line);
                }
            }
            if (!byLines && all.isEmpty()) {
                throw new JsonParseException(parser, "there is no value");
            }
            return byLines ? values.tuple(all.toArray()) : all.get(0);
        }
    }

    private int read(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case VALUE_TRUE, VALUE_FALSE -> values.bool(parser.getBooleanValue());
            case VALUE_NUMBER_INT ->
                parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                        ? values.integer(parser.getBigIntegerValue())
                        : values.integer(parser.getLongValue());
            case VALUE_NUMBER_FLOAT -> wholePart(parser);
            case VALUE_STRING -> values.string(parser.getText());
            case START_ARRAY -> {
                IntArrayList elements = new IntArrayList();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    elements.add(read(parser));
                }
                yield values.tuple(elements.toArray());
            }
            case START_OBJECT -> readObject(parser);
            default -> throw new JsonParseException(parser, parser.getText() + " is not a value that weft has");
        };
    }

    private int wholePart(JsonParser parser) throws IOException {
        BigDecimal number = parser.getDecimalValue();
        long digits = (long) number.precision() - number.scale();
        if (digits > MOST_DIGITS) {
            throw new JsonParseException(parser, parser.getText() + " is too large");
        }
        return values.integer(digits > 0 ? number.toBigInteger() : BigInteger.ZERO);
    }

    /** Of two fields with one name, the later counts. */
    private int readObject(JsonParser parser) throws IOException {
        IntArrayList names = new IntArrayList();
        IntArrayList fields = new IntArrayList();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            names.add(values.string(parser.currentName()));
            parser.nextToken();
            fields.add(read(parser));
        }
        int domain = domains.computeIfAbsent(names, key -> values.set(names.toArray()));
        int[] row = new int[values.store.arity(domain) + 1];
        row[0] = domain;
        names.forEachWithIndex((name, i) -> row[values.indexOf(domain, name) + 1] = fields.get(i));
        return values.function(row, 0);
    }
}
