package weft.recover.tla.pasted.extracted;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.recover.tla.pasted.grammar.Lexeme;
import weft.recover.tla.pasted.grammar.SmallCapitals;
import weft.recover.tla.pasted.grammar.Syntax;
import weft.recover.tla.pasted.grammar.Vocabulary;

/**
 * Tells whether some text may be a comment, which has no marks. Code that was not understood must never pass for one, so a
 * comment has to show itself: by a word that nothing declares, where no operand could stand.
 */
final class Comments {
    enum Verdict {
        NO,
        /** Enough to cast doubt on another reading, but not to be believed. */
        PERHAPS,
        SURELY
    }

    /** How much of a line can be read as code. */
    enum Code {
        NONE,
        PART,
        ALL
    }

    private static final Pattern PIECE = Pattern.compile("\\p{L}[\\p{L}\\d_’]*+|\\d\\w*+|\\S");
    /** A rule, a marked comment, or one that the translator writes. */
    static final Pattern PLAIN = Pattern.compile("[-−–—=∗*|_.’‘ ]{3,}$|[.’‘'*]+$|\\\\\\*|Proce(?:ss|dure) \\w+$");

    private static final Pattern LIST_MARK = Pattern.compile("[-−–—∗*•|\\[(]");
    private static final Pattern OPERATOR = Pattern.compile("(?![∀∃¬])[\\p{Sm}\\\\/%.,:;)\\]}⟩′&^◦□↝\\p{Cntrl}]");
    private static final Pattern UNIT =
            Pattern.compile("(?:constants?|variables?|assum\\w+|axiom|instance|local|recursive|theorem)\\b");

    /** A superscript or a prime that has left its line. */
    private static final Pattern FRAGMENT = Pattern.compile("(?:\\w{1,2} *+){1,3}$");

    /** What follows the first word of a sentence. */
    private static final Pattern SENTENCE =
            Pattern.compile(" +[\\p{L}\\d“\"]|[-:/]|[.,;!?)'’”\"]+ *\\p{L}{2}| +\\(\\p{L}+ \\p{L}");

    private static final Pattern SENTENCE_END = Pattern.compile(".*[^ .] ?\\.[)”’]?");

    /** The keyword of a statement, and then no two words in a row. */
    private static final Pattern STATEMENT =
            Pattern.compile("(?:goto|await|when|assert|print|call) (?!\\p{L}++ \\p{L})");

    private static final String OPENERS = "-−–—∗*•|([“‘’'\"@";
    private static final String FORMULA_SIGNS = "=≠∈∉⊆′∧∨⇒↦≤≥<>∪∩[]";

    /** A line of prose that is shorter than this was not broken for lack of room. */
    private static final int SHORTEST_FULL_LINE = 60;

    private final Vocabulary scope;
    private final Syntax syntax;

    Comments(Syntax syntax) {
        this.syntax = syntax;
        this.scope = syntax.scope();
    }

    /** Whether a comment may start within a line, after some code. */
    boolean startsAt(Line line, int at) {
        String text = line.text().substring(at);
        boolean splitsWord =
                Character.isLetterOrDigit(line.text().charAt(at - 1)) && Character.isLetterOrDigit(text.charAt(0));
        if (splitsWord || !allowsComment() || Character.isDigit(text.charAt(0))) {
            return false;
        }
        boolean isGloss = syntax.top().isDeclaration()
                && text.matches("(?:[^\\p{L},]|\\w+ ?\\[).*")
                && syntax.last().equals(",")
                && hasPhrase(text);
        return text.startsWith("\\*")
                || isGloss
                || opensAsProse(text)
                || (syntax.isAt(Syntax.Place.OPERATOR) && startsUnknown(text));
    }

    private boolean allowsComment() {
        return syntax.top() != Syntax.Open.HEAD
                && !syntax.isAt(Syntax.Place.MEMBER)
                && syntax.role() != Lexeme.Role.OPERATOR;
    }

    /** @param previous the line before, if all of that is a comment */
    Verdict ofLine(Line line, @Nullable Line previous, Code code) {
        String text = line.text().strip();
        boolean goesOn = previous != null && continuesSentence(previous, line);
        if (code == Code.ALL || (!goesOn && (!allowsComment() || looksLikeStatement(text)))) {
            return Verdict.NO;
        } else if (code == Code.PART) {
            return besideCode(line, goesOn);
        }
        boolean isProse = opensAsProse(text)
                || isAboutSign(text)
                || (previous != null && SENTENCE_END.matcher(text).matches())
                || (goesOn && (hasPhrase(text) || text.matches("[\\p{L} ]+:")))
                || isBetweenFormulas(line, previous != null);
        return isProse ? Verdict.SURELY : Verdict.NO;
    }

    /** One that is damaged has unknown words too. */
    private boolean looksLikeStatement(String text) {
        return syntax.isInAlgorithm()
                && (STATEMENT.matcher(text).lookingAt() || (text.contains(":=") && !startsUnknown(text)));
    }

    /** Whether a sign is the subject of a sentence. */
    private boolean isAboutSign(String text) {
        return text.matches("[^\\w∧∨] \\p{L}+ \\p{L}.*") && startsUnknown(text.substring(2));
    }

