package weft.recover.pdf;

import java.util.ArrayList;
import java.util.List;
import weft.recover.pdf.file.Budget;
import weft.recover.pdf.file.Budget.Limit;

/**
 * What is read from top to bottom before the eye goes up again: a column, with the full-width matter that is drawn along with it.
 * A gutter alone does not make one, as code with comments beside it has that too. But such code is drawn line by line, and
 * columns one after the other.
 *
 * @param edge the left end of the column proper
 * @param top its first baseline
 * @param rows in the order of drawing
 */
record Column(double edge, double top, List<DraftLine> rows) {
    /** As a share of the page's width. A table's column of line numbers is narrower. */
    private static final double NARROWEST = 0.2;

    /** The share of a column's lines that must keep out of the next. */
    private static final double WITHIN = 0.7;

    static List<Column> of(List<DraftLine> rows, double pageWidth, Budget budget) {
        List<Column> columns = new ArrayList<>(
                List.of(new Column(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, new ArrayList<>())));
        for (int i = 0; i < rows.size(); i++) {
            DraftLine row = rows.get(i);
            List<DraftLine> before = columns.get(columns.size() - 1).rows();
            if (i > 0 && row.baseline < rows.get(i - 1).baseline - 0.9 * row.size && row.left > rows.get(i - 1).left) {
                budget.spend(Limit.COMPARISONS, rows.size());
                double bottom = rows.get(i - 1).baseline;
                double edge = edge(rows.subList(i, rows.size()), bottom);
                List<DraftLine> beside = before.stream()
                        .filter(each -> each.baseline > row.baseline - row.size && each.baseline <= bottom)
                        .toList();
                if (beside.stream().filter(each -> each.right < edge).count() >= WITHIN * beside.size()
                        && beside.stream().anyMatch(each -> each.left < edge - NARROWEST * pageWidth)) {
                    columns.add(new Column(edge, row.baseline, new ArrayList<>()));
                }
            }
            columns.get(columns.size() - 1).rows().add(row);
        }
        return columns;
    }

    /** The left end of the first rows, as long as they stay between the first one and the bottom. */
    private static double edge(List<DraftLine> rows, double bottom) {
        DraftLine first = rows.get(0);
        double edge = first.left;
        for (DraftLine row : rows) {
            if (row.baseline > bottom + row.size / 2 || row.baseline < first.baseline - 2 * row.size) {
                break;
            }
            edge = Math.min(edge, row.left);
        }
        return edge;
    }

    /** Whether a rule is in the column proper, or below its top and in what follows it. */
    boolean holds(Rectangle rule, double size) {
        if (rule.left() > edge - 3 * size) {
            return rule.top() > top - 5 * size;
        }
        return rule.top() > top
                && (rule.right() - edge > 0.7 * (edge - rule.left())
                        || rows.stream()
                                .anyMatch(row ->
                                        row.left < edge - 3 * size && row.right > edge && row.baseline < rule.top()));
    }
}
