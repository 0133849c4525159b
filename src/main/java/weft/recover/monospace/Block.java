package weft.recover.monospace;

import java.util.List;
import java.util.Objects;

/**
 * Evenly spaced lines of code in one column of a page.
 *
 * @param leading the distance from one line to the next
 * @param isSure false if the lines are code only if they continue a listing
 * @param above the lines between it and the block before it, or the top of its column
 * @param below those up to the next block, or the foot of its column
 */
record Block(
        List<ImprintLine> lines, double leading, boolean isSure, List<ImprintLine> above, List<ImprintLine> below) {
    int page() {
        return lines.get(0).printed().page();
    }

    int column() {
        return lines.get(0).printed().column();
    }

    /** The median size of its type; 0 if all its lines are blank. */
    double size() {
        double[] sizes =
                filled().stream().mapToDouble(ImprintLine::size).sorted().toArray();
        return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
    }

    List<ImprintLine> filled() {
        return lines.stream().filter(line -> !line.isEmpty()).toList();
    }

    List<ImprintLine.Numeral> numbers() {
        return lines.stream().map(ImprintLine::number).filter(Objects::nonNull).toList();
    }
}
