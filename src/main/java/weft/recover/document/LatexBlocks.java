package weft.recover.document;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import weft.recover.Listing;
import weft.source.Source;

/** Finds the listings of a LaTeX document. */
final class LatexBlocks {
    private static final Pattern ENVIRONMENT = Pattern.compile(
            "(?ms)^\\h*+\\\\begin\\{(lstlisting|[vV]erbatim|minted|tla)}(?:\\[[^]]*+])?(?:\\{([\\w+]*+)})?\\h*+\\R(.*?)(?:\\\\end\\{\\1}|\\z)");

    private LatexBlocks() {}

    static void read(Contents contents, Function<String, Optional<Source>> beside) {
        ENVIRONMENT.matcher(contents.source().text()).results().forEach(found -> {
            List<Listing.Line> lines = new ArrayList<>();
            int first = contents.source().lineOf(found.start(3));
            found.group(3).lines().forEach(line -> lines.add(new Listing.Line(line, 0, first + lines.size())));
            contents.add(found.start(), lines, Objects.requireNonNullElse(found.group(2), ""), List.of());
            contents.excludeFromProse(found.start(), found.end());
        });
    }
}
