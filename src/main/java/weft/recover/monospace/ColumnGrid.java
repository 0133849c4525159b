package weft.recover.monospace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Columns of equal width. Either each character fills one, or, as LaTeX's {@code listings} has it, each word or run of
 * punctuation is spread evenly over as many columns as it has characters, whatever its font.
 *
 * @param pitch the width of a column
 */
record ColumnGrid(double pitch) {
    /** How far a glyph may be from its place, in columns: as pdfTeX puts it, and as a driver does that rounds to pixels. */
    private static final double EXACT = 0.012;

    private static final double ROUNDED = 0.14;

    private static final int LONGEST_TOKEN = 48;
    private static final int MOST_READINGS = 6;
    private static final int SAMPLE_LINES = 8;
    private static final int MOST_GRIDS = 6;

    /**
     * Imprints on a grid.
     *
     * @param left where column 0 starts
     * @param columns one for each imprint; a symbol has the column that its centre is in or at the end of
     * @param right where the last column ends
     */
    record Fit(double left, List<Integer> columns, double right) {}

    /** The grids that the words of a document suggest, the most common first. */
    static List<ColumnGrid> suggestedBy(List<ImprintLine> lines) {
        double[] pitches = lines.stream()
                .flatMapToDouble(line -> pitches(line.ink()))
                .filter(pitch -> pitch > 1)
                .sorted()
                .toArray();
        List<double[]> clusters = new ArrayList<>();
        for (int from = 0, to = 0; from < pitches.length; from = to) {
            while (to < pitches.length && pitches[to] < 1.012 * pitches[from]) {
                to++;
            }
            clusters.add(Arrays.copyOfRange(pitches, from, to));
        }
        return clusters.stream()
                .sorted(Comparator.comparingInt(cluster -> -cluster.length))
                .limit(MOST_GRIDS)
                .map(cluster -> new ColumnGrid(cluster[cluster.length / 2]))
                .toList();
    }

    /** Whether some word of a proportional font is spread out as it would be on this grid. */
    boolean spreadsWordIn(List<Imprint> imprints) {
        List<Imprint> proportional =
                imprints.stream().filter(each -> !each.isMonospaced()).toList();
        return pitches(proportional).anyMatch(each -> Math.abs(each / pitch - 1) < 0.025);
    }

    /** One for each word whose letters are evenly spaced, and either monospaced or apart. */
    private static DoubleStream pitches(List<Imprint> imprints) {
        DoubleStream.Builder pitches = DoubleStream.builder();
        for (int from = 0, to = 1; from + 1 < imprints.size(); from = Math.max(from + 1, to - 1)) {
            double gap = imprints.get(from + 1).x() - imprints.get(from).right();
            to = from + 1;
            while (to < imprints.size()
                    && imprints.get(to - 1).isLetter()
                    && imprints.get(to).isLetter()
                    && Math.abs(imprints.get(to).x() - imprints.get(to - 1).right() - gap) < 0.13) {
                to++;
            }
            Imprint first = imprints.get(from);
            if (to - from >= 4 && gap < 0.3 * first.size() && (first.isMonospaced() || Math.abs(gap) > 0.2)) {
                List<Imprint> word = imprints.subList(from, to);
                double span = imprints.get(to - 1).right() - first.x();
                pitches.add((span + 2 * (span - width(word)) / (word.size() - 1)) / word.size());
            }
        }
        return pitches.build();
    }

    /** The grid that most of the imprints fit, measured over the whole length of their lines. */
    static ColumnGrid of(List<ImprintLine> lines, List<ColumnGrid> suggested) {
        List<List<Imprint>> inks = lines.stream().map(ImprintLine::ink).toList();
        Stream<ColumnGrid> natural = inks.stream()
                .flatMap(List::stream)
                .filter(imprint -> imprint.isMonospaced() && imprint.width() > 1)
                .limit(1)
                .map(imprint -> new ColumnGrid(imprint.width()));
        List<List<Imprint>> sample = IntStream.iterate(0, i -> i < inks.size(), i -> i + 1 + inks.size() / SAMPLE_LINES)
                .mapToObj(inks::get)
                .toList();
        return Stream.concat(natural, suggested.stream())
                .map(grid -> grid.measure(sample))
                .max(Comparator.comparingInt(Measure::imprints))
                .map(best -> best.grid().measure(inks).grid())
                .orElse(new ColumnGrid(Math.max(1, 0.6 * lines.get(0).size())));
    }

