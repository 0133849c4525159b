package weft.recover.pdf;

import static weft.recover.pdf.file.PdfObjects.dictionary;
import static weft.recover.pdf.file.PdfObjects.number;
import static weft.recover.pdf.file.PdfObjects.numbers;
import static weft.recover.pdf.file.PdfObjects.oneOrMany;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNull;
import org.apache.pdfbox.cos.COSString;
import weft.recover.pdf.GraphicsState.Ink;
import weft.recover.pdf.file.Budget;
import weft.recover.pdf.file.Budget.Limit;
import weft.recover.pdf.file.Damage;
import weft.recover.pdf.file.FontDictionary;
import weft.recover.pdf.file.Instructions;

/** Follows the instructions of a page or a form, as chapters 8 and 9 of ISO 32000-1 define them, and draws on a canvas. */
final class Interpreter {
    private static final Set<String> WITHOUT_EFFECT =
            Set.of("ET", "J", "j", "M", "d", "ri", "i", "MP", "DP", "BX", "EX", "d0", "d1");
    private static final double THICKEST_RULE = 1.5;

    /**
     * A stretch of marked content.
     *
     * @param text what its one glyph stands for, or empty
     */
    private record Marked(boolean isHidden, String text) {}

    private final Resources shared;
    private final Budget budget;
    private final Canvas canvas;
    private final COSDictionary named;
    private final int depth;
    private final Deque<GraphicsState> saved = new ArrayDeque<>();
    private final Deque<Marked> marked = new ArrayDeque<>(List.of(new Marked(false, "")));
    private GraphicsState state;
    private DrawnPath path = new DrawnPath();
    private boolean clips;
    private Transform lineStart = Transform.IDENTITY;
    private Transform cursor = Transform.IDENTITY;

    /** @param named the fonts, forms and so on that the instructions name */
    Interpreter(Resources shared, Budget budget, Canvas canvas, COSDictionary named, GraphicsState state, int depth) {
        this.shared = shared;
        this.budget = budget;
        this.canvas = canvas;
        this.named = named;
        this.state = state;
        this.depth = depth;
    }

    void run(List<COSBase> streams) throws IOException {
        budget.check(Limit.NESTING, depth);
        Instructions.read(shared.content(streams), this::follow);
    }

    private void follow(Operator operator, List<COSBase> operands) throws IOException {
        String name = operator.getName();
        if (!operands.isEmpty() && operands.get(0) instanceof COSString && !name.equals("Tj") && !name.equals("'")) {
            throw new Damage("some text lacks its instruction");
        }
        switch (name) {
            case "q" -> {
                budget.check(Limit.NESTING, saved.size() / 10);
                saved.push(state.copy());
            }
            case "Q" -> state = saved.isEmpty() ? state : saved.pop();
            case "cm" -> state.transform = Transform.of(numbers(operands, 6)).then(state.transform);
            case "w" -> state.pen = numbers(operands, 1)[0];
            case "gs" -> set(resource(COSName.EXT_G_STATE, operands));
            case "g", "rg", "k" -> state.fill = state.fill.in("DeviceGray").of(operands);
            case "G", "RG", "K" -> state.stroke = state.stroke.in("DeviceGray").of(operands);
            case "cs" -> state.fill = state.fill.in(colourSpace(operands));
            case "CS" -> state.stroke = state.stroke.in(colourSpace(operands));
            case "sc", "scn" -> state.fill = state.fill.of(operands);
            case "SC", "SCN" -> state.stroke = state.stroke.of(operands);
            case "m", "l" -> build(name, numbers(operands, 2));
            case "re", "v", "y" -> build(name, numbers(operands, 4));
            case "c" -> build(name, numbers(operands, 6));
            case "h" -> build(name, numbers(operands, 0));
            case "W", "W*" -> clips = true;
            case "n", "f", "F", "f*", "S", "s", "B", "B*", "b", "b*" -> paint(name.charAt(0));
            case "sh" -> canvas.background(state.clip);
            case "BI" -> inlineImage(operator);
            case "Do" -> draw(resource(COSName.XOBJECT, operands));
            case "BMC", "BDC" -> mark(operands);
            case "EMC" -> {
                if (marked.size() > 1) {
                    marked.pop();
                }
            }
            default -> followText(name, operands);
        }
    }

