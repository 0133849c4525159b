package weft.render;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.label.Labels;
import weft.next.ExplainedStep;
import weft.next.StateDisplay;
import weft.next.TransitionSystem;
import weft.source.Words;
import weft.trace.DescribedState;

/** Draws a run as a message sequence chart: a lifeline for each component or process, beside the changes of state. */
final class SequenceChart {
    private static final Pattern ATOM = Pattern.compile("[\\w.\"-]+");
    private static final int MOST_GUESSED_LIFELINES = 12;

    private final StateDisplay display;
    private final List<DescribedState> run;
    private final List<String> lifelines = new ArrayList<>();
    private final boolean guessesActors;

    SequenceChart(TransitionSystem system, List<ExplainedStep> steps) {
        display = system.display();
        run = DescribedState.of(system, steps);
        guessesActors =
                run.stream().flatMap(entry -> actor(entry).stream()).distinct().count() <= MOST_GUESSED_LIFELINES;
        Set<String> active = new TreeSet<>();
        run.forEach(entry -> parts(entry).forEach(part -> active.add(part.component())));
        run.get(0).state().keySet().stream().filter(active::contains).forEach(lifelines::add);
        active.stream().filter(name -> !lifelines.contains(name)).forEach(lifelines::add);
    }

    /** The loop is the index of the state that the last one repeats. */
    String html(String title, OptionalInt loop) {
        String headings = lifelines.stream()
                .map(name -> "<th>" + Quoting.xml(name).replace("(", "<wbr>(") + "</th>")
                .collect(Collectors.joining());
        String rows = IntStream.range(0, run.size())
                .mapToObj(index -> row(index, index > loop.orElse(run.size())))
                .collect(Collectors.joining("\n"));
        String size = Words.count(run.size() - 1L, "step");
        String ending = loop.isEmpty() ? "" : Words.lasso(loop.getAsInt(), run.size() - 1);
        return Quoting.page("run.html", title, size, Map.of("headings", headings, "rows", rows, "ending", ending));
    }

    /** Without components, a step belongs to the process whose place it changes, or else to its first argument. */
    private Optional<String> actor(DescribedState entry) {
        Stream<String> processes = entry.changes().keySet().stream().flatMap(name -> display.processAt(name).stream());
        Stream<String> arguments = Stream.ofNullable(entry.step())
                .flatMap(step -> Labels.arguments(step.action()).stream().limit(1))
                .filter(ATOM.asMatchPredicate());
        return Stream.concat(processes, arguments).findFirst();
    }

    private List<ExplainedStep.Part> parts(DescribedState entry) {
        ExplainedStep step = entry.step();
        if (step == null || !step.parts().isEmpty()) {
            return step == null ? List.of() : step.parts();
        }
        String actor = guessesActors ? actor(entry).orElse("system") : "system";
        return List.of(new ExplainedStep.Part(actor, Labels.name(step.action()), false));
    }

    private String row(int index, boolean repeats) {
        DescribedState entry = run.get(index);
        ExplainedStep step = entry.step();
        String kind = (repeats ? "loop" : "") + (step != null && step.isHidden() ? " hidden" : "");
        String changes = index == 0 ? "" : Quoting.values(entry.changes());
        if (index == 0 || index == run.size() - 1) {
            changes += "<details><summary>the whole state</summary>" + Quoting.values(entry.state()) + "</details>";
        }
        return "<tr class=\"" + kind + "\"><td class=\"index\">" + index + "</td><td class=\"step\">"
                + Quoting.xml(entry.title()) + "</td>" + message(entry) + "<td class=\"changes\">" + changes
                + "</td></tr>";
    }

    /** A column for each lifeline, with a line through those between the parts of the step. */
    private String message(DescribedState entry) {
        NavigableMap<Integer, ExplainedStep.Part> parts = new TreeMap<>();
        parts(entry).forEach(part -> parts.put(lifelines.indexOf(part.component()), part));
        StringBuilder columns = new StringBuilder();
        int sender = parts.entrySet().stream()
                .filter(each -> !each.getValue().receives())
                .mapToInt(Map.Entry::getKey)
                .findFirst()
                .orElse(-1);
        for (int column = 0; column < lifelines.size(); column++) {
            boolean goesWest = parts.lowerKey(column) != null && parts.ceilingKey(column) != null;
            boolean goesEast = parts.floorKey(column) != null && parts.higherKey(column) != null;
            columns.append("<td class=\"lane" + (goesWest ? " west" : "") + (goesEast ? " east" : "") + "\">");
            ExplainedStep.Part part = parts.get(column);
            if (part != null) {
                String mark = !part.receives() || sender < 0 ? "dot" : sender < column ? "from-west" : "from-east";
                columns.append("<i class=\"" + mark + "\"></i><span>"
                        + Quoting.xml(String.join("|", Labels.names(List.of(part.action())))) + "</span>");
            }
            columns.append("</td>");
        }
        return columns.toString();
    }
}
