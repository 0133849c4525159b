package weft.recover.document.latex;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import weft.recover.Listing;
import weft.recover.MarkupContents;
import weft.recover.document.latex.LatexDeclarations.Family;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Span;

/** One listing of a LaTeX document, which is read as its options have it printed. */
final class LatexListing {
    private final MarkupContents contents;
    private final Span opener;
    private final Family family;
    private final ListingOptions options;
    private final List<Problem> problems;

    /** @param doubt why it may not be printed at all */
    LatexListing(MarkupContents contents, Span opener, Family family, ListingOptions options, Optional<String> doubt) {
        this.contents = contents;
        this.opener = opener;
        this.family = family;
        this.options = options;
        this.problems = new ArrayList<>(
                doubt.map(why -> Problem.error(opener, why)).stream().toList());
    }

    /** @param body all from the opener to the closer */
    void addEnvironment(String body) {
        int first = contents.source().lineOf(opener.end());
        List<Listing.Line> lines = Listing.Line.numbered(body.lines(), first);
        if (!lines.isEmpty() && (lines.get(0).text().isBlank() || family != Family.VERBATIM)) {
            if (!lines.remove(0).text().matches("\\s*+(?:%.*+)?")) {
                problems.add(Problem.error(opener, "LaTeX drops the text after the start of a listing"));
            }
        }
        if (!lines.isEmpty() && lines.get(lines.size() - 1).text().isBlank()) {
            lines.remove(lines.size() - 1);
        }
        add(lines, options.get("language"));
    }

    /** Its lines all have the number of the command. */
    void addFile(String name, Optional<Source> file) {
        String ending = name.substring(name.lastIndexOf('.') + 1);
        String language = ending.matches("tla|cfg|ivy|mcrl2?|mcf") ? ending : options.get("language");
        if (file.isEmpty()) {
            contents.addMissing(opener.start(), opener.end(), language, unread(name));
        } else {
            add(
                    file.get()
                            .text()
                            .lines()
                            .map(line -> contents.line(line, opener.start()))
                            .toList(),
                    language);
        }
    }

    static String unread(String file) {
        return "code may be in " + file + ", which weft does not find beside the document";
    }

    private void add(List<Listing.Line> written, String language) {
        List<Listing.Line> lines = new ArrayList<>();
        Span place = opener;
        try {
            for (int number : options.shown(written.size())) {
                Listing.Line line = written.get(number - 1);
                place = Listing.source(contents.source().name(), List.of(line)).wholeLine(1);
                options.code(line.text(), family).map(line::reading).ifPresent(lines::add);
            }
        } catch (Refusal refusal) {
            // The lines stay, so that a header among them is seen.
            lines.addAll(written.subList(lines.size(), written.size()));
            problems.add(Problem.error(place, refusal.problems().get(0).message()));
        }
        if (!options.get("print").equals("false")) {
            contents.add(opener.start(), lines, language, problems);
        }
    }
}