    private void followText(String name, List<COSBase> operands) throws IOException {
        switch (name) {
            case "BT" -> startLine(Transform.IDENTITY);
            case "Tm" -> startLine(Transform.of(numbers(operands, 6)));
            case "Td", "TD" -> {
                double[] by = numbers(operands, 2);
                state.leading = name.equals("TD") ? -by[1] : state.leading;
                startLine(Transform.shift(by[0], by[1]).then(lineStart));
            }
            case "T*" -> startLine(Transform.shift(0, -state.leading).then(lineStart));
            case "Tc" -> state.characterSpacing = numbers(operands, 1)[0];
            case "Tw" -> state.wordSpacing = numbers(operands, 1)[0];
            case "Tz" -> state.stretch = numbers(operands, 1)[0] / 100;
            case "TL" -> state.leading = numbers(operands, 1)[0];
            case "Ts" -> state.rise = numbers(operands, 1)[0];
            case "Tr" -> state.renderingMode = (int) numbers(operands, 1)[0];
            case "Tf" -> {
                state.size = number(operand(operands, 1, 2));
                state.typeface = shared.typeface(resource(COSName.FONT, operands.subList(0, 1)));
            }
            case "Tj", "TJ" -> show(operand(operands, 0, 1));
            case "'" -> {
                followText("T*", List.of());
                show(operand(operands, 0, 1));
            }
            case "\"" -> {
                state.wordSpacing = number(operand(operands, 0, 3));
                state.characterSpacing = number(operands.get(1));
                followText("'", operands.subList(2, 3));
            }
            default -> {
                if (!WITHOUT_EFFECT.contains(name)) {
                    throw new Damage("it has an unknown instruction");
                }
            }
        }
    }

    private static COSBase operand(List<COSBase> operands, int index, int count) throws IOException {
        if (operands.size() != count) {
            throw new Damage("an instruction is malformed");
        }
        return operands.get(index);
    }

    private COSDictionary resource(COSName kind, List<COSBase> operands) throws IOException {
        if (operand(operands, 0, 1) instanceof COSName key
                && dictionary(named, kind).getDictionaryObject(key) instanceof COSDictionary found) {
            return found;
        }
        throw new Damage("a resource of the kind " + kind.getName() + " is missing");
    }

    private String colourSpace(List<COSBase> operands) throws IOException {
        COSBase space = operand(operands, 0, 1);
        List<COSBase> defined = oneOrMany(
                space instanceof COSName key
                        ? dictionary(named, COSName.COLORSPACE).getDictionaryObject(key)
                        : null);
        return (defined.isEmpty() ? space : defined.get(0)) instanceof COSName family ? family.getName() : "";
    }

    private void set(COSDictionary parameters) throws IOException {
        state.pen = parameters.getFloat(COSName.LW, (float) state.pen);
        state.fill = state.fill.withOpacity(parameters.getFloat(COSName.CA_NS, (float) state.fill.opacity()));
        state.stroke = state.stroke.withOpacity(parameters.getFloat(COSName.CA, (float) state.stroke.opacity()));
        List<COSBase> font = oneOrMany(parameters.getCOSArray(COSName.FONT));
        if (font.size() == 2 && font.get(0) instanceof COSDictionary face) {
            state.typeface = shared.typeface(face);
            state.size = number(font.get(1));
        }
    }

    private void mark(List<COSBase> operands) throws IOException {
        COSBase last = operands.size() == 2 ? operands.get(1) : COSNull.NULL;
        COSDictionary properties = last instanceof COSName key
                ? dictionary(dictionary(named, COSName.PROPERTIES), key)
                : last instanceof COSDictionary given ? given : new COSDictionary();
        budget.check(Limit.NESTING, marked.size() / 10);
        marked.push(new Marked(
                marked.element().isHidden() || shared.isHidden(properties),
                properties.getString(COSName.ACTUAL_TEXT, "")));
    }

    private void startLine(Transform start) {
        lineStart = start;
        cursor = start;
    }

    private void show(COSBase text) throws IOException {
        for (COSBase part : oneOrMany(text)) {
            if (part instanceof COSString string) {
                show(string.getBytes());
            } else {
                advance(-number(part) / 1000 * state.size);
            }
        }
    }

    private void show(byte[] codes) throws IOException {
        FontDictionary face = state.typeface;
        if (face == null || codes.length % face.bytesPerCode() != 0) {
            throw new Damage("some text lacks its font");
        }
        Font font = new Font(face.name(), face.isMonospaced());
        Ink ink = state.renderingMode % 4 == 1 ? state.stroke : state.fill;
        boolean isPainted = state.renderingMode % 4 != 3 && ink.opacity() > 0;
        Transform scale = new Transform(state.size * state.stretch, 0, 0, state.size, 0, state.rise);
        for (int i = 0; i < codes.length; i += face.bytesPerCode()) {
            int code = face.bytesPerCode() == 1 ? codes[i] & 0xff : (codes[i] & 0xff) << 8 | (codes[i + 1] & 0xff);
            FontDictionary.Entry entry = face.entry(code);
            if (entry.text().isEmpty() && codes.length == face.bytesPerCode()) {
                // That is how Chromium spells a ligature.
                entry = new FontDictionary.Entry(entry.name(), marked.element().text(), entry.width());
            }
            Transform place = scale.then(cursor).then(state.transform);
            if (!place.isSound()) {
                throw new Damage("some text has no size or no place");
            }
            if (!marked.element().isHidden()) {
                canvas.write(
                        new Canvas.Mark(font, code, entry, place, face.em()), ink.brightness(), isPainted, state.clip);
            }
            advance(entry.width() * state.size
                    + state.characterSpacing
                    + (code == ' ' && face.bytesPerCode() == 1 ? state.wordSpacing : 0));
        }
    }

