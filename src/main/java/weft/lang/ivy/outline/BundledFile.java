package weft.lang.ivy.outline;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import weft.source.Source;

/**
 * The files of weft's own library, of which one set serves all versions. The lines from {@code #since 1.7} or {@code
 * #until 1.7} to the matching {@code #end}, or to the end of the file, exist only in those versions, 1.7 included.
 */
final class BundledFile {
    private static final Pattern CONDITION = Pattern.compile("#(since|until) (1\\.\\d)");

    private BundledFile() {}

    /** The lines that the version lacks are blank, so that the others keep their numbers. */
    static Optional<Source> find(String file, Version version) {
        if (BundledFile.class.getResource(file) == null) {
            return Optional.empty();
        }
        String name = "weft's " + file;
        Deque<Boolean> open = new ArrayDeque<>();
        StringBuilder text = new StringBuilder();
        for (String line : Source.resource(BundledFile.class, file, name).text().split("\n", -1)) {
            Matcher condition = CONDITION.matcher(line.strip());
            if (condition.matches()) {
                Version limit = Version.named("ivy" + condition.group(2)).orElseThrow();
                open.push(condition.group(1).equals("since") ? !version.isBefore(limit) : !limit.isBefore(version));
            } else if (line.strip().equals("#end")) {
                open.pop();
            }
            text.append(open.contains(false) ? "" : line).append('\n');
        }
        boolean isEmpty = Parsing.isComments(text.toString());
        return isEmpty ? Optional.empty() : Optional.of(new Source(name, text.toString()));
    }
}
