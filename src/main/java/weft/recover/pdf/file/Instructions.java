package weft.recover.pdf.file;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.pdfparser.PDFStreamParser;

/** Reads a stream in which operators follow their operands. */
public final class Instructions {
    /** PDFBox takes a fault for the end of the stream, so the true end gets an operator. */
    private static final String END = "EndOfStream";

    private Instructions() {}

    public interface Reader {
        void read(Operator operator, List<COSBase> operands) throws IOException;
    }

    public static void read(byte[] content, Reader reader) throws IOException {
        ByteArrayOutputStream ended = new ByteArrayOutputStream();
        ended.writeBytes(content);
        ended.writeBytes(("\n" + END + "\n").getBytes(US_ASCII));
        PDFStreamParser parser = new PDFStreamParser(ended.toByteArray());
        List<COSBase> operands = new ArrayList<>();
        for (Object token = parser.parseNextToken(); token != null; token = parser.parseNextToken()) {
            if (!(token instanceof Operator operator)) {
                operands.add((COSBase) token);
            } else if (!operator.getName().equals(END)) {
                reader.read(operator, operands);
                operands.clear();
            } else if (operands.isEmpty() && parser.parseNextToken() == null) {
                return;
            } else {
                break;
            }
        }
        throw new Damage("a stream breaks off");
    }
}
