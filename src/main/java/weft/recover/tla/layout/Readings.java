package weft.recover.tla.layout;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.recover.tla.glyphs.TypesetSymbol.Kind;
import weft.source.Problem;
import weft.source.Span;

/** Indents the lines of a module, one definition or statement at a time. Where the page allows several layouts, it parses them all. */
public final class Readings {
    private static final int MOST_LAYOUTS = 128;

    /** The layouts after each line of a definition or statement so far, the last first. */
    private record Trail(Layout last, @Nullable Trail before) {
        List<List<Placed>> lines() {
            Deque<List<Placed>> lines = new ArrayDeque<>();
            for (Trail trail = this; trail.before != null; trail = trail.before) {
                lines.push(trail.last.symbols());
            }
            return List.copyOf(lines);
        }
    }

    private final String document;
    private final AlignedLines lines;
    private final List<Problem> problems;

    private Readings(String document, AlignedLines lines, List<Problem> problems) {
        this.document = document;
        this.lines = lines;
        this.problems = problems;
    }

    /** The text of each of some lines that have code. */
    public static List<String> of(String document, List<CodeLine> code, List<Problem> problems) {
        Readings readings = new Readings(document, onBestGrid(code), problems);
        List<String> texts = new ArrayList<>();
        Layout layout = Layout.empty(readings.lines);
        for (int end : ends(code)) {
            Trail trail = readings.read(layout.withoutLists(), texts.size(), end);
            trail.lines().forEach(line -> texts.add(Placed.text(line)));
            layout = trail.last;
        }
        return texts;
    }

    private static AlignedLines onBestGrid(List<CodeLine> code) {
        // The space after a bullet is fixed, so it shows whether positions are rounded.
        double[] errors = code.stream()
                .filter(line -> line.code().size() > 1 && Spacing.isJunction(line.first()))
                .mapToDouble(line -> Math.abs(line.gap(1)))
                .filter(error -> error < Grid.ROUNDED)
                .toArray();
        double tolerance = Arrays.stream(errors).average().orElse(1) < Grid.EXACT / 4 ? Grid.EXACT : Grid.ROUNDED;
        List<AlignedLines> candidates = Grid.units(
                        code.get(code.size() / 2).whole().size())
                .stream()
                .map(unit -> new AlignedLines(code, new Grid(unit, tolerance)))
                .toList();
        return Collections.min(candidates, Comparator.comparingInt(Readings::unexplained));
    }

    private static int unexplained(AlignedLines lines) {
        Layout layout = Layout.empty(lines);
        for (int i = 0; i < lines.lines().size(); i++) {
            layout = layout.extended().get(0);
        }
        return layout.unexplained();
    }

    /** The lines before which all lists end, whatever their columns. */
    private static List<Integer> ends(List<CodeLine> code) {
        List<Integer> ends = new ArrayList<>();
        int lets = 0;
        boolean inClaim = false;
        for (int i = 1; i < code.size(); i++) {
            CodeLine above = code.get(i - 1);
            CodeLine line = code.get(i);
            lets += above.openedLets();
            inClaim |= above.startsClaim();
            boolean isComplete = lets == 0
                    && (Spacing.endsOperand(above.last()) || above.last().kind() == Kind.STEP);
            boolean isStatement =
                    above.last().kind() == Kind.PLUSCAL || line.first().kind() == Kind.PLUSCAL;
            if (above.isRule()
                    || line.isRule()
                    || isStatement
                    || (isComplete && line.startsUnit() && !(inClaim && line.startsDeclaration()))) {
                ends.add(i);
                inClaim = false;
            }
        }
        ends.add(code.size());
        return ends;
    }

    private Trail read(Layout start, int from, int to) {
        List<Trail> trails = List.of(new Trail(start, null));
        boolean areTooMany = false;
        for (int line = from; line < to; line++) {
            trails = trails.stream()
                    .flatMap(trail -> trail.last.extended().stream().map(layout -> new Trail(layout, trail)))
                    .toList();
            if (trails.size() > MOST_LAYOUTS && !areTooMany) {
                areTooMany = true;
                problems.add(
                        Problem.error(span(line), "the page allows too many nestings of the lists up to this line"));
            }
            trails = areTooMany ? trails.subList(0, 1) : trails;
        }
        return trails.size() == 1 ? trails.get(0) : choose(trails);
    }

    private Trail choose(List<Trail> trails) {
        List<Trail> distinct = ParsedLayout.distinct(
                trails, trail -> trail.lines().stream().flatMap(List::stream).toList());
        if (distinct.size() != 1) {
            List<Trail> rivals = distinct.isEmpty() ? trails : distinct;
            problems.add(ambiguity(rivals.get(0).lines(), rivals.get(1).lines()));
        }
        return (distinct.isEmpty() ? trails : distinct).get(0);
    }

    private Problem ambiguity(List<List<Placed>> one, List<List<Placed>> other) {
        int at = IntStream.range(0, one.size())
                .filter(i -> one.get(i).get(0).written() != other.get(i).get(0).written())
                .findFirst()
                .orElse(one.size() - 1);
        Problem problem = Problem.error(
                span(one.get(at).get(0).line()), "the page does not show which list of /\\ or \\/ this line is in");
        for (List<List<Placed>> reading : List.of(one, other)) {
            problem = problem.note(reading.equals(one) ? "it may have been:" : "or:");
            for (List<Placed> line : reading.subList(Math.max(0, at - 6), Math.min(at + 2, reading.size()))) {
                problem = problem.note("    " + Placed.text(line));
            }
        }
        return problem;
    }

    private Span span(int line) {
        return lines.get(line).span(document);
    }
}
