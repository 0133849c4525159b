package weft.lang.tla.library;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import weft.lang.tla.parse.Parsing;
import weft.lang.tla.syntax.Unit;
import weft.source.Source;

/** The published definitions of the standard and community modules, known by digests of their tokens. */
public final class PublishedDefinitions {
    public enum Role {
        /** Of a standard module, and built in. */
        STANDARD,
        /** TLC runs Java code in its place, and the bundled module has a definition with the value of that code. */
        OVERRIDDEN,
        /** Its body only stands for Java code. */
        PLACEHOLDER,
        /** TLC evaluates the text, and the bundled module has a faster definition with the same value. */
        FASTER,
        /** Another entry's definition uses it. */
        PART
    }

    /** The lines of the catalogue, by their first words. Each has a name, a role, and digests. */
    private static final Map<String, List<String>> ENTRIES = Source.resource(
                    PublishedDefinitions.class, "/weft/lang/tla/catalogue.txt", "")
            .text()
            .lines()
            .filter(line -> !line.startsWith("#"))
            .map(line -> List.of(line.split(" ", 0)))
            .collect(Collectors.toMap(words -> words.get(0), words -> words));

    private static final int DIGEST_BYTES = 6;

    private PublishedDefinitions() {}

    /** The role of the library's operator that has this definition's name, if there is one. */
    public static @Nullable Role roleOf(String module, Unit.Definition definition) {
        List<String> entry = ENTRIES.get(module + "!" + definition.id());
        return entry == null ? null : Role.valueOf(entry.get(1).toUpperCase(Locale.ROOT));
    }

    /** Whether the definition is that operator's, as it was once published. */
    public static boolean has(String module, Unit.Definition definition) {
        List<String> entry = ENTRIES.get(module + "!" + definition.id());
        return entry != null && entry.contains(digest(definition));
    }

    /** Comments and layout do not count, but for the order of the columns that nest bulleted lists. */
    private static String digest(Unit.Definition definition) {
        Source source = definition.span().source();
        int end = definition.span().end();
        List<Token> tokens =
                Parsing.tokens(source, definition.span().start(), token -> token.getStopIndex() + 1 >= end);
        TreeSet<Integer> columns = new TreeSet<>();
        StringBuilder text = new StringBuilder();
        for (Token token : tokens) {
            text.append(token.getText()).append(' ');
            if (token.getText().equals("/\\") || token.getText().equals("\\/")) {
                int column = source.columnOf(token.getStartIndex());
                text.append(columns.headSet(column).size()).append(columns.add(column) ? "+ " : " ");
            }
        }
        try {
            byte[] hash =
                    MessageDigest.getInstance("SHA-256").digest(text.toString().getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(hash, 0, DIGEST_BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
