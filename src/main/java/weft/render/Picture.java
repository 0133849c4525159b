package weft.render;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.source.Words;

/**
 * A transition system that is small enough to look at. State 0 is the initial one.
 *
 * @param states the values of each state, which are empty where it has none
 */
public record Picture(String title, List<Map<String, String>> states, List<Arrow> arrows) {

    /** The detail says what a hidden step was, and who took it. */
    public record Arrow(int source, String label, boolean isHidden, String detail, int target) {}

    public String dot() {
        StringBuilder text = new StringBuilder("digraph " + Markup.dot(title) + " {\n  node [shape=circle];\n");
        for (int state = 0; state < states.size(); state++) {
            text.append("  ")
                    .append(state)
                    .append(" [tooltip=")
                    .append(Markup.dot(summary(state)))
                    .append(state == 0 ? ", penwidth=3" : "")
                    .append("];\n");
        }
        for (Arrow arrow : arrows) {
            text.append("  ")
                    .append(arrow.source)
                    .append(" -> ")
                    .append(arrow.target)
                    .append(" [label=")
                    .append(Markup.dot(arrow.label))
                    .append(arrow.isHidden ? ", style=dashed" : "")
                    .append("];\n");
        }
        return text.append("}\n").toString();
    }

    String summary(int state) {
        return Stream.concat(
                        Stream.of("state " + state),
                        states.get(state).entrySet().stream().map(each -> each.getKey() + " = " + each.getValue()))
                .collect(Collectors.joining("; "));
    }

    public String svg() {
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + new Drawing(this).svg();
    }

    /** The values are hidden elements of the page, so that its script handles no text of the model. */
    public String html() {
        List<StringBuilder> steps =
                states.stream().map(state -> new StringBuilder()).toList();
        for (int i = 0; i < arrows.size(); i++) {
            Arrow arrow = arrows.get(i);
            steps.get(arrow.source)
                    .append(String.format(
                            Locale.ROOT,
                            "<li><button data-edge=\"%d\" data-target=\"%d\">%s <small>%s</small><b>&rarr; %d</b></button></li>",
                            i,
                            arrow.target,
                            Markup.xml(arrow.label),
                            Markup.xml(arrow.detail),
                            arrow.target));
        }
        StringBuilder panels = new StringBuilder();
        for (int state = 0; state < states.size(); state++) {
            panels.append("<section hidden id=\"about-")
                    .append(state)
                    .append("\"><h2>State ")
                    .append(state)
                    .append(state == 0 ? ", the initial one" : "")
                    .append("</h2>")
                    .append(values(states.get(state)))
                    .append(
                            steps.get(state).isEmpty()
                                    ? "<p>No step is possible.</p>"
                                    : "<h3>Steps</h3><ul>" + steps.get(state) + "</ul>")
                    .append("</section>\n");
        }
        String size = Words.count(states.size(), "state") + ", " + Words.count(arrows.size(), "transition");
        return Markup.page(
                "system.html",
                Map.of(
                        "title",
                        Markup.xml(title),
                        "size",
                        size,
                        "drawing",
                        new Drawing(this).svg(),
                        "panels",
                        panels.toString()));
    }

    static String values(Map<String, String> values) {
        return values.entrySet().stream()
                .map(each -> "<div><dt>" + Markup.xml(each.getKey()) + "</dt> <dd>" + Markup.xml(each.getValue())
                        + "</dd></div>")
                .collect(Collectors.joining("", "<dl>", "</dl>"));
    }
}
