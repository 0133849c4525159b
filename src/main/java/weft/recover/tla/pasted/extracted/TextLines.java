package weft.recover.tla.pasted.extracted;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import weft.source.Source;

/** Extracted text as the lines of one module, without the furniture of its pages, and with what was torn from a line put back. */
final class TextLines {
    private static final Pattern HEADER = Pattern.compile("(\\d+ +)?(?:module|MODULE) +(\\w+(?: \\w+){0,4})");
    private static final Pattern LINE_NUMBER = Pattern.compile("^ *\\d+(?: |$)");
    private static final Pattern BARE_HEAD = Pattern.compile("(?:let )?\\w+(?: \\d\\w*)?(?: ?\\([\\w ,]*\\))?");

    /** What {@code pdftotext -raw} and PDFium put on a line of its own, because a prime before it is raised. */
    private static final Pattern AFTER_PRIME = Pattern.compile("[=≠∈∉⊆<>≤≥+−∗∪∩\\\\\\[\\](),.}⟩]|i\\b");

    /** Only {@code pdftotext -layout} starts any line with more blanks than this. */
    private static final int INDENTED = 2;

    /** How many columns a prime may stand to the right of its name. */
    private static final int PRIME_DRIFT = 4;

    final List<Line> all = new ArrayList<>();
    final Triangles triangles = new Triangles();

    /** The names in the headers that have survived. */
    final List<String> names = new ArrayList<>();

    /** Whether primes have come out as zeros. */
    final boolean lacksPrimes;

    final boolean isIndented;

    /** The place of the line after the header, or 0. */
    int start;

    TextLines(Source source) {
        String text = Glyphs.mended(source.text());
        lacksPrimes = !text.contains("′");
        List<Line> lines = withHeadsInPlace(withoutPageNumbers(split(text)));
        boolean isNumbered = lines.stream()
                .map(line -> HEADER.matcher(line.text().strip()))
                .anyMatch(header -> header.matches() && header.group(1) != null);
        UnaryOperator<String> unnumbered =
                line -> LINE_NUMBER.matcher(line).replaceFirst(number -> " ".repeat(number.end()));
        lines.forEach(line -> add(isNumbered ? line.reading(unnumbered.apply(line.text())) : line));
        isIndented = lines.stream().anyMatch(line -> line.indent() > INDENTED);
    }

    private static List<Line> split(String text) {
        List<Line> lines = new ArrayList<>();
        int number = 0;
        int page = 0;
        boolean followsBlank = false;
        for (String line : text.lines().toList()) {
            number++;
            page += line.startsWith("\f") ? 1 : 0;
            if (!line.isBlank()) {
                lines.add(new Line(number, page, line.replace("\f", "").stripTrailing(), followsBlank));
            }
            followsBlank = line.isBlank();
        }
        return lines;
    }

    /** A number stands last on its page. Without form feeds, it is the only one of its value that stands alone. */
    private static List<Line> withoutPageNumbers(List<Line> lines) {
        boolean hasFormFeeds = lines.stream().anyMatch(line -> line.page() > 0);
        List<Line> rest = new ArrayList<>();
        int expected = 1;
        for (int i = 0; i < lines.size(); i++) {
            String text = lines.get(i).text().strip();
            boolean endsPage = i + 1 == lines.size()
                    || lines.get(i + 1).page() > lines.get(i).page();
            boolean isNext = !hasFormFeeds
                    && text.equals(String.valueOf(expected))
                    && lines.stream()
                                    .filter(line -> line.text().strip().equals(text))
                                    .count()
                            == 1;
            if (isNext || (endsPage && text.matches("[1-9]\\d{0,3}"))) {
                expected++;
            } else {
                rest.add(lines.get(i));
            }
        }
        return rest;
    }

