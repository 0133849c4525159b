package weft.recover.tla.pasted.extracted;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import weft.recover.tla.pasted.grammar.Lexeme;
import weft.recover.tla.pasted.grammar.SmallCapitals;
import weft.recover.tla.pasted.grammar.Syntax;
import weft.recover.tla.pasted.row.Token;
import weft.source.Refusal;
import weft.source.Span;

/** The ways to read the start of one line as code. */
final class Prefixes {
    private static final int MOST_DETOURS = 500;

    /** The lines in which a set must say what its names range over. */
    private static final int SET_LINES = 12;

    /** Writers end a line's code with these, and put a comment after them. */
    private static final Set<String> BEFORE_COMMENT = Token.words("== /\\ \\/ THEN ELSE IN begin else do");

    /** A lexeme at its column. */
    record Placed(Lexeme lexeme, int column, boolean startsDefinition) {}

    /** Some code, up to a column, and the syntax and the count of used triangles after it. */
    record Prefix(Syntax syntax, int triangles, List<Placed> code, int end) {
        /** Before words, that is the mark of a list or the subject of a sentence. */
        boolean isLoneOperator(boolean followsComment) {
            String first = code.get(0).lexeme.text();
            return code.size() == 1
                    ? Syntax.isInfix(first) && !Token.isBullet(first)
                    : code.size() == 2 && first.equals("-") && followsComment;
        }

        /** A comment may start with a name where an operand could stand, but with no more of a formula than that. */
        boolean supersedes(Prefix shorter, Line line) {
            boolean mayPause = shorter.syntax.top().isDeclaration() || BEFORE_COMMENT.contains(shorter.syntax.last());
            boolean takesName = mayPause
                    && Character.isLetter(line.text().charAt(shorter.end))
                    && code.size() <= shorter.code.size() + 2;
            return end > shorter.end && syntax.endsOperand() && !takesName;
        }
    }

    private final TextLines lines;
    private final int index;
    private final Line line;
    private final Spellings spellings;

    Prefixes(TextLines lines, int index, Spellings spellings) {
        this.lines = lines;
        this.index = index;
        this.line = lines.all.get(index);
        this.spellings = spellings;
    }

    /** The empty one, and all that grow from it. The place is the line's, for a refusal. */
    List<Prefix> from(Prefix empty, Span place) {
        List<Prefix> all = new ArrayList<>(List.of(empty));
        for (int i = 0; i < all.size(); i++) {
            Prefix prefix = all.get(i);
            if (all.size() > MOST_DETOURS + 2 * line.text().length()) {
                throw new Refusal(place, "this line can be read in too many ways to try");
            } else if (prefix.end < line.text().length()) {
                spellings
                        .at(prefix.end, prefix.syntax)
                        .forEach(lexeme -> with(prefix, lexeme).ifPresent(all::add));
            }
        }
        return all;
    }

    /** The prefixes that may be all the code of a line. A line that is code throughout has no comment. */
    static List<Prefix> codes(List<Prefix> prefixes, Line line, boolean followsComment) {
        List<Prefix> whole = prefixes.stream()
                .filter(prefix -> prefix.end == line.text().length())
                .toList();
        if (!whole.isEmpty()) {
            return whole;
        }
        List<Prefix> parts = prefixes.stream()
                .filter(prefix -> !prefix.code.isEmpty() && !prefix.isLoneOperator(followsComment))
                .filter(prefix -> new Comments(prefix.syntax).startsAt(line, prefix.end))
                .toList();
        return parts.stream()
                .filter(part -> parts.stream().noneMatch(other -> other.supersedes(part, line)))
                .toList();
    }

    private Optional<Prefix> with(Prefix prefix, Lexeme lexeme) {
        Syntax syntax = prefix.syntax.after(lexeme);
        boolean needsTriangle = lexeme.text().equals("==")
                && line.text().substring(prefix.end, lexeme.end()).equals("=");
        OptionalInt triangles =
                needsTriangle ? lines.triangles.take(index, prefix.triangles) : OptionalInt.of(prefix.triangles);
        boolean hasLostHead = lexeme.text().equals("=")
                && prefix.code.isEmpty()
                && (lines.triangles.isOver(index, prefix.triangles)
                        || (lines.triangles.isAdjacent(index, prefix.triangles)
                                && !lines.startsAt(index + 1, CodeSearch.HEAD)));
        if (syntax == null || triangles.isEmpty() || hasLostHead) {
            return Optional.empty();
        }
        if (lexeme.text().matches("[{\\[]|\\\\[AE]+|CHOOSE|LAMBDA|NEW")) {
            syntax = syntax.binding(Names.boundIn(binder(lexeme, prefix.end)));
        }
        boolean starts = lexeme.role() == Lexeme.Role.HEAD
                || (prefix.syntax.isComplete() && SmallCapitals.THEOREMS.contains(lexeme.text()));
        List<Placed> code = new ArrayList<>(prefix.code);
        code.add(new Placed(lexeme, prefix.end, starts));
        return Optional.of(new Prefix(syntax, triangles.getAsInt(), code, line.next(lexeme.end())));
    }

    /** The text in which an opener names what it binds. A set may use its names first. */
    private String binder(Lexeme opener, int at) {
        String text = lines.ahead(index, at, SET_LINES);
        for (int i = 0, depth = 0; i < text.length(); i++) {
            char each = text.charAt(i);
            depth += "{[(".indexOf(each) >= 0 ? 1 : "}])".indexOf(each) >= 0 ? -1 : 0;
            boolean endsHeader = opener.text().length() > 1 ? each == ':' : depth == 0;
            if (endsHeader && depth <= 0) {
                return text.substring(0, i + 1);
            }
        }
        return text;
    }
}
