package weft.recover.pdf.file;

import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import weft.source.Source;

/** Tells which of TeX's fonts a nameless font of bitmaps is, by the measures of its glyphs. */
final class ComputerModern {
    /** The sizes, in points, to which LaTeX scales a font that was designed for ten. */
    private static final double[] SCALED = {8, 9, 10, 10.95, 12};

    /** In pixels. */
    private static final double TOLERANCE = 3;

    private static final List<Design> DESIGNS = Source.resource(
                    ComputerModern.class, "computer-modern.txt", "the table of fonts")
            .text()
            .lines()
            .filter(line -> !line.startsWith("#"))
            .map(ComputerModern::design)
            .toList();

    /** In pixels: how far a glyph moves the pen, and the size of its ink. */
    record Measures(int code, double advance, double width, double height) {}

    /**
     * @param em in pixels
     * @param error the sum of the squares of the differences, in pixels
     */
    record Match(String family, int size, double em, double error) {
        String name() {
            return family + size;
        }
    }

    /** @param table three measures for each code, in hundredths of an em and two hexadecimal digits */
    private record Design(String family, int size, String table) {
        /** At the usual resolutions. */
        DoubleStream ems() {
            return (size == 10 ? DoubleStream.of(SCALED) : DoubleStream.of(size))
                    .flatMap(points -> DoubleStream.of(300, 600, 1200).map(dots -> points * dots / 72.27));
        }

        /** Infinite if any glyph is out of tolerance. */
        double error(List<Measures> glyphs, double em) {
            double squares = 0;
            for (Measures glyph : glyphs) {
                double[] found = {glyph.advance(), glyph.width(), glyph.height()};
                for (int i = 0; i < found.length; i++) {
                    int at = 3 * glyph.code() + i;
                    double off = at < table.length() / 2
                            ? found[i] - HexFormat.fromHexDigits(table, 2 * at, 2 * at + 2) * em / 100
                            : Double.POSITIVE_INFINITY;
                    squares += Math.abs(off) <= TOLERANCE + em / 40 ? off * off : Double.POSITIVE_INFINITY;
                }
            }
            return squares;
        }
    }

    private ComputerModern() {}

    /**
     * Nothing, unless one family fits clearly best.
     *
     * @param em in pixels, if the file says
     */
    static Optional<Match> match(List<Measures> glyphs, OptionalDouble em) {
        List<Match> fits = DESIGNS.stream()
                .flatMap(design -> design.ems()
                        .filter(each -> Math.abs(each / em.orElse(each) - 1) < 0.02)
                        .mapToObj(each -> new Match(design.family(), design.size(), each, design.error(glyphs, each))))
                .filter(match -> Double.isFinite(match.error()))
                .sorted(Comparator.comparingDouble(Match::error))
                .toList();
        return fits.stream()
                .findFirst()
                .filter(best -> fits.stream()
                        .allMatch(other ->
                                other.family().equals(best.family()) || other.error() > 1.1 * best.error() + 2));
    }

    private static Design design(String line) {
        String[] parts = line.split(" ", 3);
        return new Design(parts[0], Integer.parseInt(parts[1]), parts[2]);
    }
}
