package weft.recover.pdf;

import java.awt.geom.Point2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.contentstream.PDFGraphicsStreamEngine;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDSimpleFont;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;
import weft.source.Refusal;

/** Reads a PDF. */
public final class PdfFile {
    private PdfFile() {}

    /** The lines of all pages in the order of reading. */
    public static List<PrintedLine> lines(String name, byte[] bytes) {
        List<PrintedLine> lines = new ArrayList<>();
        try (PDDocument document = Loader.loadPDF(bytes)) {
            int number = 0;
            for (PDPage page : document.getPages()) {
                Engine engine = new Engine(page);
                engine.processPage(page);
                lines.addAll(Lines.of(new Page(
                        ++number, page.getCropBox().getWidth(), engine.top, engine.glyphs, engine.rectangles)));
            }
        } catch (IOException e) {
            throw new Refusal(name + " is a damaged PDF");
        }
        return lines;
    }

    private static final class Engine extends PDFGraphicsStreamEngine {
        final List<Glyph> glyphs = new ArrayList<>();
        final List<Rectangle> rectangles = new ArrayList<>();
        final List<double[]> path = new ArrayList<>();
        final double top;
        Point2D at = new Point2D.Float();

        Engine(PDPage page) {
            super(page);
            top = page.getCropBox().getUpperRightY();
        }

        @Override
        protected void showGlyph(Matrix m, PDFont font, int code, Vector displacement) {
            String name = Objects.requireNonNullElse(font.getName(), "").replaceFirst("^[A-Z]{6}\\+", "");
            String glyph = font instanceof PDSimpleFont simple && simple.getEncoding() != null
                    ? simple.getEncoding().getName(code)
                    : "";
            glyphs.add(new Glyph(
                    new Font(name, name.matches("(?i).*(TT\\d|mono|courier).*")),
                    code,
                    glyph.equals(".notdef") ? "" : glyph,
                    Objects.requireNonNullElse(font.toUnicode(code), ""),
                    m.getTranslateX(),
                    top - m.getTranslateY(),
                    displacement.getX() * m.getScalingFactorX(),
                    m.getScalingFactorY()));
        }

        private void paint(PDColor color, double half) {
            float[] parts = color.getComponents();
            double brightness = parts.length == 0 ? 0 : parts.length == 4 ? 1 - parts[3] : parts[0];
            for (double[] box : path) {
                double dx = box[1] == box[3] ? 0 : half;
                double dy = box[0] == box[2] ? 0 : half;
                rectangles.add(new Rectangle(
                        Math.min(box[0], box[2]) - dx,
                        top - Math.max(box[1], box[3]) - dy,
                        Math.max(box[0], box[2]) + dx,
                        top - Math.min(box[1], box[3]) + dy,
                        brightness));
            }
            path.clear();
        }

        @Override
        public void appendRectangle(Point2D a, Point2D b, Point2D c, Point2D d) {
            path.add(new double[] {a.getX(), a.getY(), c.getX(), c.getY()});
        }

        @Override
        public void drawImage(PDImage image) {
            if (image.isStencil()) {
                Matrix m = getGraphicsState().getCurrentTransformationMatrix();
                appendRectangle(m.transformPoint(0, 0), at, m.transformPoint(1, 1), at);
                fillPath(0);
            }
        }

        @Override
        public void clip(int rule) {}

        @Override
        public void moveTo(float x, float y) {
            at = new Point2D.Float(x, y);
        }

        @Override
        public void lineTo(float x, float y) {
            path.add(new double[] {at.getX(), at.getY(), x, y});
            moveTo(x, y);
        }

        @Override
        public void curveTo(float a, float b, float c, float d, float x, float y) {
            moveTo(x, y);
        }

        @Override
        public Point2D getCurrentPoint() {
            return at;
        }

        @Override
        public void closePath() {}

        @Override
        public void endPath() {
            path.clear();
        }

        @Override
        public void strokePath() {
            paint(
                    getGraphicsState().getStrokingColor(),
                    transformWidth(getGraphicsState().getLineWidth()) / 2);
        }

        @Override
        public void fillPath(int rule) {
            paint(getGraphicsState().getNonStrokingColor(), 0);
        }

        @Override
        public void fillAndStrokePath(int rule) {
            fillPath(rule);
        }

        @Override
        public void shadingFill(COSName name) {}
    }
}