    /** Whether the line can neither continue a unit nor start one, and does not look like a part of one either. */
    private boolean isBetweenFormulas(Line line, boolean followsComment) {
        boolean followsUnit = syntax.isAt(Syntax.Place.UNIT);
        boolean followsOperand =
                syntax.isAt(Syntax.Place.OPERATOR) && (syntax.top().isDeclaration() || !line.startsWith(OPERATOR));
        if (!(followsUnit || followsOperand)
                || syntax.isInAlgorithm()
                || line.startsWith(FRAGMENT)
                || line.startsWith(UNIT)) {
            return false;
        }
        String text = line.text().strip();
        boolean hasUnknown = pieces(text).stream()
                .anyMatch(piece -> isWord(piece) && scope.kind(piece) == null && !SmallCapitals.has(piece));
        return startsUnknown(text) || (followsComment && (hasUnknown || followsUnit));
    }

    /** The line can be read as some code and a comment. */
    private Verdict besideCode(Line line, boolean goesOn) {
        String text = line.text().strip();
        Verdict byWords = opensAsProse(text) ? Verdict.SURELY : Verdict.PERHAPS;
        if (syntax.isInAlgorithm()) {
            return byWords == Verdict.SURELY && !text.matches("\\w+ ?:.*") ? byWords : Verdict.NO;
        } else if (line.startsWith(LIST_MARK)) {
            return byWords;
        } else if (line.startsWith(OPERATOR) || (line.startsWith(UNIT) && syntax.isComplete())) {
            return goesOn ? byWords : Verdict.NO;
        }
        return syntax.top().isDeclaration() && text.matches(Names.RUN + " *,.*") && !goesOn ? Verdict.NO : byWords;
    }

    private static boolean continuesSentence(Line previous, Line line) {
        String text = previous.text().strip();
        return text.length() >= SHORTEST_FULL_LINE
                && !text.matches(".*[.:!?*∗][)”’]?")
                && (previous.page() < line.page() || (!line.followsBlank() && previous.indent() == line.indent()));
    }

    private static List<String> pieces(String text) {
        return PIECE.matcher(text).results().map(MatchResult::group).toList();
    }

    /** A single letter may be all that is left of an operator. */
    private boolean isUnknown(String piece) {
        Vocabulary.Kind kind = scope.kind(piece);
        return isWord(piece)
                && piece.length() > 1
                && !SmallCapitals.has(piece)
                && (kind == null || kind == Vocabulary.Kind.ASSUMED);
    }

    private static boolean isWord(String piece) {
        return Character.isLetter(piece.charAt(0));
    }

    /** Whether it starts with a word that is not the first of any name. */
    private boolean startsUnknown(String text) {
        return isUnknown(pieces(text).get(0)) && scope.names().noneMatch(name -> endsWord(name, text));
    }

    private static boolean endsWord(String name, String text) {
        int end = Names.end(name, text, 0);
        return end == text.length() || (end > 0 && !Character.isLetter(text.charAt(end)));
    }

    /** Whether it starts with words in a row, which the head of a definition does only if its name had underscores. */
    boolean startsWithPhrase(Line line) {
        return hasPhrase(line.text().replaceFirst("[=≜].*", "").replaceFirst("^ *(?:local|let) ", ""));
    }

    private boolean hasPhrase(String text) {
        List<String> pieces = pieces(text);
        return IntStream.range(1, pieces.size()).anyMatch(i -> isUnknown(pieces.get(i)) && isWord(pieces.get(i - 1)));
    }

    /** Whether an unknown word comes before any formula does, and is not itself the operand of one. */
    private boolean opensAsProse(String text) {
        String rest = text;
        int names = 0;
        while (!rest.isEmpty()) {
            String piece = pieces(rest).get(0);
            String subject = rest;
            int name = scope.names()
                    .filter(each -> isWord(piece) && endsWord(each, subject))
                    .mapToInt(each -> Names.end(each, subject, 0))
                    .max()
                    .orElse(0);
            String after = rest.substring(Math.max(name, piece.length()));
            if (name == 0 && isUnknown(piece)) {
                return names > 0 || isFollowedByProse(after);
            } else if (isWord(piece) && (name > 0 || !SmallCapitals.has(piece))) {
                boolean isArticle = piece.matches("[aAI]") && names == 0;
                names += isArticle ? 0 : 1;
                if (names > 1 && !text.matches("(?:\\w{2,}|[^,]*,) .*")) {
                    return false;
                }
                after = withoutArguments(after);
            } else if (!isWord(piece) && !piece.matches("\\d+|[,:.)]") && !OPENERS.contains(piece)) {
                return false;
            } else if (piece.matches("[,:.)]") && rest.length() == text.length()) {
                return false;
            }
            rest = after.strip();
        }
        return false;
    }

    /** Whether what follows a first word is more of a sentence, and not of a formula. */
    private static boolean isFollowedByProse(String after) {
        return after.chars().noneMatch(each -> FORMULA_SIGNS.indexOf(each) >= 0)
                || SENTENCE.matcher(after).lookingAt();
    }

    private static String withoutArguments(String text) {
        return text.replaceFirst("^(?: ?\\[[^\\[\\]]*+]|\\([^()]*+\\))++", "");
    }
}
