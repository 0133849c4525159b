package weft.recover.tla.pasted.extracted;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.concurrent.DeepStack;
import weft.recover.tla.pasted.grammar.Syntax;
import weft.recover.tla.pasted.row.Token;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Span;
import weft.source.Words;

/**
 * Follows every way to read the lines as code and comments, line by line. Most ways end within a line or two, at a name that
 * is not declared or a bracket that is not open. Exactly one must reach the end.
 */
final class CodeSearch {
    static final Pattern TRANSLATION = Pattern.compile("(?:\\\\\\* *)?BEGIN TRANSLATION");

    private static final Pattern EXTENDS = Pattern.compile("(?i:extends) +[A-Z\\d]\\w*+(?: \\d+)? *(?:,|$)");
    static final Pattern ALGORITHM = Pattern.compile("[-–—−]{1,2} ?(fair )?algorithm\\b");
    private static final Pattern HISTORY = Pattern.compile("(?:\\\\\\* *)?Modification History$");
    private static final Pattern STEP = Pattern.compile("(?:proof +)?[⟨h<](\\d+)[⟩i>]");
    private static final Pattern LEAF_PROOF = Pattern.compile("(?:proof|by|obvious|omitted)\\b");
    static final Pattern HEAD = Pattern.compile("(?:local )?[^=≜∧∨]{1,60}[=≜]");
    private static final int MOST_READINGS = 500;

    /** How a line was read: some code, and a comment from a place on. */
    record Parted(
            Line line,
            List<Prefixes.Placed> code,
            int comment,
            boolean endsUnit,
            @Nullable Parted previous) {}

    /**
     * All that the reading of further lines depends on.
     *
     * @param triangles how many are used up
     * @param resumes the line up to which all is skipped, as a proof
     */
    private record State(Syntax syntax, int triangles, int resumes) {}

    /** @param doubt the first line at which it differs from a reading that has met it since, or which may not be a comment */
    private record Reading(
            State state, @Nullable Parted last, @Nullable Line doubt) {}

    private final Source source;
    private final TextLines lines;
    private final Names names;
    private final Imports imports;

    CodeSearch(Source source, TextLines lines, Imports imports) {
        this.source = source;
        this.lines = lines;
        this.names = new Names(lines);
        this.imports = imports;
    }

    /** Whether there is an algorithm, and a translation that can stand in for it. */
    boolean hasTranslation() {
        return lines.find(lines.find(lines.start, ALGORITHM), TRANSLATION) < lines.all.size();
    }

    /** Every line, in order. Throws a refusal unless there is just one reading. */
    List<Parted> only(boolean skipsAlgorithm) {
        BitSet skipped = surelyComments(skipsAlgorithm);
        Collection<Reading> readings = List.of(new Reading(new State(Syntax.START, 0, 0), null, null));
        for (int i = 0; i < lines.all.size(); i++) {
            DeepStack.checkInterrupt();
            Map<State, Reading> next = new LinkedHashMap<>();
            for (Reading reading : readings) {
                boolean isSkipped = skipped.get(i)
                        || i < reading.state.resumes
                        || lines.all.get(i).startsWith(Comments.PLAIN);
                for (Reading longer : isSkipped ? List.of(commented(reading, i, reading.state)) : longer(reading, i)) {
                    next.merge(longer.state, longer, CodeSearch::met);
                }
            }
            if (next.size() > MOST_READINGS) {
                throw new Refusal(at(lines.all.get(i)), "up to here, the text can be read in too many ways to try");
            } else if (next.isEmpty()) {
                throw unreadable(readings, i);
            }
            readings = next.values();
        }
        return partedLines(complete(readings));
    }

    private Reading complete(Collection<Reading> readings) {
        Reading only = readings.stream()
                .filter(reading -> reading.state.syntax.isComplete())
                .reduce(CodeSearch::met)
                .orElseThrow(() -> unfinished(readings));
        if (only.doubt != null) {
            throw new Refusal(
                    at(only.doubt), "this line can be read in two ways, as code and comments look alike here");
        }
        return only;
    }

