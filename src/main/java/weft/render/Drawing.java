package weft.render;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.CoreOptions;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;
import weft.concurrent.DeepStack;
import weft.source.Words;

/** Lays a picture out in layers with ELK, and draws it as SVG. */
final class Drawing {
    private static final double RADIUS = 16;

    /** Labels are in a monospace font, so their size is known without one being loaded. */
    private static final double CHARACTER = 7.3;

    private static final double LINE = 15;
    private static final int LONGEST_LABEL = 40;
    private static final int MANY_ARROWS = 200;

    private final Picture picture;
    private final ElkNode root;
    private final List<ElkNode> nodes = new ArrayList<>();
    private final List<ElkEdge> edges = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();

    Drawing(Picture picture) {
        this.picture = picture;
        // This registers the kinds of option values, which the layout copies.
        LayoutMetaDataService.getInstance();
        root = ElkGraphUtil.createGraph();
        root.setProperty(CoreOptions.DIRECTION, Direction.RIGHT);
        root.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 8.0);
        root.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 4.0);
        if (picture.arrows().size() <= MANY_ARROWS) {
            root.setProperty(LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.NETWORK_SIMPLEX);
        }
        root.setProperty(CoreOptions.EDGE_ROUTING, EdgeRouting.POLYLINE);
        // States are numbered by their distance from the start, so this keeps runs going from left to right.
        root.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.MODEL_ORDER);
        root.setProperty(LayeredOptions.THOROUGHNESS, picture.arrows().size() > MANY_ARROWS ? 1 : 7);
        while (nodes.size() < picture.states().size()) {
            ElkNode node = ElkGraphUtil.createNode(root);
            node.setDimensions(2 * RADIUS, 2 * RADIUS);
            nodes.add(node);
        }
        for (Picture.Arrow arrow : picture.arrows()) {
            ElkEdge edge = ElkGraphUtil.createSimpleEdge(nodes.get(arrow.source()), nodes.get(arrow.target()));
            ElkLabel label = ElkGraphUtil.createLabel(Words.cut(arrow.label(), LONGEST_LABEL), edge);
            label.setDimensions(CHARACTER * label.getText().length(), LINE);
            edges.add(edge);
        }
        new LayeredLayoutProvider().layout(root, new BasicProgressMonitor() {
            @Override
            public boolean isCanceled() {
                return Thread.currentThread().isInterrupted();
            }
        });
        DeepStack.checkInterrupt();
    }

    private void add(String format, Object... values) {
        text.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    String svg() {
        add(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$.0f\" height=\"%2$.0f\" viewBox=\"0 0 %1$.0f %2$.0f\" font-family=\"monospace\" font-size=\"12\">",
                root.getWidth(), root.getHeight());
        add("<title>%s</title>", Quoting.xml(picture.title()));
        add(
                "<defs><marker id=\"head\" viewBox=\"0 0 10 10\" refX=\"10\" refY=\"5\" markerWidth=\"8\" markerHeight=\"8\" markerUnits=\"userSpaceOnUse\" orient=\"auto\">");
        add(
                "<path d=\"M0,1L10,5L0,9z\" fill=\"#556\"/></marker></defs><rect width=\"%.0f\" height=\"%.0f\" fill=\"#fff\"/>",
                root.getWidth(), root.getHeight());
        for (int i = 0; i < edges.size(); i++) {
            arrow(i);
        }
        BitSet moving = new BitSet();
        picture.arrows().forEach(arrow -> moving.set(arrow.source()));
        for (int state = 0; state < nodes.size(); state++) {
            double x = nodes.get(state).getX() + RADIUS;
            double y = nodes.get(state).getY() + RADIUS;
            add("<g class=\"state\" id=\"state-%d\"><title>%s</title>", state, Quoting.xml(picture.summary(state)));
            add(
                    "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.0f\" fill=\"%s\" stroke=\"#334\" stroke-width=\"%d\"/>",
                    x, y, RADIUS, moving.get(state) ? "#e8eefc" : "#fbd9d5", state == 0 ? 3 : 1);
            add("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\">%d</text></g>", x, y + 4, state);
        }
        add("</svg>");
        return text.toString();
    }

    private void arrow(int index) {
        Picture.Arrow arrow = picture.arrows().get(index);
        ElkEdgeSection section = edges.get(index).getSections().get(0);
        ElkLabel label = edges.get(index).getLabels().get(0);
        StringBuilder points = new StringBuilder(rim(arrow.source(), section.getStartX(), section.getStartY()));
        section.getBendPoints().forEach(bend -> points.append(' ').append(point(bend.getX(), bend.getY())));
        points.append(' ').append(rim(arrow.target(), section.getEndX(), section.getEndY()));
        add(
                "<g class=\"edge\" id=\"edge-%d\"><title>%s</title>",
                index, Quoting.xml((arrow.label() + " " + arrow.detail()).strip()));
        add(
                "<polyline points=\"%s\" fill=\"none\" stroke=\"#778\" stroke-linejoin=\"round\" marker-end=\"url(#head)\"%s/>",
                points, arrow.isHidden() ? " stroke-dasharray=\"4 3\"" : "");
        add(
                "<text x=\"%.1f\" y=\"%.1f\" fill=\"%s\">%s</text></g>",
                label.getX(),
                label.getY() + LINE - 4,
                arrow.isHidden() ? "#778" : "#113",
                Quoting.xml(label.getText()));
    }

    /** The layout ends an edge at a square, and the state is a circle within it. */
    private String rim(int state, double x, double y) {
        double centreX = nodes.get(state).getX() + RADIUS;
        double centreY = nodes.get(state).getY() + RADIUS;
        double scale = RADIUS / Math.hypot(x - centreX, y - centreY);
        return point(centreX + (x - centreX) * scale, centreY + (y - centreY) * scale);
    }

    private static String point(double x, double y) {
        return String.format(Locale.ROOT, "%.1f,%.1f", x, y);
    }
}
