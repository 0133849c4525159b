package weft.recover.monospace;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.recover.pdf.PrintedLine;

/** Follows a listing from the foot of a column to the top of the next, past the floats between. */
final class Chains {
    private static final Pattern CAPTION =
            Pattern.compile("(Fig(ure|\\.)|Table|Listing|Algorithm) ?[\\dIVX][\\d.IVX]*([:.].*| [A-Z].*|)");

    private Chains() {}

    /** The blocks of each listing. */
    static List<List<Block>> of(List<ImprintLine> lines, List<ColumnGrid> grids) {
        List<List<Block>> chains = new ArrayList<>();
        // The listing that reached the foot of the column before.
        List<Block> open = null;
        for (int from = 0, to = 0; from < lines.size(); from = to) {
            PrintedLine top = lines.get(from).printed();
            while (to < lines.size()
                    && lines.get(to).printed().page() == top.page()
                    && lines.get(to).printed().column() == top.column()) {
                to++;
            }
            List<Block> column = Blocks.in(lines.subList(from, to), grids);
            Block rest = open == null ? null : restOf(open, column);
            List<Block> next = null;
            for (Block block : column) {
                List<Block> chain = block.equals(rest) && open != null ? open : new ArrayList<>();
                if (chain.isEmpty()) {
                    chains.add(chain);
                }
                chain.add(block);
                if (!hasCaptionBelow(block)) {
                    next = block.below().isEmpty() || isFloat(block.below()) ? chain : null;
                } else if (!isFloat(block.below())) {
                    next = null;
                }
            }
            open = next;
        }
        return chains.stream()
                .filter(chain -> chain.stream().anyMatch(Block::isSure))
                .toList();
    }

    /** The block that continues a listing at the top of a column, or below the floats there. */
    private static @Nullable Block restOf(List<Block> listing, List<Block> column) {
        Block last = listing.get(listing.size() - 1);
        List<ImprintLine> before = last.filled();
        if (!before.isEmpty() && before.get(before.size() - 1).words().startsWith("====")) {
            return null;
        }
        for (int i = 0; i < column.size(); i++) {
            Block block = column.get(i);
            boolean isCaptioned = (endsInCaption(block.above(), "Listing", "Algorithm") && i == 0)
                    || (i + 1 < column.size() && isFloat(block.below()) && hasCaptionBelow(block));
            if (!isCaptioned) {
                return (block.above().isEmpty() || isFloat(block.above())) && continues(listing, block) ? block : null;
            }
        }
        return null;
    }

    private static boolean continues(List<Block> listing, Block block) {
        Block last = listing.get(listing.size() - 1);
        List<ImprintLine.Numeral> before = last.numbers();
        List<ImprintLine.Numeral> after = block.numbers();
        if (!before.isEmpty() && !after.isEmpty()) {
            return after.get(0).value() > before.get(before.size() - 1).value();
        }
        if (block.page() == last.page()) {
            // Listings that start level with each other, below other text, stand side by side.
            PrintedLine start = listing.get(0).lines().get(0).printed();
            boolean isLevel = Math.abs(start.baseline() - block.lines().get(0).baseline()) < 2 * block.leading();
            if (block.column() <= last.column() || (listing.size() == 1 && isLevel && start.number() > 1)) {
                return false;
            }
        }
        List<ImprintLine> filled = block.filled();
        return (last.size() == 0 || block.size() == 0 || Math.abs(last.size() - block.size()) < 0.2)
                && (filled.isEmpty() || !MonospacedListings.starts(filled.get(0).words()))
                && (after.isEmpty() || after.get(0).value() > 1);
    }

    private static boolean hasCaptionBelow(Block block) {
        double end = block.lines().get(block.lines().size() - 1).baseline();
        return block.below().stream()
                .limit(1)
                .anyMatch(line -> isCaption(line) && line.baseline() - end < 4 * line.size());
    }

    /** Whether the lines end in a caption, of up to three lines. */
    private static boolean isFloat(List<ImprintLine> lines) {
        return endsInCaption(lines, "");
    }

    private static boolean endsInCaption(List<ImprintLine> lines, String... kinds) {
        for (int i = lines.size() - 1; i >= Math.max(0, lines.size() - 3); i--) {
            ImprintLine line = lines.get(i);
            if (isCaption(line)) {
                return Stream.of(kinds).anyMatch(line.words()::startsWith);
            }
            if (i > 0 && line.baseline() - lines.get(i - 1).baseline() > 1.5 * line.size()) {
                break;
            }
        }
        return false;
    }

    private static boolean isCaption(ImprintLine line) {
        return CAPTION.matcher(line.words()).matches();
    }
}