    private Span at(Line line) {
        return source.wholeLine(line.number());
    }

    /** Nothing comes before EXTENDS, or after the history that the Toolbox keeps. */
    private BitSet surelyComments(boolean skipsAlgorithm) {
        BitSet skipped = new BitSet();
        int extension = lines.find(lines.start, EXTENDS);
        skipped.set(0, extension < lines.all.size() ? extension : lines.start);
        skipped.set(lines.find(lines.start, HISTORY), lines.all.size());
        if (skipsAlgorithm) {
            int algorithm = lines.find(lines.start, ALGORITHM);
            skipped.set(algorithm, lines.find(algorithm, TRANSLATION));
        }
        return skipped;
    }

    private static List<Parted> partedLines(Reading reading) {
        List<Parted> all = new ArrayList<>();
        for (Parted each = reading.last; each != null; each = each.previous) {
            all.add(each);
        }
        Collections.reverse(all);
        return all;
    }

    /** Two readings that go on alike are one, which is in doubt where they parted. */
    private static Reading met(Reading one, Reading other) {
        List<Parted> these = partedLines(one);
        List<Parted> those = partedLines(other);
        Line parting = IntStream.range(0, these.size())
                .filter(i -> !these.get(i).code.equals(those.get(i).code))
                .mapToObj(i -> these.get(i).line)
                .findFirst()
                .orElse(other.doubt == null ? null : one.doubt);
        return new Reading(one.state, one.last, parting);
    }

    private Refusal unreadable(Collection<Reading> readings, int index) {
        Line line = lines.all.get(index);
        Prefixes.Prefix longest = readings.stream()
                .flatMap(reading -> prefixes(reading, index).stream())
                .max(Comparator.comparingInt(Prefixes.Prefix::end))
                .orElseThrow();
        String rest = Words.cut(line.text().substring(longest.end()), 60);
        if (longest.syntax().isAt(Syntax.Place.MODULE)) {
            return Problem.error(at(line), "cannot find the module " + rest.replaceFirst(" *,.*", ""))
                    .note("put it beside the model, or name its folder with --library")
                    .refusal();
        }
        boolean isUnfinished = readings.stream().noneMatch(reading -> reading.state.syntax.allowsDefinition());
        if (isUnfinished && line.startsWith(HEAD) && lines.triangles.isAdjacent(index, longest.triangles())) {
            return unfinished(readings);
        }
        return new Refusal(
                at(line),
                "weft cannot tell whether this is a comment or damaged code: "
                        + (rest.isEmpty() ? line.text().strip() : rest));
    }

    /** Shows the last line that was read as code. */
    private Refusal unfinished(Collection<Reading> readings) {
        Line last = readings.stream()
                .flatMap(reading -> partedLines(reading).stream())
                .filter(parted -> !parted.code.isEmpty())
                .map(Parted::line)
                .max(Comparator.comparingInt(Line::number))
                .orElseThrow();
        return Problem.error(at(last), "this formula does not end")
                .note("a part of it may have run off the page, or look like a comment")
                .refusal();
    }

    private Reading commented(Reading reading, int index, State state) {
        return new Reading(state, new Parted(lines.all.get(index), List.of(), 0, false, reading.last), reading.doubt);
    }

    private List<Reading> longer(Reading reading, int index) {
        Line line = lines.all.get(index);
        State state = reading.state;
        if (state.syntax.isComplete() && state.syntax.open().contains(Syntax.Open.THEOREM)) {
            Matcher step = STEP.matcher(line.text().strip());
            if (step.lookingAt() || line.startsWith(LEAF_PROOF)) {
                return afterProof(reading, index);
            }
        }
        List<Prefixes.Prefix> codes =
                Prefixes.codes(prefixes(reading, index), line, reading.last != null && reading.last.code.isEmpty());
        List<Reading> longer = new ArrayList<>();
        for (Prefixes.Prefix code : codes) {
            Parted parted =
                    new Parted(line, code.code(), code.end(), code.syntax().isComplete(), reading.last);
            longer.add(new Reading(new State(code.syntax(), code.triangles(), 0), parted, reading.doubt));
        }
        Comments.Code code = codes.isEmpty()
                ? Comments.Code.NONE
                : codes.get(0).end() < line.text().length() ? Comments.Code.PART : Comments.Code.ALL;
        asComment(reading, index, code).ifPresent(longer::add);
        return longer;
    }

