package weft.recover.document;

import java.util.Optional;
import java.util.stream.Collectors;
import weft.recover.Listing;
import weft.source.Problem;
import weft.source.Source;

/** Shows the listings of a document on one line, as {@code tla[2:first|3:second]}, each with its errors. */
final class Listings {
    private Listings() {}

    static String of(String name, String text) {
        return of(Markup.of(new Source(name, text), file -> Optional.empty()));
    }

    static String of(Markup markup) {
        return markup.listings().stream().map(Listings::shown).collect(Collectors.joining(" "));
    }

    static String prose(String name, String text) {
        return Markup.of(new Source(name, text), file -> Optional.empty())
                .prose()
                .strip()
                .replaceAll("\\s+", " ");
    }

    private static String shown(Listing listing) {
        return listing.language()
                + listing.problems().stream()
                        .filter(Problem::isError)
                        .findFirst()
                        .map(error -> "!" + error.message())
                        .orElseGet(() -> listing.lines().stream()
                                .map(line -> line.number() + ":" + line.text())
                                .collect(Collectors.joining("|", "[", "]")));
    }
}
