package weft.next.command.cells;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import weft.next.StateCoder;
import weft.next.command.cells.CellLayout.Cell;
import weft.term.Values;

/**
 * Splits states into slots and joins them again, for one thread. A state that has another shape than the layout's is a misfit:
 * it lies whole in the first slot, and the others hold a mark.
 */
final class CellCoder implements StateCoder {
    private final CellLayout layout;
    private final Values values;
    private final int mark;
    private final int[] encoded;
    private final int[] decoded;

    /** For each cell that is split, the value that was last joined and its arguments. States in a row share most of them. */
    private final int[] joined;

    private final int[][] arguments;

    CellCoder(CellSystem system) {
        this.layout = system.layout;
        this.values = layout.values;
        this.mark = system.source.program().hole();
        this.encoded = new int[layout.width()];
        this.decoded = new int[layout.variables.length];
        this.joined = new int[layout.cells.size()];
        this.arguments = new int[layout.cells.size()][];
        for (Cell cell : layout.cells) {
            joined[cell.number()] = cell.example();
            arguments[cell.number()] = cell.isSplit() ? values.store.arguments(cell.example()) : new int[0];
        }
    }

    boolean isMisfit(int[] code) {
        return code[code.length - 1] == mark;
    }

    @Override
    public int[] encode(int[] state) {
        if (encodeIfFitting(state) == null) {
            Arrays.fill(encoded, mark);
            encoded[0] = values.tuple(state);
        }
        return encoded;
    }

    int @Nullable [] encodeIfFitting(int[] state) {
        for (int i = 0; i < state.length; i++) {
            if (!split(layout.variables[i], state[i])) {
                return null;
            }
        }
        return encoded;
    }

    private boolean split(Cell cell, int value) {
        if (!cell.isSplit()) {
            encoded[cell.slots().get(0)] = value;
            return true;
        }
        boolean fits = layout.fits(cell, value);
        for (int i = 0; fits && i < cell.entries().length; i++) {
            fits = split(cell.entries()[i], values.valueAt(value, i));
        }
        return fits;
    }

    /** Adds each slot in which two values of a cell differ, and its new value. False if the new one does not fit. */
    boolean addChanges(Cell cell, int before, int after, IntArrayList changes) {
        if (!cell.isSplit()) {
            changes.add(cell.slots().get(0));
            changes.add(after);
            return true;
        }
        boolean fits = layout.fits(cell, after);
        for (int i = 0; fits && i < cell.entries().length; i++) {
            int old = values.valueAt(before, i);
            int entry = values.valueAt(after, i);
            fits = entry == old || addChanges(cell.entries()[i], old, entry, changes);
        }
        return fits;
    }

    @Override
    public int[] decode(int[] code) {
        if (isMisfit(code)) {
            values.store.copyArguments(code[0], decoded, 0);
            return decoded;
        }
        for (int i = 0; i < decoded.length; i++) {
            decoded[i] = join(layout.variables[i], code);
        }
        return decoded;
    }

    /** The value of a cell in a coded state that fits. */
    int join(Cell cell, int[] code) {
        if (!cell.isSplit()) {
            return code[cell.slots().get(0)];
        }
        int[] row = arguments[cell.number()];
        int difference = 0;
        for (int i = 0, at = row.length - cell.entries().length; at < row.length; i++, at++) {
            int entry = join(cell.entries()[i], code);
            difference |= entry ^ row[at];
            row[at] = entry;
        }
        if (difference != 0) {
            joined[cell.number()] = values.store.term(values.store.symbol(cell.example()), row);
        }
        return joined[cell.number()];
    }
}
