package weft.term;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Reads one text of JSON as built-in values. Comments and the quotes of JavaScript are allowed. */
public final class JsonReader {
    private static final int MOST_DIGITS = 1000;

    /** What Jackson's messages say about its own settings. */
    private static final Pattern ADVICE = Pattern.compile(
            ", from `[^`]*`|: enable `.*| \\((?:for \\w+ starting at|start marker at|consider enabling) .*");

    private final Values values;
    private final JsonParser parser;

    /** The set of each list of names that has been read, as a log has few kinds of record. */
    private final Map<IntList, Integer> domains = new HashMap<>();

    /** Each kind of thing that the values do not keep, with the first line that has it. */
    private final Map<String, Integer> losses = new LinkedHashMap<>();

    private JsonReader(Values values, JsonParser parser) {
        this.values = values;
        this.parser = parser;
    }

    /**
     * The one value of a text, or the sequence of those on its lines.
     *
     * @param warnings gets each kind of thing that is lost once, with its first line
     */
    public static int read(Values values, byte[] text, boolean byLines, BiConsumer<String, Integer> warnings)
            throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_YAML_COMMENTS,
                        JsonReadFeature.ALLOW_SINGLE_QUOTES,
                        JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                        JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
                .build();
        try (JsonParser parser = factory.createParser(text)) {
            JsonReader reader = new JsonReader(values, parser);
            int value = reader.readAll(byLines);
            reader.losses.forEach(warnings);
            return value;
        }
    }

    private int line() {
        return parser.currentTokenLocation().getLineNr();
    }

    private int readAll(boolean byLines) throws IOException {
        IntArrayList all = new IntArrayList();
        int begun = 0;
        boolean isWithin = false;
        try {
            while (parser.nextToken() != null) {
                if (byLines ? line() == begun : all.notEmpty()) {
                    throw new JsonParseException(parser, "there is a second value");
                }
                begun = line();
                isWithin = byLines;
                all.add(read());
                if (byLines && line() != begun) {
                    throw new JsonParseException(parser, "the value goes on");
                }
                isWithin = false;
            }
        } catch (JsonProcessingException e) {
            // In a value that is cut short, the parser stumbles only on the next line.
            int line = parser.currentLocation().getLineNr();
            throw new IOException(
                    isWithin && line != begun
                            ? "in line " + begun + ", the value does not end with the line"
                            : "in line " + line + ", " + reason(e),
                    e);
        }
        if (!byLines && all.isEmpty()) {
            throw new IOException("it holds no value");
        }
        return byLines ? values.tuple(all.toArray()) : all.get(0);
    }

    private static String reason(JsonProcessingException e) {
        String text = ADVICE.matcher(e.getOriginalMessage()).replaceAll("");
        return Character.toLowerCase(text.charAt(0)) + text.substring(1);
    }

    private int read() throws IOException {
        return switch (parser.currentToken()) {
            case VALUE_TRUE, VALUE_FALSE -> values.bool(parser.getBooleanValue());
            case VALUE_NUMBER_INT ->
                parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                        ? values.integer(parser.getBigIntegerValue())
                        : values.integer(parser.getLongValue());
            case VALUE_NUMBER_FLOAT -> wholePart();
            case VALUE_STRING -> values.string(parser.getText());
            case START_ARRAY -> {
                IntArrayList elements = new IntArrayList();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    elements.add(read());
                }
                yield values.tuple(elements.toArray());
            }
            case START_OBJECT -> readObject();
            default -> throw new JsonParseException(parser, "null is not a value that a model can have");
        };
    }

    private int wholePart() throws IOException {
        BigDecimal number = parser.getDecimalValue();
        long digits = (long) number.precision() - number.scale();
        if (digits > MOST_DIGITS) {
            throw new JsonParseException(parser, "the number " + parser.getText() + " is too large");
        }
        if (number.stripTrailingZeros().scale() > 0) {
            losses.putIfAbsent("a number with a fractional part, which is dropped", line());
        }
        return values.integer(digits > 0 ? number.toBigInteger() : BigInteger.ZERO);
    }

    private int readObject() throws IOException {
        IntArrayList names = new IntArrayList();
        IntArrayList fields = new IntArrayList();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            names.add(values.string(parser.currentName()));
            parser.nextToken();
            fields.add(read());
        }
        int domain = domains.computeIfAbsent(names, key -> values.set(names.toArray()));
        if (values.store.arity(domain) < names.size()) {
            losses.putIfAbsent("an object with a key twice, of which the later counts", line());
        }
        int[] row = new int[values.store.arity(domain) + 1];
        row[0] = domain;
        names.forEachWithIndex((name, i) -> row[values.indexOf(domain, name) + 1] = fields.get(i));
        return values.function(row, 0);
    }
}
