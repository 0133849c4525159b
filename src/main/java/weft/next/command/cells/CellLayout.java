package weft.next.command.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import weft.term.TermStore;
import weft.term.Values;

/**
 * How the variables are split into cells, after the shape of one state. The cells that are not split further are the slots of a
 * coded state. Those under the same key lie together, as they tend to be one process's and to change together.
 */
final class CellLayout {
    static final int MOST_SLOTS = 128;

    private static final int DEEPEST = 3;

    /**
     * A variable, or an entry of a cell.
     *
     * @param example its value in the state that gave the shape
     * @param entries in the order of their keys, if it is split
     * @param slots those at and beneath it
     */
    @SuppressWarnings("ArrayRecordComponent") // Cells are never compared, and are read for every state.
    record Cell(int number, int example, Cell[] entries, IntArrayList slots) {
        boolean isSplit() {
            return entries.length > 0;
        }
    }

    final Values values;
    final List<Cell> cells = new ArrayList<>();
    final Cell[] variables;

    /** For each slot, the variable that it is part of. */
    final int[] variableOf;

    private int width;

    private CellLayout(Values values, int[] state, int[] depths) {
        this.values = values;
        this.variables = new Cell[state.length];
        Arrays.setAll(variables, i -> cell(state[i], depths[i]));
        Map<Integer, List<Cell>> byKey = new LinkedHashMap<>();
        for (Cell variable : variables) {
            if (!variable.isSplit()) {
                place(variable);
            }
            for (int i = 0; i < variable.entries.length; i++) {
                byKey.computeIfAbsent(values.keyAt(variable.example, i), key -> new ArrayList<>())
                        .add(variable.entries[i]);
            }
        }
        byKey.values().forEach(together -> together.forEach(this::place));
        // A cell comes after its entries.
        for (Cell cell : cells) {
            for (Cell entry : cell.entries) {
                cell.slots.addAll(entry.slots);
            }
        }
        this.variableOf = new int[width];
        for (int i = 0; i < variables.length; i++) {
            for (int slot : variables[i].slots.toArray()) {
                variableOf[slot] = i;
            }
        }
    }

    /** Splits as deep as is wanted, but splits the largest variables less deep until the slots are few. */
    static CellLayout of(Values values, int[] state, IntUnaryOperator wanted) {
        int[] depths = new int[state.length];
        Arrays.setAll(depths, i -> Math.min(DEEPEST, wanted.applyAsInt(i)));
        while (true) {
            CellLayout layout = new CellLayout(values, state, depths);
            int largest = 0;
            for (int i = 0; i < state.length; i++) {
                largest = layout.variables[i].slots.size() > layout.variables[largest].slots.size() ? i : largest;
            }
            if (layout.width <= MOST_SLOTS || layout.width == state.length) {
                return layout;
            }
            depths[largest]--;
        }
    }

    private Cell cell(int value, int depth) {
        Cell[] entries = new Cell[depth > 0 && values.isFunction(value) ? values.size(value) : 0];
        Arrays.setAll(entries, i -> cell(values.valueAt(value, i), depth - 1));
        Cell cell = new Cell(cells.size(), value, entries, new IntArrayList());
        cells.add(cell);
        return cell;
    }

    private void place(Cell cell) {
        if (!cell.isSplit()) {
            cell.slots.add(width++);
        }
        for (Cell entry : cell.entries) {
            place(entry);
        }
    }

    int width() {
        return width;
    }

    /** Whether a value has the domain of a cell that is split. */
    boolean fits(Cell cell, int value) {
        TermStore store = values.store;
        return values.isTuple(cell.example)
                ? values.isTuple(value) && store.arity(value) == cell.entries.length
                : values.isFunction(value)
                        && !values.isTuple(value)
                        && store.argument(value, 0) == store.argument(cell.example, 0);
    }
}
