package weft.recover.monospace;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import weft.recover.pdf.PrintedLine;

/**
 * A printed line as imprints.
 *
 * @param imprints with the blanks that are drawn
 * @param number the line number in its margin, once that is known to be one and has been taken from the imprints
 */
record ImprintLine(
        PrintedLine printed,
        List<Imprint> imprints,
        @Nullable Numeral number) {

    /** Digits at one end of a line, and the imprints that remain without them. */
    record Numeral(int value, Imprint first, double right, List<Imprint> rest) {}

    ImprintLine(PrintedLine printed) {
        this(printed, Imprints.of(printed), null);
    }

    ImprintLine with(List<Imprint> others) {
        return new ImprintLine(printed, others, number);
    }

    /** Without the blanks at its ends. */
    List<Imprint> ink() {
        int from = 0;
        int to = imprints.size();
        while (from < to && imprints.get(from).isBlank()) {
            from++;
        }
        while (from < to && imprints.get(to - 1).isBlank()) {
            to--;
        }
        return imprints.subList(from, to);
    }

    boolean isEmpty() {
        return ink().isEmpty();
    }

    double left() {
        return isEmpty() ? Double.POSITIVE_INFINITY : ink().get(0).x();
    }

    double right() {
        List<Imprint> ink = ink();
        return ink.isEmpty()
                ? Double.NEGATIVE_INFINITY
                : ink.get(ink.size() - 1).right();
    }

    double size() {
        return imprints.stream().mapToDouble(Imprint::size).max().orElse(0);
    }

    double baseline() {
        return printed.baseline();
    }

    /** Its words, with one blank between any two. */
    String words() {
        StringBuilder text = new StringBuilder();
        double end = left();
        for (Imprint imprint : ink()) {
            if (!imprint.isBlank()) {
                text.append(imprint.x() - end > (imprint.isMonospaced() ? 0.4 : 0.2) * imprint.size() ? " " : "");
                text.append(imprint.text());
                end = imprint.right();
            }
        }
        return text.toString();
    }

    /** Digits that stand apart at its start, perhaps with a colon or a full stop. */
    Optional<Numeral> leadingNumeral() {
        List<Imprint> ink = ink();
        int digits = 0;
        while (digits < ink.size() && ink.get(digits).isDigit() && (digits == 0 || touch(ink, digits))) {
            digits++;
        }
        if (digits == 0 || digits > 6) {
            return Optional.empty();
        }
        boolean hasColon = digits < ink.size()
                && touch(ink, digits)
                && ":.".contains(ink.get(digits).text());
        int end = hasColon ? digits + 1 : digits;
        if (end < ink.size() && touch(ink, end) && !ink.get(end).isBlank()) {
            return Optional.empty();
        }
        return Optional.of(numeral(
                ink.subList(0, digits), imprints.subList(imprints.indexOf(ink.get(end - 1)) + 1, imprints.size())));
    }

    /** Digits at its end, in a style of their own. */
    Optional<Numeral> trailingNumeral() {
        List<Imprint> ink = ink();
        int start = ink.size();
        while (start > 0 && ink.get(start - 1).isDigit() && (start == ink.size() || touch(ink, start))) {
            start--;
        }
        if (start == ink.size()
                || ink.size() - start > 6
                || (start > 0 && ink.get(start - 1).hasStyleOf(ink.get(start)))) {
            return Optional.empty();
        }
        return Optional.of(numeral(ink.subList(start, ink.size()), ink.subList(0, start)));
    }

    /** Without what may be a line number. */
    ImprintLine bare() {
        ImprintLine rest = leadingNumeral().map(numeral -> with(numeral.rest())).orElse(this);
        return rest.trailingNumeral().map(numeral -> with(numeral.rest())).orElse(rest);
    }

    private static boolean touch(List<Imprint> imprints, int second) {
        Imprint before = imprints.get(second - 1);
        Imprint imprint = imprints.get(second);
        return imprint.hasStyleOf(before) && imprint.x() - before.right() < 0.3 * imprint.size();
    }

    private static Numeral numeral(List<Imprint> digits, List<Imprint> rest) {
        int value = Integer.parseInt(digits.stream().map(Imprint::text).collect(Collectors.joining()));
        return new Numeral(value, digits.get(0), digits.get(digits.size() - 1).right(), rest);
    }
}