    /** How many imprints fit a grid, and the pitch that they really have. */
    private record Measure(int imprints, ColumnGrid grid) {}

    private Measure measure(List<List<Imprint>> lines) {
        double width = 0;
        int columns = 0;
        int imprints = 0;
        for (List<Imprint> line : lines) {
            Fit fit = fit(line).orElse(null);
            if (fit != null) {
                width += fit.right() - fit.left();
                columns += fit.columns().get(line.size() - 1) + 1;
                imprints += line.size();
            }
        }
        return new Measure(imprints, columns > 20 ? new ColumnGrid(width / columns) : this);
    }

    /** Empty if the imprints are not on this grid, wherever it starts. */
    Optional<Fit> fit(List<Imprint> imprints) {
        return fit(imprints, EXACT).or(() -> fit(imprints, ROUNDED));
    }

    private Optional<Fit> fit(List<Imprint> imprints, double tolerance) {
        int first = 0;
        while (first < imprints.size() && imprints.get(first).isSymbol()) {
            first++;
        }
        // Nothing says which reading of the first token is right but the tokens after it.
        List<Double> tried = new ArrayList<>();
        for (int end = first == imprints.size() ? first : reach(imprints, first);
                end > first && tried.size() < MOST_READINGS;
                end--) {
            for (Spread spread : Spread.values()) {
                double left = start(imprints, first, end, spread, tolerance);
                if (!Double.isNaN(left) && tried.stream().noneMatch(each -> Math.abs(each - left) < 0.03 * pitch)) {
                    tried.add(left);
                    Optional<Fit> fit = fitFrom(left, imprints, tolerance);
                    if (fit.isPresent()) {
                        return fit;
                    }
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Fit> fitFrom(double guess, List<Imprint> imprints, double tolerance) {
        int[] columns = new int[imprints.size()];
        // The start of column 0 as each token has it. Only neighbours are compared, so that errors do not add up.
        List<Double> origins = new ArrayList<>();
        double origin = guess;
        for (int at = 0, next = 0; at < imprints.size(); ) {
            if (imprints.get(at).isSymbol()) {
                at++;
                continue;
            }
            Stretch token = tokenAt(imprints, at, origin, tolerance);
            if (token == null || columns(token.left() - origin) < next) {
                return Optional.empty();
            }
            next = columns(token.left() - origin);
            origin += (token.left() - next * pitch - origin) / 2;
            origins.add(origin);
            for (int i = 0; i < token.length(); i++) {
                columns[at++] = next++;
            }
        }
        double left = origins.size() < 3
                ? origins.get(0)
                : origins.stream().limit(3).sorted().toList().get(1);
        for (int i = 0; i < imprints.size(); i++) {
            if (imprints.get(i).isSymbol()) {
                columns[i] = (int) Math.floor((imprints.get(i).centre() - left) / pitch - 0.25);
            }
        }
        int first = columns[0];
        double right = origin + (columns[imprints.size() - 1] + 1) * pitch;
        return Optional.of(new Fit(
                left + first * pitch,
                IntStream.of(columns).mapToObj(column -> column - first).toList(),
                right));
    }

    /** Imprints in adjacent columns, the first of which starts at {@code left}. */
    private record Stretch(int length, double left) {}

    /**
     * How the free space of a token is shared. {@code listings} puts something invisible before a character that could end a
     * ligature, which takes a share of its own, and stays with the word before if it follows one.
     */
    private enum Spread {
        EVEN,
        AFTER_BLANK,
        AFTER_WORD,
        BEFORE_PUNCTUATION;

        int sharesBefore(List<Imprint> imprints, int from, int at) {
            boolean mayHaveTwo = this == AFTER_BLANK || (this == AFTER_WORD && at > from);
            return mayHaveTwo && endsLigatures(imprints.get(at)) ? 2 : 1;
        }

        int sharesAfter(List<Imprint> imprints, int end) {
            return this == BEFORE_PUNCTUATION && (end == imprints.size() || endsLigatures(imprints.get(end))) ? 2 : 1;
        }

        private static boolean endsLigatures(Imprint imprint) {
            return "`<>,'-".indexOf(imprint.text().charAt(0)) >= 0;
        }
    }

    /** Where a token ends at the latest. */
    private int reach(List<Imprint> imprints, int at) {
        int end = at + 1;
        while (end < Math.min(imprints.size(), at + LONGEST_TOKEN)
                && !imprints.get(end).isSymbol()
                && imprints.get(end).x() - imprints.get(end - 1).right() < 0.9 * pitch) {
            end++;
        }
        return end;
    }

    /** The longest one that lines up with the origin, in the reading that does so best. */
    private @Nullable Stretch tokenAt(List<Imprint> imprints, int at, double origin, double tolerance) {
        for (int end = reach(imprints, at); end > at; end--) {
            double best = Double.NaN;
            for (Spread spread : Spread.values()) {
                double left = start(imprints, at, end, spread, tolerance);
                if (isWhole(left - origin, Math.max(0.05, tolerance))
                        && !(error(best - origin) <= error(left - origin))) {
                    best = left;
                }
            }
            if (!Double.isNaN(best)) {
                return new Stretch(end - at, best);
            }
        }
        Imprint imprint = imprints.get(at);
        double distance = imprint.centre() - pitch / 2 - origin;
        double play = Math.abs(pitch - imprint.width()) / 2 / pitch;
        return tolerance == ROUNDED && imprint.isMonospaced() && play < 0.15 && isWhole(distance, play + tolerance)
                ? new Stretch(1, origin + columns(distance) * pitch)
                : null;
    }

    /** Where the first column of a token starts; NaN if its imprints are not spread in this way. */
    private double start(List<Imprint> imprints, int from, int end, Spread spread, double tolerance) {
        // Within a token, one gap is as wide as the next, or twice or half as wide.
        if (end - from > 2) {
            double one =
                    Math.abs(imprints.get(end - 1).x() - imprints.get(end - 2).right());
            double other =
                    Math.abs(imprints.get(from + 1).x() - imprints.get(from).right());
            if (Math.max(one, other) > 2 * Math.min(one, other) + 3 * tolerance * pitch) {
                return Double.NaN;
            }
        }
        int shares = spread.sharesAfter(imprints, end);
        for (int i = from; i < end; i++) {
            shares += spread.sharesBefore(imprints, from, i);
        }
        double share = ((end - from) * pitch - width(imprints.subList(from, end))) / shares;
        double x = 0;
        // Each imprint says where the token starts.
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = from; i < end; i++) {
            x += spread.sharesBefore(imprints, from, i) * share;
            least = Math.min(least, imprints.get(i).x() - x);
            most = Math.max(most, imprints.get(i).x() - x);
            if (most - least > tolerance * pitch) {
                return Double.NaN;
            }
            x += imprints.get(i).width();
        }
        return (least + most) / 2;
    }

    private double error(double distance) {
        return Math.abs(distance / pitch - Math.rint(distance / pitch));
    }

    /** Whether a distance is a whole number of columns, give or take a fraction of one. */
    boolean isWhole(double distance, double fraction) {
        return error(distance) <= fraction;
    }

    int columns(double distance) {
        return (int) Math.round(distance / pitch);
    }

    private static double width(List<Imprint> imprints) {
        double width = 0;
        for (Imprint imprint : imprints) {
            width += imprint.width();
        }
        return width;
    }
}