    /** {@code pdftotext -layout} may put the name of a definition below its triangle, and that below the rest of its line. */
    private static List<Line> withHeadsInPlace(List<Line> lines) {
        List<Line> mended = new ArrayList<>(lines);
        for (int i = 0; i + 2 < mended.size(); i++) {
            Line body = mended.get(i);
            String head = mended.get(i + 2).text();
            if (body.text().startsWith("=", body.indent())
                    && head.length() < body.indent()
                    && mended.get(i + 1).text().matches("[ ∆]+")
                    && BARE_HEAD.matcher(head.strip()).matches()) {
                mended.set(i, body.reading(head + body.text().substring(head.length())));
                mended.remove(i + 2);
            }
        }
        return mended;
    }

    private void add(Line whole) {
        Line line = whole.reading(whole.text().replace('∆', ' '));
        long signs = whole.text().chars().filter(each -> each == '∆').count();
        Matcher header = HEADER.matcher(line.text().strip());
        if (line.text().isEmpty()) {
            triangles.addAbove(all.size(), signs);
        } else if (header.matches() && (names.isEmpty() || !header.group(2).matches(".* \\D.*"))) {
            names.add(Names.joined(header.group(2)));
            start = all.size();
        } else if (all.size() > start && continuesLast(whole, line)) {
            int last = all.size() - 1;
            String joined = all.get(last).text() + " " + line.text().strip();
            all.set(last, all.get(last).reading(joined.replaceAll("∈ /|/ ∈", "∉")));
            triangles.raiseInto(last);
            triangles.addWithin(last, signs);
        } else if (placeOfPrime(line) > 0) {
            int gap = placeOfPrime(line);
            all.set(
                    all.size() - 1,
                    line.reading(
                            line.text().substring(0, gap) + "′" + line.text().substring(gap + 1)));
            triangles.raiseInto(all.size() - 1);
            triangles.addWithin(all.size() - 1, signs);
        } else {
            all.add(line);
            triangles.addWithin(all.size() - 1, signs);
        }
    }

    /** If the last line is only a prime, and the word of this one that ends nearest to it has an equals sign after it, that end; or else 0. */
    private int placeOfPrime(Line line) {
        if (all.size() < 2
                || line.followsBlank()
                || !all.get(all.size() - 1).text().matches(lacksPrimes ? " +0" : " +′")) {
            return 0;
        }
        int prime = all.get(all.size() - 1).indent();
        return IntStream.rangeClosed(Math.max(1, prime - PRIME_DRIFT), prime + 1)
                .filter(end -> line.isLetterOrDigit(end - 1) && !line.isLetterOrDigit(end))
                .reduce((earlier, later) -> later)
                .stream()
                .filter(end -> line.text().startsWith(" =", end))
                .findFirst()
                .orElse(0);
    }

    /** Whether the extractor broke a line here, at a glyph that stands above or below the others. */
    private boolean continuesLast(Line whole, Line line) {
        String last = all.get(all.size() - 1).text().strip();
        String text = line.text().strip();
        if ((last.endsWith("∈") && text.startsWith("/")) || (last.endsWith("/") && text.startsWith("∈"))) {
            return true;
        }
        boolean hasTriangle = whole.text().strip().startsWith("∆") || triangles.isAtEnd(all.size());
        boolean endsInPrime = last.endsWith("′") || (lacksPrimes && last.matches(".*[\\w)\\]] ?0"));
        return (text.startsWith("=")
                        && (hasTriangle
                                || (line.indent() <= INDENTED
                                        && BARE_HEAD.matcher(last).matches())))
                || (endsInPrime && line.indent() == 0 && line.startsWith(AFTER_PRIME));
    }

    /** The text from a place on, with a few more lines, in which a construct that starts there may end. */
    String ahead(int index, int from, int lines) {
        return all.subList(index, Math.min(all.size(), index + lines)).stream()
                .map(Line::text)
                .collect(Collectors.joining("\n"))
                .substring(from);
    }

    boolean startsAt(int index, Pattern pattern) {
        return index < all.size() && all.get(index).startsWith(pattern);
    }

    /** The place of the first line from one on that starts with a pattern, or the number of lines. */
    int find(int from, Pattern pattern) {
        return IntStream.range(from, all.size())
                .filter(i -> all.get(i).startsWith(pattern))
                .findFirst()
                .orElse(all.size());
    }
}
