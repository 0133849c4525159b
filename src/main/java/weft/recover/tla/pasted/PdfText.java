package weft.recover.tla.pasted;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Undoes what becomes of TLA+ when its text is taken out of a PDF. Lines keep their places, though some are emptied. */
record PdfText(List<String> lines) {
    private static final Pattern SIGN = Pattern.compile("(.*)[∆Δ△]\\s*+");
    private static final String HEAD = "\\w++(?: \\w++)*+ ?(?:\\([^()]*\\)|\\[[^\\[\\]]*])?";
    private static final Pattern DEFINITION = Pattern.compile("\\s*+(?:" + HEAD + ")?\\s*+=.*");
    private static final Pattern TEMPORAL = Pattern.compile("(?<![\\w.\"])([23]++)(?:(?=[(\\[⟨¬∀∃])|([A-Za-z]\\w*+))");
    private static final Pattern SPLIT_NAME =
            Pattern.compile("(?:^|[∧∨])\\s*+(\\w++(?: \\w++)++) ?(?:′|(?:\\([^()]*\\))?\\s*+≜)");
    private static final Pattern WORD = Pattern.compile("\\b[A-Za-z]\\w*+");

    static void repair(List<String> lines) {
        PdfText text = new PdfText(lines);
        boolean isPdf = lines.stream().anyMatch(line -> line.contains("7→") || line.contains("\f"));
        lines.replaceAll(line -> line.replace("\\ *", "\\*"));
        for (int i = 0; i < lines.size(); i++) {
            isPdf |= text.joinDefinitionSign(i);
            text.joinNegatedSign(i);
        }
        if (isPdf) {
            text.joinNames();
            text.restoreTemporalSigns();
        }
    }

    /** The nearest line with something on it, in one direction, or the line itself. */
    private int neighbour(int index, int direction) {
        int other = index + direction;
        while (other >= 0 && other < lines.size() && lines.get(other).isBlank()) {
            other += direction;
        }
        return other >= 0 && other < lines.size() ? other : index;
    }

    /** The triangle of a definition stands over its equals sign, and comes out on a line above or below. */
    private boolean joinDefinitionSign(int index) {
        Matcher sign = SIGN.matcher(lines.get(index));
        if (!sign.matches()) {
            return false;
        }
        int column = lines.get(index).stripTrailing().length() - 1;
        if (sign.group(1).matches("\\s*+[∆Δ△][\\s∆Δ△]*+")) {
            int line = neighbour(index, 1);
            lines.set(line, signed(line));
            lines.set(index, sign.group(1));
            return joinDefinitionSign(index);
        }
        int above = neighbour(index, -1);
        int below = neighbour(index, 1);
        boolean fitsAbove = sign.group(1).isBlank()
                && above == index - 1
                && DEFINITION.matcher(lines.get(above)).matches();
        boolean fitsBelow = DEFINITION.matcher(lines.get(below)).matches() && (below == index + 1 || column == 0);

        // A box makes its line so tall that the triangle comes after it.
        boolean isTall = TEMPORAL.matcher(lines.get(above)).find();
        int line = fitsAbove && (!fitsBelow || isTall) ? above : below;
        if (!lines.get(line).contains("=")) {
            return false;
        }
        String joined = signed(line);
        String head = sign.group(1).stripTrailing();
        if (joined.strip().startsWith("≜")
                && line == above
                && lines.get(below).strip().matches(HEAD)) {
            head = lines.set(below, "");
        }
        boolean isSplit = !head.isBlank() && joined.strip().startsWith("≜");
        lines.set(
                line,
                isSplit ? head + " " + joined.substring(Math.min(head.length() + 1, joined.indexOf('≜'))) : joined);
        lines.set(index, isSplit ? "" : head);
        return true;
    }

    /** The line with its next equals sign made the sign of a definition. */
    private String signed(int line) {
        String text = lines.get(line);
        return text.contains("≜")
                ? text.replaceFirst("(\\b(?:let|LET) " + HEAD + "\\s*+)=", "$1≜")
                : text.replaceFirst("=", "≜");
    }

    /** The stroke through a sign sits lower than the sign, and takes the rest of the line with it. */
    private void joinNegatedSign(int index) {
        int below = lines.get(index).stripTrailing().matches(".*[∈=]") ? neighbour(index, 1) : index;
        if (below > index && lines.get(below).strip().matches("(?:/(?!\\\\)|\u0338).*")) {
            String rest = lines.set(below, "").strip();
            lines.set(index, lines.get(index).stripTrailing() + rest);
        }
    }

    /** An underscore is drawn and not written, and a digit is set apart from an italic letter. */
    private void joinNames() {
        lines.replaceAll(line -> line.replaceAll("(?<=\\b\\w{0,30}[a-z][A-Z]|\\b[A-Z]) (?=\\d)", ""));
        List<String> names = lines.stream()
                .flatMap(line -> SPLIT_NAME.matcher(line).results().map(found -> found.group(1)))
                .filter(name ->
                        Stream.of(name.toUpperCase(Locale.ROOT).split(" ")).noneMatch(Token::isKeyword))
                .distinct()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
        if (!names.isEmpty()) {
            Pattern split = Pattern.compile("\\b(?:" + String.join("|", names) + ")\\b");
            lines.replaceAll(line -> split.matcher(line)
                    .replaceAll(
                            found -> found.group().replaceAll(" (?=\\d)", "").replace(' ', '_')));
        }
    }

    /** LaTeX's symbol font has the box, the diamond and the wavy arrow in the places of 2, 3 and the semicolon. */
    private void restoreTemporalSigns() {
        Set<String> words = lines.stream()
                .flatMap(line -> WORD.matcher(line).results().map(MatchResult::group))
                .collect(Collectors.toSet());
        boolean isInAlgorithm = false;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            isInAlgorithm = (isInAlgorithm || line.matches(".*-\\s*(?:fair )?algorithm .*"))
                    && !line.contains("BEGIN TRANSLATION");
            if (!line.contains("module")) {
                line = TEMPORAL.matcher(line)
                        .replaceAll(found -> found.group(2) == null || words.contains(found.group(2))
                                ? found.group(1).replace("2", "□").replace("3", "◇")
                                        + Objects.requireNonNullElse(found.group(2), "")
                                : found.group());
            }
            line = line.replaceFirst("^(\\s*+)2(?= [^=]*[^7]→| [^=∈]*+[=∈].*[^7]→)", "$1□");
            lines.set(i, isInAlgorithm ? line : line.replace(" ; ", " ↝ "));
        }
    }
}