    /** A proof cannot change an answer, and is kept as a comment. One with steps ends with the QED of their level. */
    private List<Reading> afterProof(Reading reading, int index) {
        Matcher step = STEP.matcher(lines.all.get(index).text().strip());
        int end = step.lookingAt()
                ? lines.find(index, Pattern.compile("[⟨h<]" + step.group(1) + "[⟩i>][\\w. ]*qed"))
                : index;
        // The last step may have steps of its own.
        Pattern last = Pattern.compile("[⟨h<]\\d+[⟩i>]|by\\b|obvious\\b|defs?\\b");
        while (lines.startsAt(end + 1, last)) {
            end++;
        }
        State state = new State(reading.state.syntax.closed(), reading.state.triangles, end + 1);
        return end < lines.all.size() ? List.of(commented(reading, index, state)) : List.of();
    }

    private Optional<Reading> asComment(Reading reading, int index, Comments.Code code) {
        Line line = lines.all.get(index);
        State state = reading.state;
        Line previous = reading.last != null && reading.last.code.isEmpty() ? reading.last.line : null;
        Comments comments = new Comments(state.syntax);
        Comments.Verdict verdict = comments.ofLine(line, previous, code);
        if (line.startsWith(HEAD)
                && lines.triangles.isAdjacent(index, state.triangles)
                && state.syntax.allowsDefinition()) {
            boolean isQuoted = previous != null && state.syntax.isComplete() && line.indent() > margin(reading);
            verdict = isQuoted
                    ? Comments.Verdict.SURELY
                    : comments.startsWithPhrase(line) ? verdict : Comments.Verdict.NO;
        }
        // What follows a definition in a comment belongs to that, and not to the code before.
        boolean quotes = state.syntax.isComplete()
                && !state.syntax.last().isEmpty()
                && line.text().contains("=")
                && lines.triangles.isOver(index, state.triangles);
        Reading longer =
                commented(reading, index, quotes ? new State(state.syntax.closed(), state.triangles, 0) : state);
        return switch (verdict) {
            case NO -> Optional.empty();
            case PERHAPS ->
                Optional.of(new Reading(longer.state, longer.last, longer.doubt == null ? line : longer.doubt));
            case SURELY -> Optional.of(longer);
        };
    }

    /** The least indentation of any code on the page of the last line. */
    private static int margin(Reading reading) {
        int margin = Integer.MAX_VALUE;
        Parted last = Objects.requireNonNull(reading.last);
        for (Parted each = last; each != null && each.line.page() == last.line.page(); each = each.previous) {
            margin = each.code.isEmpty() ? margin : Math.min(margin, each.line.indent());
        }
        return margin;
    }

    private List<Prefixes.Prefix> prefixes(Reading reading, int index) {
        Line line = lines.all.get(index);
        Prefixes.Prefix empty =
                new Prefixes.Prefix(reading.state.syntax, reading.state.triangles, List.of(), line.indent());
        return repeatsBullet(reading, line)
                ? List.of(empty)
                : new Prefixes(lines, index, new Spellings(lines, names, imports, index)).from(empty, at(line));
    }

    /** Whether a bullet would be left without its item, as the line starts the next one and no list within it. */
    private boolean repeatsBullet(Reading reading, Line line) {
        Parted last = reading.last;
        while (last != null && last.code.isEmpty()) {
            last = last.previous;
        }
        String first = Glyphs.sign(line.text(), line.indent()).text();
        if (last == null || !Token.isBullet(first) || !Token.isBullet(reading.state.syntax.last())) {
            return false;
        }
        return (lines.isIndented && last.line.page() == line.page())
                ? line.indent() <= last.code.get(last.code.size() - 1).column()
                : first.equals(reading.state.syntax.last());
    }
}
