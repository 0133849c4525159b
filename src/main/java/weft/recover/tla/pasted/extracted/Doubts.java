package weft.recover.tla.pasted.extracted;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import weft.recover.tla.pasted.grammar.Lexeme;
import weft.recover.tla.pasted.row.Token;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Words;

/** Refuses code that fits where it stands, if the text gives a reason to think that the page had something else. */
final class Doubts {
    private static final Pattern COMMENTED_OUT =
            Pattern.compile("(?i)\\b(?:comment(?:ed|ing)? (?:\\w+ )?out|commented-out|un-?comment)");

    /** A power of two or of ten, once its exponent has fallen into the line. 24 and 25 are more often themselves. */
    private static final Pattern LIKELY_POWER = Pattern.compile("2(?:[236-9]|1\\d|2[04]|3[012]|6[34])|10[2-9]");

    private static final Pattern POSSIBLE_POWER = Pattern.compile("[2-9][2-9]|2[1-6]\\d|10[1-9]\\d?");

    /** A comment that starts so has lost its subject to the code. */
    private static final Pattern PREDICATE = Pattern.compile("(?:is|are|equals|means|denotes|would|cannot)\\b");

    private static final int GAP = 3;
    private static final Set<String> PRINTERS = Token.words("Assert Print PrintT print");
    private static final Set<String> BEFORE_SUBSCRIPT = Token.words("]_ WF_ SF_");

    /** In points, a little less than fits between the margin and the edge of a page. */
    private static final int WIDEST_LINE = 435;

    private final Source source;
    private final boolean hasPowers;

    /** Whether a comment since the last code speaks of code that is commented out. */
    private boolean followsWarning;

    /** How many brackets are open in the message of an Assert or a Print; or -1 outside of one. */
    private int depthInMessage = -1;

    private Doubts(Source source, List<CodeSearch.Parted> lines) {
        this.source = source;
        this.hasPowers = lines.stream()
                .flatMap(line -> line.code().stream())
                .anyMatch(placed -> placed.lexeme().text().equals("^"));
    }

    static void check(Source source, List<CodeSearch.Parted> lines, Imports imports) {
        Doubts doubts = new Doubts(source, lines);
        lines.forEach(doubts::check);
        lines.forEach(parted -> doubts.checkFields(parted, imports));
    }

    /** Any other name that loses an underscore is then unknown, or declared twice. A field needs no declaration. */
    private void checkFields(CodeSearch.Parted parted, Imports imports) {
        List<String> words =
                parted.code().stream().map(placed -> placed.lexeme().text()).toList();
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            boolean isField = (i > 0 && words.get(i - 1).equals("."))
                    || (i + 1 < words.size()
                            && words.get(i + 1).matches("\\|->|:")
                            && (i == 0 || words.get(i - 1).matches("[\\[,]")));
            Optional<String> other = imports.fieldLike(word);
            if (isField && other.isPresent()) {
                throw refusal(
                        parted.line(), "the field " + word + " may be " + other.get() + ", which another module has");
            }
        }
    }

    private void check(CodeSearch.Parted parted) {
        Line line = parted.line();
        if (!parted.code().isEmpty()) {
            if (followsWarning) {
                throw refusal(line, "this line may be commented out, as the comment before it speaks of that");
            } else if (parted.comment() == line.text().length() && width(line.text()) > WIDEST_LINE) {
                throw refusal(line, "this line is so long that its end may have run off the page");
            }
            if (line.has(PREDICATE, parted.comment()) || hasGap(parted)) {
                throw refusal(
                        line, "the comment in this line may start with a formula, which weft cannot tell from code");
            }
            parted.code().forEach(placed -> check(line, placed.lexeme()));
        }
        followsWarning |=
                COMMENTED_OUT.matcher(line.text().substring(parted.comment())).find();
    }

    /** Whether a bullet or a star stands as far from the operand before it as a comment would. */
    private static boolean hasGap(CodeSearch.Parted parted) {
        List<Prefixes.Placed> code = parted.code();
        return IntStream.range(1, code.size()).anyMatch(i -> {
            Lexeme before = code.get(i - 1).lexeme();
            return code.get(i).lexeme().text().matches("/\\\\|\\\\/|\\*")
                    && (before.role() == Lexeme.Role.VALUE || Token.CLOSERS.containsValue(before.text()))
                    && code.get(i).column() - before.end() >= GAP;
        });
    }

    private void check(Line line, Lexeme lexeme) {
        String text = lexeme.text();
        if ((hasPowers ? POSSIBLE_POWER : LIKELY_POWER).matcher(text).matches()) {
            int base = text.startsWith("10") ? 2 : 1;
            throw refusal(line, text + " may be the power " + text.substring(0, base) + "^" + text.substring(base));
        } else if (text.matches("\"[\\w -]* [\\w -]*\"") && depthInMessage < 0) {
            throw refusal(line, "a blank in " + Words.cut(text, 40) + " may be an underscore");
        } else if (BEFORE_SUBSCRIPT.contains(text)
                && line.text().substring(lexeme.end()).matches(" [A-Za-gi-z].*")) {
            // In code a subscript touches its sign. Only a comment draws the underscore between them.
            throw refusal(line, "this line may be a comment, as its subscript is set like that of one");
        }
        followMessage(text);
    }

    private void followMessage(String token) {
        if (PRINTERS.contains(token)) {
            depthInMessage = Math.max(depthInMessage, 0);
        } else if (depthInMessage >= 0 && Token.CLOSERS.containsKey(token)) {
            depthInMessage++;
        } else if (depthInMessage >= 0 && (Token.CLOSERS.containsValue(token) || token.equals(";"))) {
            depthInMessage = depthInMessage > 1 ? depthInMessage - 1 : -1;
        }
    }

    /** Roughly, in points, at the typesetter's usual size. */
    private static double width(String text) {
        double width = 0;
        for (int i = 0; i < text.length(); i++) {
            char each = text.charAt(i);
            if (each == ' ') {
                width += text.startsWith(" ", i + 1) ? 3 : 2.4;
            } else {
                width += "()[],.:;!′".indexOf(each) >= 0 ? 3.2 : Character.isLowerCase(each) ? 4.8 : 7.2;
            }
        }
        return width;
    }

    private Refusal refusal(Line line, String message) {
        return new Refusal(source.wholeLine(line.number()), message);
    }
}
