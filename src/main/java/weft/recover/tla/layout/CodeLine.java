package weft.recover.tla.layout;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import weft.recover.Listing;
import weft.recover.pdf.PrintedLine;
import weft.recover.tla.glyphs.SymbolLine;
import weft.recover.tla.glyphs.TypesetSymbol;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;
import weft.source.Problem;
import weft.source.Span;

/**
 * A printed line, with its code apart from its comments.
 *
 * @param ordinal its place among the lines of the document
 * @param margin where its column of the page starts
 */
public record CodeLine(SymbolLine whole, List<TypesetSymbol> code, int ordinal, double margin, boolean isMarginKnown) {
    private static final Set<String> DECLARING = Spacing.words(
            "EXTENDS CONSTANT CONSTANTS VARIABLE VARIABLES RECURSIVE LOCAL INSTANCE ASSUME ASSUMPTION AXIOM");
    private static final Set<String> CLAIMING = Spacing.words("THEOREM LEMMA PROPOSITION COROLLARY");
    private static final Set<Kind> NO_CODE = Set.of(Kind.COMMENT, Kind.PROSE, Kind.LINE_NUMBER);

    /** Its height, in points. */
    private static final double BLANK_LINE = 8;

    /** What would start or end a comment, a module or an algorithm if it stood in a comment's text. */
    private static final Pattern MARKS =
            Pattern.compile("(?<=\\()(?=\\*)|(?<=\\*)(?=\\))|(?<=-)(?=-(?:algorithm|fair))");

    private static final Pattern RULES = Pattern.compile("([-=])\\1{3,}+");

    public static CodeLine of(SymbolLine line, int ordinal) {
        return new CodeLine(
                line,
                line.symbols().stream()
                        .filter(each -> !NO_CODE.contains(each.kind()))
                        .toList(),
                ordinal,
                0,
                false);
    }

    public PrintedLine printed() {
        return whole.printed();
    }

    public boolean hasCode() {
        return !code.isEmpty();
    }

    public boolean isRule() {
        return whole.has(Kind.DASHES) || whole.has(Kind.END);
    }

    public TypesetSymbol first() {
        return code.get(0);
    }

    public TypesetSymbol last() {
        return code.get(code.size() - 1);
    }

    /** Where the typesetter put a symbol, from the margin: at the start of the blank that belongs to it. */
    public double x(int index) {
        TypesetSymbol symbol = code.get(index);
        return symbol.left() - Spacing.before(symbol) * whole.size() - margin;
    }

    /** The space before a symbol that TeX would not have left by itself. */
    double gap(int index) {
        TypesetSymbol previous = code.get(index - 1);
        return x(index) + margin - previous.right() - Spacing.after(previous) * whole.size();
    }

    /** Whether it ends with a comment that may have started at or before a position. */
    boolean endsWithCommentAt(double x) {
        TypesetSymbol end = whole.symbols().get(whole.symbols().size() - 1);
        return end.kind() == Kind.COMMENT && x + margin > Math.max(last().right(), end.left() - 2 * whole.size());
    }

    /** Where the text of its first comment starts. */
    public double commentLeft() {
        return whole.symbols().stream()
                .filter(symbol -> symbol.kind() == Kind.COMMENT)
                .mapToDouble(TypesetSymbol::left)
                .min()
                .orElse(0);
    }

    public boolean sharesColumnWith(CodeLine other) {
        return printed().page() == other.printed().page()
                && printed().column() == other.printed().column();
    }

    /** Whether there is no room for a line, even a blank one, between an earlier line and this. */
    public boolean isRightBelow(CodeLine above) {
        return sharesColumnWith(above) && printed().baseline() - above.printed().baseline() < 1.6 * whole.size();
    }

    /** Whether a comment may have stood between an earlier line and this. A blank line is lower than any comment. */
    boolean hasRoomAfter(CodeLine above) {
        double extra = printed().baseline() - above.printed().baseline() - 1.2 * whole.size();
        boolean isBlank = !sharesColumnWith(above) || Math.abs(extra - BLANK_LINE) < 1;
        return !isRightBelow(above) && !(isBlank && ordinal == above.ordinal + 1);
    }

    public boolean startsTheorem() {
        return CLAIMING.contains(first().text());
    }

    public boolean startsClaim() {
        return startsTheorem() || first().kind() == Kind.STEP;
    }

    /** How many more {@code LET}s it opens than it closes. */
    public int openedLets() {
        return code.stream()
                .mapToInt(symbol -> symbol.is(Kind.KEYWORD, "LET") ? 1 : symbol.is(Kind.KEYWORD, "IN") ? -1 : 0)
                .sum();
    }

    public boolean startsDeclaration() {
        return DECLARING.contains(first().text());
    }

    public boolean startsDefinition() {
        int depth = 0;
        for (TypesetSymbol symbol : code) {
            if (symbol.text().equals("==") || symbol.kind() == Kind.KEYWORD || symbol.kind() == Kind.PLUSCAL) {
                return symbol.text().equals("==") && depth == 0 && first().kind() == Kind.NAME;
            }
            depth += symbol.text().matches("[(\\[]") ? 1 : symbol.text().matches("[)\\]]") ? -1 : 0;
        }
        return false;
    }

    public boolean startsUnit() {
        return hasCode() && (isRule() || startsClaim() || startsDeclaration() || startsDefinition());
    }

    /** All its comments as one, to end a line with; empty if it has none, or only the stars of a box. */
    public String comment() {
        String text = whole.symbols().stream()
                .filter(symbol -> symbol.kind() == Kind.COMMENT)
                .map(TypesetSymbol::text)
                .collect(Collectors.joining(" "));
        return text.matches("[*\\s]*+") ? "" : asComment(text);
    }

    public static String asComment(String text) {
        return "\\* " + RULES.matcher(MARKS.matcher(text).replaceAll(" ")).replaceAll("$1$1$1");
    }

    public Listing.Line reading(String text) {
        return new Listing.Line(text, printed().page(), printed().number());
    }

    public static Predicate<Problem> errorsIn(List<Listing.Line> lines) {
        Set<List<Integer>> places =
                lines.stream().map(line -> List.of(line.page(), line.number())).collect(Collectors.toSet());
        return problem -> problem.isError()
                && problem.span() != null
                && places.contains(List.of(problem.span().page(), problem.span().line()));
    }

    /** The whole line, for a message. */
    public Span span(String document) {
        String text = whole.symbols().stream().map(Spacing::spelling).collect(Collectors.joining(" "));
        return Listing.source(document, List.of(reading(text))).wholeLine(1);
    }
}
