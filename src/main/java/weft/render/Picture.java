package weft.render;

import java.util.List;
import java.util.Map;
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
        StringBuilder text = new StringBuilder("digraph " + Quoting.dot(title) + " {\n  node [shape=circle];\n");
        for (int state = 0; state < states.size(); state++) {
            String style = state == 0 ? ", penwidth=3" : "";
            text.append("  " + state + " [tooltip=" + Quoting.dot(summary(state)) + style + "];\n");
        }
        for (Arrow arrow : arrows) {
            String style = arrow.isHidden ? ", style=dashed" : "";
            text.append("  " + arrow.source + " -> " + arrow.target + " [label=" + Quoting.dot(arrow.label) + style
                    + "];\n");
        }
        return text.append("}\n").toString();
    }

    String summary(int state) {
        StringBuilder text = new StringBuilder("state " + state);
        states.get(state).forEach((name, value) -> text.append("; " + name + " = " + value));
        return text.toString();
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
            String button = "<button data-edge=\"" + i + "\" data-target=\"" + arrow.target + "\">"
                    + Quoting.xml(arrow.label) + " <small>" + Quoting.xml(arrow.detail) + "</small><b>&rarr; "
                    + arrow.target + "</b></button>";
            steps.get(arrow.source).append("<li>" + button + "</li>");
        }
        StringBuilder panels = new StringBuilder();
        for (int state = 0; state < states.size(); state++) {
            panels.append(panel(state, steps.get(state)));
        }
        String drawing = new Drawing(this).svg();
        String size = Words.count(states.size(), "state") + ", " + Words.count(arrows.size(), "transition");
        return Quoting.page("system.html", title, size, Map.of("drawing", drawing, "panels", panels.toString()));
    }

    private String panel(int state, CharSequence steps) {
        String heading = "<h2>State " + state + (state == 0 ? ", the initial one" : "") + "</h2>";
        String list = steps.isEmpty() ? "<p>No step is possible.</p>" : "<h3>Steps</h3><ul>" + steps + "</ul>";
        return "<section hidden id=\"about-" + state + "\">" + heading + Quoting.values(states.get(state)) + list
                + "</section>\n";
    }
}
