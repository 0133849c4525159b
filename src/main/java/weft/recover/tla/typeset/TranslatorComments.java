package weft.recover.tla.typeset;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.recover.Listing.Line;
import weft.recover.tla.glyphs.SymbolLine;
import weft.recover.tla.glyphs.TypesetSymbol;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;
import weft.source.Problem;
import weft.source.Span;

/** The comments that the PlusCal translator reads. The typesetter spaces them as formulas, and fills them into paragraphs. */
final class TranslatorComments {
    private static final Pattern MARK = Pattern.compile("(?=\\b(?:BEGIN|END) TRANSLATION\\b)");

    /** They are those of the source's spacing, so TLC would warn that they do not fit. */
    private static final Pattern CHECKSUMS = Pattern.compile("\\(\\s*+ch(ec)?ksum.*");

    private static final Pattern OPTIONS = Pattern.compile("\\bPlusCal\\s++options\\b\\s*+(?:\\(([^)]*+)\\))?");

    private TranslatorComments() {}

    /** Each mark of a translation starts a line of its own. */
    static List<Line> withMarks(List<Line> lines) {
        List<Line> all = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            String text = comment(line).orElse("");
            // Prose may speak of the marks, but then more prose follows.
            boolean endsComment =
                    i + 1 == lines.size() || comment(lines.get(i + 1)).isEmpty();
            if (MARK.matcher(text).lookingAt()
                    || (endsComment && text.matches(".*BEGIN TRANSLATION( END TRANSLATION| \\(.*)?"))) {
                MARK.splitAsStream(text)
                        .forEach(part -> all.add(line.reading("\\* "
                                + CHECKSUMS.matcher(part).replaceFirst("").strip())));
            } else {
                all.add(line);
            }
        }
        return all;
    }

    private static Optional<String> comment(Line line) {
        String text = line.text().strip();
        return text.startsWith("\\*") ? Optional.of(text.substring(2).strip()) : Optional.empty();
    }

    /** Moves the options to the line after the header. They count wherever they stand in a file, also around the module. */
    static List<Problem> restoreOptions(
            List<Line> lines, List<SymbolLine> printed, Span algorithm, boolean hasTranslation) {
        Line header = lines.get(0);
        Line end = lines.get(lines.size() - 1);
        int from = position(printed, header);
        int to = position(printed, end) + 1;
        boolean isAlone = Stream.concat(printed.subList(0, from).stream(), printed.subList(to, printed.size()).stream())
                .noneMatch(SymbolLine::isHeader);
        Optional<String> options = options(isAlone ? printed : printed.subList(from, to));
        if (options.isEmpty() && !isAlone && !hasTranslation && areBetweenModules(printed)) {
            return List.of(Problem.error(
                    algorithm, "cannot tell whether the PlusCal options outside this module are for its algorithm"));
        }
        options.ifPresent(words -> {
            lines.replaceAll(line -> line.reading(OPTIONS.matcher(line.text()).replaceAll("")));
            lines.add(1, header.reading("\\* PlusCal options (" + words + ")"));
        });
        return List.of();
    }

    private static boolean areBetweenModules(List<SymbolLine> printed) {
        List<SymbolLine> outside = new ArrayList<>();
        int depth = 0;
        for (SymbolLine line : printed) {
            depth = Math.max(0, depth + (line.isHeader() ? 1 : line.has(Kind.END) ? -1 : 0));
            if (depth == 0) {
                outside.add(line);
            }
        }
        return options(outside).isPresent();
    }

    private static Optional<String> options(List<SymbolLine> printed) {
        String text = printed.stream()
                .flatMap(line -> line.symbols().stream())
                .filter(symbol -> symbol.kind() == Kind.COMMENT)
                .map(TypesetSymbol::text)
                .collect(Collectors.joining("\n"));
        Matcher options = OPTIONS.matcher(text.replaceAll("(?<=[a-z])-\n", ""));
        return Optional.ofNullable(options.find() ? options.group(1) : null)
                .map(words -> words.replaceAll("\\s*+-\\s*+", " -")
                        .replaceAll("\\s*+\\.\\s*+", ".")
                        .replaceAll("\\s++", " ")
                        .strip());
    }

    /** Where a line of a listing is among the printed ones. */
    private static int position(List<SymbolLine> printed, Line line) {
        return IntStream.range(0, printed.size())
                .filter(i -> printed.get(i).printed().page() == line.page()
                        && printed.get(i).printed().number() == line.number())
                .findFirst()
                .orElseThrow();
    }
}