    private void advance(double distance) {
        cursor = Transform.shift(distance * state.stretch, 0).then(cursor);
    }

    private void build(String name, double[] at) {
        budget.spend(Limit.SHAPES, 1);
        switch (name) {
            case "m" -> path.move(state.transform, at[0], at[1]);
            case "h" -> path.close();
            case "re" -> {
                path.move(state.transform, at[0], at[1]);
                path.extend(state.transform, at[0] + at[2], at[1], false);
                path.extend(state.transform, at[0] + at[2], at[1] + at[3], false);
                path.extend(state.transform, at[0], at[1] + at[3], false);
                path.close();
            }
            default -> path.extend(state.transform, at[at.length - 2], at[at.length - 1], at.length > 2);
        }
    }

    private void paint(char operator) {
        if (operator == 's' || operator == 'b') {
            path.close();
        }
        if ("fFBb".indexOf(operator) >= 0 && !marked.element().isHidden()) {
            canvas.fill(path, state.fill.brightness(), state.clip);
        }
        if ("SsBb".indexOf(operator) >= 0 && !marked.element().isHidden()) {
            canvas.stroke(path, state.pen * Math.sqrt(state.transform.area()), state.stroke.brightness(), state.clip);
        }
        if (clips) {
            state.clip = state.clip.within(path.bounds(0));
        }
        clips = false;
        path = new DrawnPath();
    }

    private void inlineImage(Operator operator) throws IOException {
        COSDictionary image = operator.getImageParameters();
        byte[] data = operator.getImageData();
        if (image == null || data == null) {
            throw new Damage("a picture is malformed");
        }
        // PDFBox guesses where the data end. If it has missed the end, it has swallowed instructions.
        long size = (image.getInt(COSName.W, COSName.WIDTH) + 7L) / 8 * image.getInt(COSName.H, COSName.HEIGHT);
        if (isMask(image) && image.getDictionaryObject(COSName.F, COSName.FILTER) == null && data.length > size + 3) {
            throw new Damage("a picture has no end");
        }
        image(image);
    }

    private static boolean isMask(COSDictionary image) {
        return image.getBoolean(COSName.IM, COSName.IMAGE_MASK, false);
    }

    /** dvips draws a rule as a mask of one pixel. */
    private void image(COSDictionary image) {
        budget.spend(Limit.SHAPES, 1);
        if (marked.element().isHidden()) {
            return;
        }
        Rectangle box = state.transform.around(0, 0, 1, 1, state.fill.brightness());
        boolean isPlain = image.getInt(COSName.W, COSName.WIDTH) == 1 && image.getInt(COSName.H, COSName.HEIGHT) == 1;
        if (isMask(image) && (isPlain || Math.min(box.width(), box.height()) < THICKEST_RULE)) {
            canvas.rectangle(box, state.clip);
        } else {
            boolean isOpaque = !isMask(image) && !image.containsKey(COSName.SMASK) && !image.containsKey(COSName.MASK);
            canvas.picture(box.within(state.clip), isOpaque && state.fill.opacity() == 1);
        }
    }

    private void draw(COSDictionary object) throws IOException {
        if (marked.element().isHidden() || shared.isHidden(dictionary(object, COSName.OC))) {
            return;
        }
        if (COSName.IMAGE.equals(object.getCOSName(COSName.SUBTYPE))) {
            image(object);
            return;
        }
        GraphicsState inner = state.copy();
        inner.transform =
                Transform.of(numbers(object, COSName.MATRIX, 1, 0, 0, 1, 0, 0)).then(state.transform);
        double[] box = numbers(object, COSName.BBOX, -1e6, -1e6, 1e6, 1e6);
        inner.clip = state.clip.within(inner.transform.around(box[0], box[1], box[2], box[3], 0));
        COSDictionary own = Objects.requireNonNullElse(object.getCOSDictionary(COSName.RESOURCES), named);
        new Interpreter(shared, budget, canvas, own, inner, depth + 1).run(List.of(object));
    }
}
