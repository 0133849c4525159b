package weft.recover.tla.layout;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.recover.tla.glyphs.TypesetSymbol;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;

/** The space around symbols: what TeX draws, what an author may have typed, and what weft writes. */
public final class Spacing {
    /** TeX's unit of space in formulas, in ems. */
    private static final double MU = 1.0 / 18;

    /** A blank in small capitals, in ems. */
    private static final double BLANK = 0.378;

    /** The space after a keyword that is as wide as the one that it stands under, in ems. {@code PROVE} is a blank narrower. */
    private static final Map<String, Double> PADDED = Map.of("IN", 1.08, "ELSE", 0.68, "PROVE", 0.49);

    private static final Set<String> OPENERS = words("( [ { <<");
    private static final Set<String> CLOSERS = words(") ] } >> ]_ >>_");
    private static final Set<String> POSTFIX = words("' ^+ ^* ^#");
    private static final Set<String> QUANTIFIERS = words("\\A \\E \\AA \\EE");
    private static final Set<String> PREFIX = words("~ <> []");
    private static final Set<String> ORDINARY = words(", . @ _ / // % ^ ^^ !! ? :: -. WF_ SF_");
    private static final Set<String> THIN = words("\\ | || & && $ $$ ?? %% ## @@");
    private static final Set<String> BINARY =
            words("/\\ \\/ + - * ++ -- ** \\cup \\cap \\X \\o \\div \\cdot \\star \\bullet \\bigcirc"
                    + " \\uplus \\sqcap \\sqcup \\wr (+) (-) (.) (/) (\\X) \\oplus \\ominus \\odot \\oslash \\otimes");
    private static final Set<String> LAST_WORDS = words("TRUE FALSE BOOLEAN STRING OBVIOUS OMITTED");
    private static final Set<String> INNER_WORDS = words("THEN ELSE IN EXCEPT WITH");

