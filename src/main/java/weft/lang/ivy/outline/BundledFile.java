package weft.lang.ivy.outline;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;
import weft.lang.Tokens;
import weft.source.Source;
import weft.source.Span;

/**
 * The files of weft's own library, of which one set serves all versions. The lines from {@code #since 1.7} or {@code
 * #until 1.7} to the matching {@code #end}, or to the end of the file, exist only in those versions, 1.7 included. Those
 * after {@code #unless WORD} exist only if the model does not use the word.
 *
 * <p>An object named {@code weft_instance} or {@code weft_proof} is no object there. Its declarations stand in its place in
 * finite instances alone, or in proofs alone. So a container has code to run, and a proof sees only its specification.
 */
public final class BundledFile {
    private static final Pattern CONDITION = Pattern.compile("#(since|until) (1\\.\\d)");
    private static final String UNLESS = "#unless ";

    static final String FOR_INSTANCES = "weft_instance";
    static final String FOR_PROOFS = "weft_proof";
    private static final String OWNER = "weft's ";

    private BundledFile() {}

    public static boolean holds(Span span) {
        return span.source().name().startsWith(OWNER);
    }

    /** Whether the object's declarations are only for instances, or only for proofs. */
    static boolean isConditional(Token object) {
        return Set.of(FOR_INSTANCES, FOR_PROOFS).contains(object.getText()) && holds(Tokens.span(object));
    }

    /** The lines that the version lacks are blank, so that the others keep their numbers. */
    static Optional<Source> find(String file, Version version, Predicate<String> isUsed) {
        if (BundledFile.class.getResource(file) == null) {
            return Optional.empty();
        }
        String name = OWNER + file;
        Deque<Boolean> open = new ArrayDeque<>();
        StringBuilder text = new StringBuilder();
        for (String line : Source.resource(BundledFile.class, file, name).text().split("\n", -1)) {
            Matcher condition = CONDITION.matcher(line.strip());
            if (condition.matches()) {
                Version limit = Version.named("ivy" + condition.group(2)).orElseThrow();
                open.push(condition.group(1).equals("since") ? !version.isBefore(limit) : !limit.isBefore(version));
            } else if (line.strip().startsWith(UNLESS)) {
                open.push(!isUsed.test(line.strip().substring(UNLESS.length())));
            } else if (line.strip().equals("#end")) {
                open.pop();
            }
            text.append(open.contains(false) ? "" : line).append('\n');
        }
        boolean isEmpty = Parsing.isComments(text.toString());
        return isEmpty ? Optional.empty() : Optional.of(new Source(name, text.toString()));
    }
}