    /** The longest spelling of each symbol that has several. */
    private static final Map<String, String> LONGEST = words(
                    "/\\,\\land \\/,\\lor ~,\\lnot #,/= <=,\\leq >=,\\geq <=>,\\equiv \\cup,\\union \\cap,\\intersect \\X,\\times"
                            + " \\o,\\circ \\A,\\forall \\E,\\exists")
            .stream()
            .map(pair -> pair.split(",", -1))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));

    private Spacing() {}

    public static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }

    public static String spelling(TypesetSymbol symbol) {
        return symbol.kind() == Kind.UNKNOWN ? "?" : symbol.text();
    }

    public static boolean isJunction(TypesetSymbol symbol) {
        return symbol.text().equals("/\\") || symbol.text().equals("\\/");
    }

    public static boolean endsOperand(TypesetSymbol symbol) {
        String text = symbol.text();
        return switch (symbol.kind()) {
            case NAME, NUMBER, STRING -> true;
            case KEYWORD -> LAST_WORDS.contains(text);
            case OPERATOR ->
                (CLOSERS.contains(text) && !text.endsWith("_")) || POSTFIX.contains(text) || text.equals("@");
            default -> false;
        };
    }

    /** Whether it can stand right after an operand, within one formula. */
    public static boolean followsOperand(TypesetSymbol symbol) {
        String text = symbol.text();
        return symbol.kind() == Kind.OPERATOR
                ? !QUANTIFIERS.contains(text)
                        && !Set.of("~", "<>", "{", "<<", "WF_", "SF_").contains(text)
                : symbol.kind() == Kind.KEYWORD && INNER_WORDS.contains(text);
    }

    /** The blank that is drawn before a symbol as a part of it, in ems. */
    public static double before(TypesetSymbol symbol) {
        String text = symbol.text();
        return switch (symbol.kind()) {
            case KEYWORD -> (INNER_WORDS.contains(text) && !text.equals("IN")) || text.equals("DEF") ? BLANK : 0;
            case PLUSCAL -> Set.of("then", "elsif", "do", ")", "}").contains(text) ? 6 * MU : 0;
            case OPERATOR -> around(text);
            default -> 0;
        };
    }

    private static double around(String operator) {
        if (Stream.of(OPENERS, CLOSERS, POSTFIX, QUANTIFIERS, PREFIX, ORDINARY)
                .anyMatch(set -> set.contains(operator))) {
            return 0;
        }
        return switch (operator) {
            case "==" -> 10 * MU;
            case "\\in", "\\notin" -> 6 * MU;
            case "!", ":>" -> 2 * MU;
            default -> (THIN.contains(operator) ? 3 : BINARY.contains(operator) ? 4 : 5) * MU;
        };
    }

    /** The same after it. */
    public static double after(TypesetSymbol symbol) {
        String text = symbol.text();
        return switch (symbol.kind()) {
            case KEYWORD -> PADDED.getOrDefault(text, BLANK);
            case PLUSCAL, STEP -> BLANK;
            case OPERATOR -> text.equals(",") ? 6 * MU : QUANTIFIERS.contains(text) ? 3 * MU : around(text);
            default -> 0;
        };
    }

    /** From the start of a line's symbol to that of the next, but for a second blank or more: only those show on the page. */
    static Distance typed(List<TypesetSymbol> line, int next) {
        TypesetSymbol left = line.get(next - 1);
        TypesetSymbol right = line.get(next);
        int length = left.text().length();
        int longest = LONGEST.getOrDefault(left.text(), left.text()).length();
        if (left.text().equals("^") || right.text().equals("^")) {
            return new Distance(length, length, longest + 1);
        } else if (!hasBlank(line, next)) {
            return new Distance(
                    length,
                    length,
                    longest + (OPENERS.contains(left.text()) || left.text().equals("~") ? 1 : 0));
        }
        return new Distance(length + (isSetOff(left) || isSetOff(right) ? 1 : 0), length + 1, longest + 1);
    }

    private static boolean isSetOff(TypesetSymbol symbol) {
        return symbol.kind() == Kind.KEYWORD
                || symbol.text().equals("==")
                || symbol.text().matches("/\\\\|\\\\.+");
    }

    /** The colon of PlusCal's label has no space before it, unlike any other. */
    static boolean startsWithLabel(List<TypesetSymbol> line) {
        return line.size() > 1
                && line.get(0).kind() == Kind.NAME
                && line.get(1).text().equals(":")
                && line.get(1).left() - line.get(0).right() < 2.2;
    }

    static boolean followsLabel(List<TypesetSymbol> line, int index) {
        return index > 1
                && startsWithLabel(line)
                && index == (line.get(2).text().matches("[+-]") ? 3 : 2);
    }

    /** Whether a blank is written before a line's symbol. It is left out only where the two cannot fuse. */
    public static boolean hasBlank(List<TypesetSymbol> line, int index) {
        TypesetSymbol left = line.get(index - 1);
        TypesetSymbol right = line.get(index);
        String first = left.text();
        String second = right.text();
        if (right.isAttached()
                || second.equals(";")
                || second.equals(",")
                || (second.equals("^") && endsOperand(left))
                || (startsWithLabel(line) && (index == 1 || (index == 2 && second.matches("[+-]"))))) {
            return false;
        } else if (right.kind() == Kind.PLUSCAL && second.equals("{")) {
            return true;
        } else if (left.kind() == Kind.PLUSCAL && !first.equals("(")) {
            return true;
        } else if (CLOSERS.contains(second) || POSTFIX.contains(second)) {
            boolean isEmpty = OPENERS.contains(first) && !first.equals("[");
            return first.endsWith("*")
                    || (right.kind() == Kind.PLUSCAL && second.equals("}"))
                    || !(endsOperand(left) || isEmpty || first.equals("_") || left.kind() == Kind.STEP);
        } else if (OPENERS.contains(first)) {
            return second.startsWith("*") || second.equals("]");
        } else if (second.equals("(") || second.equals("[") || second.equals(".") || second.equals("!")) {
            if ((endsOperand(left) && left.kind() != Kind.KEYWORD && left.kind() != Kind.NUMBER) || first.equals("!")) {
                return false;
            }
        }
        boolean isWord = right.kind() == Kind.NAME || right.kind() == Kind.NUMBER;
        if (first.equals(".") || first.equals("!")) {
            return !isWord;
        }
        boolean isFirst = index == 1;
        boolean isPrefix = first.equals("~")
                || first.equals("<>")
                || ((first.equals("[]") || first.equals("-")) && !isFirst && !endsOperand(line.get(index - 2)));
        return !(isPrefix && (isWord || OPENERS.contains(second) || PREFIX.contains(second)));
    }
}
